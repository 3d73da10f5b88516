from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


class AccountsConfig(AppConfig):
    name = "grader.accounts"
    label = "accounts"

    def ready(self) -> None:
        from grader.accounts.sessions import note_sign_in  # It needs the models, which are loaded by now.

        user_logged_in.connect(note_sign_in)
