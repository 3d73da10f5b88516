"""The gradebook, extensions and the course's page, with a class of 615."""

from decimal import Decimal

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

from assignments.models import Enrollment, Extension, GradingRun, Problem, ScoreOverride
from assignments.problems.authoring import create_assignment, publish_assignment
from assignments.problems.extensions import grant

pytestmark = pytest.mark.browser
SCREENS = [("light", 1280), ("dark", 360)]


@pytest.fixture
def crowd(transactional_db, course):
    course.sections.create(name="Lab A")
    return Enrollment.objects.bulk_create(
        Enrollment(course=course, first_name="Student", last_name=f"Number{n:03}", login=f"s{n:03}")
        for n in range(615)
    )


def faults_of(page):
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    violations = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [(each["id"], each["nodes"][0]["html"]) for each in violations]


def is_on_top(cell):
    """Whether the middle of the cell is on the screen, with nothing over it."""
    return cell.evaluate("""cell => {
        const box = cell.getBoundingClientRect();
        return cell.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
    }""")


@pytest.mark.parametrize(("scheme", "width"), SCREENS)
def test_the_gradebook_sorts_and_keeps_its_edges_in_view(
    open_page, course, crowd, make_problem, instructor, student, answer, scheme, width
):
    for number in range(1, 13):
        assignment = create_assignment(course=course, title=f"Week {number}")
        publish_assignment(assignment=assignment)
        problem = make_problem(assignment=assignment)
    ScoreOverride.objects.bulk_create(
        ScoreOverride(problem=problem, enrollment=each, points=Decimal(n) / 100)
        for n, each in enumerate(crowd)
    )
    run = answer(problem, student, "0").result
    GradingRun.objects.filter(pk=run.pk).update(verdict="undecided", credit=None)
    grant(assignment=assignment, to=crowd[0], author=instructor.user, is_excused=True)
    page = open_page(instructor, color_scheme=scheme, viewport={"width": width, "height": 740})
    page.goto(reverse("gradebook", args=[course.pk]))
    expect(page.locator("tfoot")).to_contain_text("3.08 without 1 unsettled, 1 excused")

    page.get_by_role("link", name="Sort by Week 12, highest first").press("Enter")
    expect(page.locator("[aria-sort=descending]")).to_contain_text("Week 12")
    expect(page.locator("tbody th").first).to_contain_text("s614")
    expect(page.locator("tfoot")).to_contain_text("of 616 students")
    assert is_on_top(page.locator("[aria-sort] .sort"))
    page.get_by_role("region", name="Scores").evaluate("""frame => {
        frame.scrollIntoView();
        frame.scrollTo(100, frame.querySelectorAll("tbody tr")[50].offsetTop - 200);
    }""")
    row = page.locator("tbody tr").nth(50)
    edges = [row.locator("th"), row.locator(".total"), *page.locator(":is(thead, tfoot) .total").all()]
    assert [is_on_top(cell) for cell in edges] == [True] * 4
    assert not is_on_top(page.locator("tbody th").first)

    page.get_by_label("Find by name").fill("s00")
    page.get_by_role("button", name="Find").click()
    expect(page.locator("tbody th").first).to_contain_text("s009")
    expect(page.locator("tbody tr").last).to_contain_text("Excused")
    page.get_by_role("region", name="Scores").evaluate("frame => frame.scrollIntoView()")
    assert faults_of(page) == []

    Problem.objects.filter(assignment__title__startswith="Week 1").update(is_regrade_open=True)
    page.goto(reverse("course", args=[course.pk]))
    expect(page.get_by_role("region", name="Needs you now")).to_contain_text("1 answer waits for a score")
    expect(page.locator("#waiting-count")).to_have_text("1")
    assert faults_of(page) == []
    page.goto(reverse("people", args=[course.pk]))
    page.get_by_role("link", name="Invite staff").click()
    page.get_by_role("button", name="Invite").click()
    expect(page.get_by_role("button", name="Revoke")).to_be_visible()
    assert faults_of(page) == []


@pytest.mark.parametrize(("scheme", "width", "has_scripts"), [(*SCREENS[0], False), (*SCREENS[1], True)])
def test_extensions_by_search_and_by_list(
    open_page, assignment, crowd, instructor, scheme, width, has_scripts
):
    size = {"width": width, "height": 900}
    page = open_page(instructor, color_scheme=scheme, viewport=size, java_script_enabled=has_scripts)
    page.goto(reverse("assignment-extensions", args=[assignment.pk]))
    expect(page.get_by_role("checkbox", name="Student")).to_have_count(0)
    page.get_by_label("Extra attempts").fill("2")
    for login in ("s007", "s614"):
        page.get_by_label("Find students").fill(login)
        if not has_scripts:
            page.keyboard.press("Enter")
        box = page.get_by_role("checkbox", name=login)
        box.press("Space")
    if has_scripts:
        expect(page.locator("#tally")).to_contain_text("2 chosen")
        expect(box).to_be_focused()

    page.get_by_text("Paste a list").press("Enter")
    listed = "\n".join(f"s{n}" for n in range(100, 140))
    page.get_by_label("List of students").fill(f"{listed}\ns999")
    page.get_by_role("button", name="Save").press("Enter")
    expect(page.get_by_text("Nothing was saved")).to_be_visible()
    expect(page.get_by_text("“s999” fits no student")).to_be_visible()
    if has_scripts:
        assert faults_of(page) == []
    page.get_by_label("List of students").fill(listed)
    page.get_by_role("button", name="Save").press("Enter")
    expect(page.get_by_text("Saved for all 42.")).to_be_visible()
    granted = Extension.objects.filter(extra_attempts=2).values_list("enrollment__login", flat=True)
    assert set(granted) == {"s007", "s614", *listed.split()}
