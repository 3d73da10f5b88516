from playwright.sync_api import expect

from assignments.submissions.services import submit
from tests.assignments.pages.test_copying import PADDED, PLACES, TARGET, layout, renamed


def test_a_student_asks_and_staff_reply(open_page, course, problem, student, ta, answer):
    answer(problem, student, "(0+1)*1")
    page, staff = open_page(student), open_page(ta)
    page.goto(f"/problems/{problem.pk}/")
    page.get_by_role("link", name="Ask for a second look").click()
    page.get_by_label("What should the staff look at?").fill("I read it as ending with 1.")
    page.get_by_role("button", name="Send to the staff").click()
    expect(page.get_by_text("Waiting for staff")).to_be_visible()
    staff.goto(f"/courses/{course.pk}/undecided/")
    staff.get_by_label("Reply").fill("It must end with both symbols.")
    staff.get_by_role("button", name="Send reply").click()
    expect(staff.get_by_text("Nothing is waiting")).to_be_visible()
    page.goto(f"/problems/{problem.pk}/")
    expect(page.get_by_text("It must end with both symbols.")).to_be_visible()


def test_similar_answers_are_drawn_side_by_side(open_page, assignment, make_problem, student, classmate, ta):
    problem, places = make_problem(exercise_type="dfa", settings=TARGET), [*PLACES, (90, 330), (480, 280)]
    submit(problem=problem, enrollment=student, data=PADDED.encode(), layout=layout(places))
    submit(problem=problem, enrollment=classmate, data=renamed(PADDED).encode(), layout=layout(places, "s"))
    page = open_page(ta)
    page.goto(f"/assignments/{assignment.pk}/")
    page.get_by_role("link", name="Similar answers").click()
    expect(page.get_by_text("The same coordinates for all 7 states")).to_be_visible()
    expect(page.locator("automaton-diagram svg")).to_have_count(2)
