from django.contrib.auth.views import LogoutView
from django.urls import path

from grader.accounts import account_page, signing_in

urlpatterns = [
    path("login/", signing_in.SignIn.as_view(), name="login"),
    path("login/demo/", signing_in.demo_sign_in, name="demo-login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("signup/", signing_in.sign_up, name="signup"),
    path("setup/<str:secret>/", signing_in.set_up, name="setup"),
    path("account/", account_page.account, name="account"),
    path("account/tokens/<int:token_id>/revoke/", account_page.revoke_token, name="revoke-token"),
]
