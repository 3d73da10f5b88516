import pytest
from django.urls import reverse
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_failed_submission_is_announced_and_can_be_sent_again(open_page, console_errors, student, problem):
    page = open_page(student)
    page.goto(reverse("problem", args=[problem.pk]))
    page.get_by_label("Your expression").fill("(0+1)*01")
    submit, answer = page.get_by_role("button", name="Submit answer"), page.locator("#answer-form")

    page.context.set_offline(True)
    submit.click()
    expect(answer.get_by_text("The server could not be reached")).to_be_visible()
    page.context.set_offline(False)

    page.context.clear_cookies()
    submit.click()
    expect(answer.get_by_text("so nothing was sent. Sign in again")).to_be_visible()

    open_page.sign_in(page, student)
    page.request.get(page.url)  # issues a new CSRF token, as signing in from another tab does
    submit.click()
    expect(page.locator("#result")).to_contain_text("Correct")
    expect(answer.get_by_text("so nothing was sent. Sign in again")).to_be_hidden()
    assert bytes(problem.submissions.get().data) == b"(0+1)*01"
    console_errors.clear()


def test_a_draft_survives_a_reload_and_an_expired_sign_in_but_not_signing_out(
    open_page, student, classmate, problem
):
    page, url = open_page(student), reverse("problem", args=[problem.pk])
    box = page.get_by_label("Your expression")
    page.goto(url)
    box.fill("0*1")
    expect(page.locator(".typeset")).to_be_visible()
    page.context.clear_cookies()
    page.reload()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    for who, text in ((classmate, ""), (student, "0*1")):
        open_page.sign_in(page, who)
        page.goto(url)
        expect(box).to_have_value(text)
    expect(page.locator(".typeset")).to_be_visible()
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    assert page.evaluate("localStorage.length") == 0


def test_an_unreadable_file_is_not_sent_in_place_of_the_typed_answer(open_page, student, problem):
    page = open_page(student)
    page.goto(reverse("problem", args=[problem.pk]))
    page.get_by_label("Your expression").fill("(0+1)*01")
    picture = {"name": "q.png", "mimeType": "image/png", "buffer": b"\x89PNG\r\n\x1a\n"}
    page.get_by_label("Or upload a file").set_input_files(picture)
    expect(page.locator(".live")).to_contain_text("picture")
    page.get_by_role("button", name="Submit answer").click()
    expect(page.locator("#result")).to_contain_text("Proved equal")


def test_without_a_preview_the_drawing_says_that_it_may_be_stale(
    open_page, console_errors, student, make_problem
):
    page = open_page(student)
    page.goto(reverse("problem", args=[make_problem(exercise_type="dfa").pk]))
    expect(page.locator(".canvas")).to_be_visible()
    page.route("**/preview/", lambda route: route.fulfill(status=429))
    page.get_by_label("Your automaton").fill("start: p")
    expect(page.locator(".editor")).to_contain_text("may not show the text below")
    console_errors.clear()
