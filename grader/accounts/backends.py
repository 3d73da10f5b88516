from django.contrib.auth.backends import ModelBackend

from grader.accounts.models import User


class AccountBackend(ModelBackend):
    def user_can_authenticate(self, user: object) -> bool:
        """Tell whether the user may sign in.

        Django asks this at sign-in and again on every request, so it also ends open sessions.
        """
        return isinstance(user, User) and user.may_sign_in
