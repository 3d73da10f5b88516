from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "grader.accounts"
    label = "accounts"
