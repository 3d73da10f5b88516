import re

from django.core.management import call_command

from grader.accounts.tokens import create_token, user_of_token

NEW = {"new_password1": "another-lemma-7", "new_password2": "another-lemma-7"}


def test_the_operators_link_works_once_and_revokes_tokens(client, ada):
    token, link = create_token(user=ada, name="old"), call_command("reset_link", "ada")
    client.post(client.get(link).url, NEW)
    ada.refresh_from_db()
    assert (ada.check_password("another-lemma-7"), user_of_token(token)) == (True, None)
    assert "does not work" in client.get(link, follow=True).text


def test_by_mail_the_link_goes_to_the_public_address(client, ada, settings, mailoutbox):
    ada.email = "ada@example.edu"
    ada.save()
    assert "sends no mail" in client.post("/password/", {"email": ada.email}).text
    settings.HAS_MAIL, settings.PUBLIC_URL = True, "https://grader.example.edu"
    statuses = [client.post("/password/", {"email": ada.email}).status_code for _ in range(4)]
    assert (statuses, len(mailoutbox)) == ([302, 302, 302, 429], 3)
    path = re.search(r"https://grader.example.edu(/\S+)", mailoutbox[0].body)[1]
    assert "New password for Ada" in client.get(path, follow=True).text
