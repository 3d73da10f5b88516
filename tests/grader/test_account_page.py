import pytest
from django.test import Client
from django.urls import reverse

from grader.accounts.models import ApiToken, User
from grader.accounts.tokens import create_token


@pytest.fixture(autouse=True)
def _signed_in(client, ada):
    client.force_login(ada)


def api_status(token):
    return Client().get("/api/v1/courses", headers={"Authorization": f"Bearer {token}"}).status_code


def change_password(client, old, new):
    fields = {"form": "password", "old_password": old, "new_password1": new, "new_password2": new}
    return client.post(reverse("account"), fields)


def test_a_name_is_saved_and_stays_text(client):
    page = client.post(reverse("account"), {"form": "name", "first_name": "<b>Ada</b>"}, follow=True).text

    assert "&lt;b&gt;Ada" in page
    assert "<b>Ada" not in page


def test_a_new_password_signs_out_other_browsers_only(client, ada, password):
    other_browser = Client()
    other_browser.force_login(ada)

    change_password(client, password, "myhill-nerode-58")

    assert User.objects.get().check_password("myhill-nerode-58")
    assert client.get(reverse("account")).status_code == 200
    assert other_browser.get(reverse("account")).status_code == 302


def test_a_new_password_needs_the_current_one(client, password):
    assert "entered incorrectly" in change_password(client, "guess", "myhill-nerode-58").text
    assert User.objects.get().check_password(password)


def test_a_token_is_shown_once_stored_hashed_and_revocable(client):
    response = client.post(reverse("account"), {"form": "token", "name": "laptop"})
    secret = response.context["new_token"]

    assert secret in response.text
    assert secret not in client.get(reverse("account")).text
    assert secret not in str(list(ApiToken.objects.values()))
    assert api_status(secret) == 200

    client.post(reverse("revoke-token", args=[ApiToken.objects.get().pk]))
    assert api_status(secret) == 401


def test_nobody_revokes_the_token_of_another(client):
    secret = create_token(user=User.objects.create_user("grace"), name="hers")

    assert client.post(reverse("revoke-token", args=[ApiToken.objects.get().pk])).status_code == 404
    assert api_status(secret) == 200


def test_a_deactivated_account_loses_its_tokens(ada):
    secret = create_token(user=ada, name="laptop")
    User.objects.update(is_active=False)

    assert api_status(secret) == 401


@pytest.mark.parametrize(("demo", "status"), [(True, 200), (False, 401)])
def test_a_demo_token_works_in_demo_mode_only(demo_student, settings, demo, status):
    settings.DEMO = demo

    assert api_status(create_token(user=demo_student, name="script")) == status


def test_a_session_does_not_open_the_api(client):
    assert client.get("/api/v1/courses").status_code == 401
