import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from grader.accounts.tokens import create_token

ROSTER = b"Name,Email\nZoe Zed,zoe@example.edu\nNo Body,\n"


@pytest.fixture
def post_roster(client, course, instructor):
    headers = {"Authorization": f"Bearer {create_token(user=instructor.user, name='test')}"}
    url = f"/api/v1/courses/{course.pk}/roster"
    return lambda data: client.post(url, {"file": SimpleUploadedFile("roster.xls", data)}, headers=headers)


def test_the_api_counts_and_explains(post_roster):
    first, second = post_roster(ROSTER).json(), post_roster(ROSTER).json()
    assert [(each["added"], each["updated"], each["skipped"]) for each in (first, second)] == [
        (1, 0, 1),
        (0, 0, 1),
    ]
    assert first["skipped_rows"][0]["line"] == 3
    assert post_roster(b"a,b\n1,2").status_code == 400


def test_invitations_go_out_once_by_mail_or_as_a_file(
    visit, instructor, course, post_roster, settings, mailoutbox
):
    post_roster(ROSTER)
    teacher = visit(instructor)
    assert "No mail server" in teacher.post("invitation-mail", course, follow=True).text
    settings.HAS_MAIL, settings.PUBLIC_URL = True, "https://grader.example.edu"
    for _ in range(2):
        teacher.post("invitation-mail", course)
    [mail] = mailoutbox
    assert mail.to == ["zoe@example.edu"]
    assert (
        re.search(r"https://grader.example.edu/invitation/\S+", mail.body)[0]
        in teacher.get("invitation-links", course).text
    )
