import csv
from datetime import UTC, datetime

import pytest
from django.urls import reverse
from playwright.sync_api import expect

import engine
from assignments.database.storage import save_fields
from assignments.problems.authoring import unpublish_assignment

pytestmark = pytest.mark.browser


def test_from_authoring_through_a_grammar_answer_to_the_export(open_page, instructor, student, assignment):
    unpublish_assignment(assignment=assignment)
    page = open_page(instructor)
    page.goto(reverse("problem-create", args=[assignment.pk]))
    for label, text in {"Title": "Nested", "Statement": "All $a^n b^n$.", "Alphabet": "a b"}.items():
        page.get_by_label(label).fill(text)
    page.get_by_label("Type of exercise").select_option("cfg")
    expect(page.get_by_label("Most states allowed")).to_have_count(0)
    page.get_by_label("Target written as").select_option("language")
    upload = {"name": "target.lang", "mimeType": "text/plain", "buffer": b"{ a^n b^n }"}
    page.get_by_label("Or fill it from a file").first.set_input_files(upload)
    preview = page.locator("#preview")
    expect(preview).to_contain_text("aaabbb")
    expect(preview.locator("math")).to_be_visible()
    page.get_by_text("Check the target").click()
    page.get_by_label("Words that must be in").fill("abab")
    expect(preview).to_contain_text("Cannot be published")
    page.get_by_label("Words that must be in").fill("aabb")
    expect(preview).to_contain_text("Each word listed as in is in the language.")
    page.get_by_label("Try an answer as a student would").fill("S -> aSb | ab")
    page.get_by_role("button", name="Grade it").click()
    expect(page.locator("#trial")).to_contain_text("does not generate ε")
    page.get_by_role("button", name="Save and check").click()
    url = page.url
    page.get_by_role("link", name="Homework 1", exact=True).click()
    page.get_by_role("button", name="Publish", exact=True).click()
    expect(page.get_by_text("Homework 1 is published.")).to_be_visible()

    desk = open_page(student)
    desk.goto(url)
    box = desk.get_by_label("Your grammar")
    box.fill("S -> aSb | Sb | ")
    desk.get_by_role("button", name="ε", exact=True).click()
    expect(desk.locator(".typeset")).to_have_text("S → aSb | Sb | ε")
    desk.get_by_role("textbox", name="Try a word").fill("abb")
    desk.get_by_role("textbox", name="Try a word").press("Enter")
    expect(desk.locator("#trial")).to_contain_text("Accepted")
    assert not student.submissions.exists()
    desk.get_by_role("button", name="Submit answer").click()
    expect(desk.locator("#result parse-tree text")).to_have_text(["S", "S", "ε", "b"])
    box.fill("S → aSb | ε")
    desk.get_by_role("button", name="Submit answer").click()
    expect(desk.locator("#standing")).to_contain_text("Solved")

    page.goto(reverse("gradebook", args=[assignment.course_id]))
    with page.expect_download() as download:
        page.get_by_role("link", name="Export CSV").click()
    [row] = csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert (row["Username"], row["Total"]) == ("student", "10.00")


def test_an_uploaded_file_gives_way_to_a_correction(open_page, student, problem):
    page = open_page(student)
    page.goto(reverse("problem", args=[problem.pk]))
    jff = engine.write(engine.parse("(0+1)*0", "regex"), "jflap").encode()
    page.get_by_label("Or upload a file").set_input_files(
        {"name": "q.jff", "mimeType": "text/xml", "buffer": jff}
    )
    box = page.get_by_label("Your expression")
    expect(box).to_have_value("(0 ∪ 1)*0")
    box.press("End")
    box.press("1")
    box.press("Control+Enter")
    expect(page.locator("#result")).to_contain_text("Proved equal")


def test_the_deadline_is_in_the_readers_zone(open_page, student, assignment, problem):
    save_fields(assignment, due_at=datetime(2100, 1, 15, 23, 30, tzinfo=UTC))
    page = open_page(student, timezone_id="Asia/Tokyo", viewport={"width": 390, "height": 500})
    page.goto(reverse("problem", args=[problem.pk]))
    expect(page.locator("#standing time")).to_have_text(
        "Sat 16 Jan 2100, 08:30 GMT+9 (Fri 23:30 UTC for the course)"
    )
    expect(page.locator("#standing")).to_be_in_viewport()


def test_practice_needs_no_course(open_page, student):
    student.course.enrollments.update(is_active=False)
    page = open_page(student)
    page.goto(reverse("practice"))
    expect(page.locator(".canvas:visible .state")).to_have_count(3)
    page.get_by_role("button", name="Compare").click()
    expect(page.locator("#result")).to_contain_text("Your description rejects aab")
    page.get_by_label("Your description, written as").select_option("regex")
    page.get_by_label("Your description", exact=True).fill("(a+b)*ab")
    expect(page.locator(".canvas:visible")).to_have_count(0)
    page.get_by_role("button", name="Compare").click()
    expect(page.locator("#result")).to_contain_text("The same")


def test_slow_work_comes_back_from_a_worker(open_page, instructor, assignment, settings):
    settings.ENGINE_SECONDS_PER_REQUEST = 0
    page = open_page(instructor)
    page.goto(reverse("practice"))
    expect(page.locator(".canvas:visible .state")).to_have_count(3)
    page.get_by_role("button", name="Compare").click()
    expect(page.locator("#result")).to_contain_text("Your description rejects aab")

    page.goto(reverse("problem-create", args=[assignment.pk]))
    for name, text in {
        "title": "Zeros",
        "statement": "Zeros.",
        "settings-alphabet": "0",
        "settings-target": "0*",
    }.items():
        page.locator(f"[name={name}]").fill(text)
    expect(page.locator("#preview")).to_contain_text("Shortest words in the language")
    page.get_by_role("button", name="Save and check").click()
    expect(page.get_by_text("The problem is saved.")).to_be_visible()
    expect(page.get_by_text("Shortest words in the language")).to_be_visible()
