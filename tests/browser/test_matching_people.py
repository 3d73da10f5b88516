import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.assignments.test_roster_files import book_of, saved
from tests.browser.test_running_a_course import downloaded, upload

pytestmark = pytest.mark.browser


def test_a_class_that_joined_by_code_is_matched_to_its_roster(
    open_page, course, instructor, problem, enrol, answer
):
    answer(problem, enrol("zoe", first_name="Zoe", last_name="Zed"), "(0+1)*01")
    enrol("ann", first_name="Ann", last_name="Lee")
    enrol("bo", first_name="Not", last_name="Him", email="other@example.edu")
    page = open_page(instructor)
    page.goto(reverse("gradebook-fill", args=[course.pk]))
    page.get_by_label("Gradebook").set_input_files(
        upload("Name,Username,Homework 1\nZoe Zed,zoe,\nBo Two,bo,")
    )
    page.get_by_role("button", name="Continue").click()
    page.get_by_label("Zoe Zed is the account zoe").check()
    page.get_by_role("button", name="Confirm the ticked").click()
    expect(page.get_by_role("heading", name="1 score to write")).to_be_visible()

    book = book_of(
        A="ID,Name,Login\n1,Zoe Zed,zoe\n2,Ann Lee,ann", B="Login,Name\nbo,Bo Two", About="Read me"
    )
    page.goto(reverse("roster", args=[course.pk]))
    page.get_by_label("Roster").set_input_files(upload("") | {"buffer": saved(book)})
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import the roster").click()

    page.goto(reverse("gradebook", args=[course.pk]))
    page.get_by_role("link", name="Export CSV").click()
    expect(page.get_by_role("alert")).to_contain_text("may get zeros")
    page.get_by_role("link", name="Confirm or reject the matches").click()
    page.get_by_role("link", name="Tick those where").click()
    page.get_by_role("button", name="Confirm the ticked").click()
    expect(page.get_by_text("Matches confirmed: 2.")).to_be_visible()
    page.get_by_label("Bo Two and the account bo").check()
    page.get_by_role("button", name="Reject the ticked").click()

    page.goto(reverse("gradebook", args=[course.pk]))
    rows = downloaded(page, page.get_by_role("link", name="Export CSV"))
    assert [(row[0], row[-3], bool(row[-1])) for row in rows[1:]] == [
        ("bo", "0.00", True),
        ("ann", "0.00", False),
        ("bo", "0.00", True),
        ("zoe", "10.00", False),
    ]
