import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

from assignments.problems.solutions import steps_of

pytestmark = pytest.mark.browser


def test_two_students_get_generated_problems_of_their_own(
    open_page, assignment, instructor, student, classmate
):
    staff = open_page(instructor)
    staff.goto(reverse("problem-create", args=[assignment.pk]))
    staff.get_by_label("Title").fill("Determinise")
    staff.get_by_label("Statement").fill("Give a DFA for this NFA.")
    staff.get_by_label("Type of exercise").select_option("nfa_to_dfa")
    expect(staff.locator("[name=settings-given]")).to_be_visible()
    staff.get_by_label("Alphabet").fill("a b")
    staff.get_by_text("A variant for each student").click()
    staff.get_by_role("button", name="Generate the problems").click()
    expect(staff.locator("[name=settings-given]")).to_have_value("{{given}}")
    expect(staff.locator("#preview")).to_contain_text("This shows Variant 1")
    staff.get_by_label("Parameters").fill("given: 2 generated of size 3")
    staff.get_by_role("button", name="Save and check").click()
    staff.get_by_role("link", name="Page through all of them").click()
    expect(staff.get_by_role("heading", name="2 variants")).to_be_visible()
    assert Axe().run(staff).violations_count == 0

    problem = assignment.problems.get()
    pages = [open_page(each) for each in (student, classmate)]
    for page in pages:
        page.goto(reverse("problem", args=[problem.pk]))
    first, second = (page.get_by_label("Statement").inner_html() for page in pages)
    assert first != second
    solution = steps_of(problem, student.draws.get().values)[-1].text
    for page, tone in zip(pages, ("success", "error"), strict=True):
        page.locator("[name=answer]").fill(solution)
        page.get_by_role("button", name="Submit answer").click()
        expect(page.locator(f".report.{tone}")).to_be_visible()
    staff.goto(reverse("problem-insights", args=[problem.pk]))
    expect(staff.locator("section", has_text="Right for someone else’s variant")).to_contain_text(
        "Cleo Neighbour"
    )
