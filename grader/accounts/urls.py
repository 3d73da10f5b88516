from django.urls import path

from grader.accounts import account_page, resetting, sign_in_links, signing_in
from grader.accounts.sso import linking as sso_linking
from grader.accounts.sso import views as sso

urlpatterns = [
    path("login/", signing_in.SignIn.as_view(), name="login"),
    path("login/demo/", signing_in.demo_sign_in, name="demo-login"),
    path("login/link/<int:user_id>/<str:token>/", sign_in_links.follow, name="sign-in-link"),
    path("login/sso/", sso.start, name="sso-start"),
    path("login/sso/callback/", sso.callback, name="sso-callback"),
    path("login/sso/link/", sso_linking.link, name="sso-link"),
    path("logout/", signing_in.SignOut.as_view(), name="logout"),
    path("signup/", signing_in.sign_up, name="signup"),
    path("password/", resetting.AskForLink.as_view(), name="forgotten-password"),
    path("password/<uidb64>/<token>/", resetting.ChoosePassword.as_view(), name="password_reset_confirm"),
    path("setup/<str:secret>/", signing_in.set_up, name="setup"),
    path("account/", account_page.account, name="account"),
    path("account/sso/", sso.start_linking, name="sso-start-linking"),
    path("account/sso/unlink/", sso_linking.unlink, name="sso-unlink"),
    path("account/tokens/<int:token_id>/revoke/", account_page.revoke_token, name="revoke-token"),
]
