import csv

import pytest
from django.urls import reverse
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def upload(text):
    return {"name": "file.csv", "mimeType": "text/csv", "buffer": text.encode()}


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return list(csv.reader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))


def test_from_a_roster_through_a_regrade_to_the_lms(open_page, course, instructor, problem):
    page = open_page(instructor)
    page.goto(reverse("people", args=[course.pk]))
    page.get_by_role("link", name="Import a roster").click()
    page.get_by_label("Roster").set_input_files(upload("Nimi;Tunnus\nZoë Zed;zz1\nThe Teacher;tt1"))
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("alert")).to_contain_text("No column is known")
    page.get_by_label("Nimi").select_option("name")
    page.get_by_label("Tunnus").select_option("login")
    page.get_by_role("button", name="Read it again").click()
    page.get_by_label("Leave out The Teacher").check()
    assert course.enrollments.count() == 1
    page.get_by_role("button", name="Import the roster").click()
    [_, (*_, link)] = downloaded(page, page.get_by_role("link", name="Download the links"))

    desk = open_page(None)
    desk.goto(link)
    desk.get_by_role("link", name="Create an account").click()
    desk.get_by_label("Username").fill("zoe")
    for name in ("password1", "password2"):
        desk.fill(f"[name={name}]", "pumping-lemma-9")
    desk.get_by_role("button", name="Create account").click()
    desk.get_by_role("button", name="Join the course").click()
    expect(desk.get_by_text("You are in Automata")).to_be_visible()
    desk.goto(reverse("problem", args=[problem.pk]))
    desk.get_by_label("Your expression").fill("(0+1)*10")
    desk.get_by_role("button", name="Submit answer").click()
    expect(desk.locator("#result")).to_contain_text("Not correct")

    page.goto(reverse("problem-edit", args=[problem.pk]))
    page.get_by_label("Target language").fill("(0+1)*10")
    page.get_by_role("button", name="Save and check").click()
    expect(page.get_by_role("row", name="Zoë Zed")).to_contain_text("0 / 1010 / 10")
    page.get_by_role("button", name="Apply the regrade").click()
    expect(page.get_by_text("Scores changed: 1.")).to_be_visible()

    page.goto(reverse("gradebook-fill", args=[course.pk]))
    page.get_by_label("Gradebook").set_input_files(
        upload("Username,HW [Total Pts: 10 Score] |71\nzz1,\nother,3")
    )
    page.get_by_role("button", name="Continue").click()
    page.get_by_role("combobox", name="HW [Total").select_option(label="Homework 1")
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_text("They are not a student here.")).to_be_visible()
    rows = downloaded(page, page.get_by_role("button", name="Download the file"))
    assert rows == [["Username", "HW [Total Pts: 10 Score] |71"], ["zz1", "10.00"]]


def test_files_are_uploaded_matched_and_graded(open_page, assignment, problem, student, classmate, ta):
    page = open_page(ta)
    page.goto(reverse("batch-upload", args=[assignment.pk]))
    files = [
        upload(text) | {"name": name}
        for name, text in (("learnersam_1_2_q1.txt", "(0+1)*01"), ("mine.txt", "0"))
    ]
    page.get_by_label("A zip file, or many files").set_input_files(files)
    page.get_by_role("button", name="Upload and match").click()
    page.get_by_label("Student of mine.txt").select_option(label="Cleo Neighbour (classmate)")
    page.get_by_role("button", name="Save these matches").click()
    page.get_by_role("button", name="Confirm all 1").click()
    page.get_by_role("button", name="Grade 2 files").click()
    expect(page.locator("tbody .badge")).to_have_text(["Correct", "Not correct"])
