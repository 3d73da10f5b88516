from django.contrib.auth.views import LogoutView
from django.urls import path

from grader.accounts import account_page, resetting, signing_in

urlpatterns = [
    path("login/", signing_in.SignIn.as_view(), name="login"),
    path("login/demo/", signing_in.demo_sign_in, name="demo-login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("signup/", signing_in.sign_up, name="signup"),
    path("password/", resetting.AskForLink.as_view(), name="forgotten-password"),
    path("password/<uidb64>/<token>/", resetting.ChoosePassword.as_view(), name="password_reset_confirm"),
    path("setup/<str:secret>/", signing_in.set_up, name="setup"),
    path("account/", account_page.account, name="account"),
    path("account/tokens/<int:token_id>/revoke/", account_page.revoke_token, name="revoke-token"),
]
