"""The problem page: its layout, and the loop of submitting, seeing and mending."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

import engine
from assignments.library.catalogue import add_to, problems
from assignments.models import GradingRun

pytestmark = pytest.mark.browser
DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 740}
# For “contains aba”, this rejects aaba and accepts abb.
WRONG = "a b\n->q0 q1 q0\nq1 q0 q2\nq2 q3 q3\n*q3 q3 q3"


@pytest.fixture
def workspace(open_page, student, instructor, assignment, answer):
    """Opens a library problem, after the answer `sent` if there is one. `names` go into its first hint."""

    def workspace(slug="contains-aba", sent=None, names=None, **options):
        problem = add_to(assignment, problems()[slug], author=instructor.user, is_published=True)
        run = answer(problem, student, sent).result if sent else None
        if names:
            hints = [{"code": "test", "message": "Look here.", "states": [], **names}]
            GradingRun.objects.filter(pk=run.pk).update(report=run.report | {"hints": hints, "faults": []})
        page = open_page(student, **{"viewport": DESKTOP} | options)
        page.goto(reverse("problem", args=[problem.pk]))
        return page

    return workspace


def submit(page, text):
    page.locator("#id_answer").fill(text)
    page.get_by_role("button", name="Submit answer").click()
    expect(page.locator("#result")).to_contain_text("Not correct")


def violations(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [(each["id"], each["nodes"][0]["html"][:150]) for each in found]


def tab_to(page, target, key="Tab"):
    for _ in range(60):
        page.keyboard.press(key)
        if target.evaluate("element => element === document.activeElement"):
            return
    pytest.fail(f"{target} cannot be reached")


def test_everything_is_in_view_together_and_accessible(workspace):
    page = workspace()
    submit(page, WRONG)
    expect(page.locator(".test-words .fails")).to_have_count(2)
    expect(page.locator(".claim")).to_have_count(2)
    parts = ".statement, #standing, .editor, .primary, .report h2, .counterexample, .hints li:first-child"
    for part in page.locator(f"{parts}, .test-word").all():
        expect(part).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == [
        1280,
        800,
    ]
    expect(page.locator("svg.automaton")).to_have_count(1)
    assert violations(page) == []
    page.emulate_media(color_scheme="dark")
    assert violations(page) == []


def test_on_a_phone_the_result_and_then_the_run_come_into_view(workspace):
    page = workspace(viewport=PHONE)
    assert page.locator("#standing").bounding_box()["height"] < 45
    submit(page, WRONG)
    expect(page.locator(".claim").first).to_be_in_viewport(ratio=0.99)
    expect(page.locator("#standing")).not_to_be_in_viewport()
    page.get_by_role("button", name="Step through").last.click()
    for part in (".canvas", ".player"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert violations(page) == []


def test_the_loop_by_keyboard_alone(workspace):
    page = workspace()
    keys, box, result = page.keyboard, page.locator("#id_answer"), page.locator("#result")
    active, words = page.locator(".canvas .state.active text"), page.locator(".test-word")
    tab_to(page, box)
    keys.insert_text(WRONG)
    keys.press("Control+Enter")
    expect(page.locator(".canvas .lit").first).to_be_visible()
    tab_to(page, result.get_by_role("button", name="Step through").last)
    for key, state in (("Enter", "q0"), ("ArrowRight", "q1"), ("End", "q3"), ("ArrowLeft", "q2")):
        keys.press(key)
        expect(active).to_have_text(state)
    tab_to(page, result.get_by_role("button", name="Show").last)
    expect(result.locator(".shown .show")).to_be_focused()

    tab_to(page, box, "Shift+Tab")
    keys.press("Control+a")
    keys.insert_text(WRONG.replace("q1 q0 q2", "q1 q1 q2"))
    expect(words).to_contain_text(["aaba accepted, as it should be", "abb accepted, should be rejected"])
    tab_to(page, page.get_by_label("Try a word"))
    keys.type("bb\n")
    expect(words.last).to_contain_text("bb rejected")
    tab_to(page, words.first)
    keys.press("Enter")
    expect(page.get_by_role("button", name="Next →")).to_be_focused()
    keys.press("End")
    expect(active).to_have_text("q3")
    tab_to(page, box)
    keys.press("Control+a")
    keys.insert_text("a b\n->q0 q1 q0\nq1 q1 q2\nq2 q3 q0\n*q3 q3 q3")
    keys.press("Control+Enter")
    expect(page.locator("#standing")).to_contain_text("Solved")
    page.reload()
    expect(words).to_contain_text(["aaba accepted, as it", "abb rejected, as it", "bb rejected"])


def test_a_result_lets_go_of_a_changed_answer(workspace):
    page = workspace(sent=WRONG, names={"arrows": [["q1", "q0"]]})
    note, marked = page.locator(".earlier-note"), page.locator(".canvas :is(.lit, .active)")

    def expect_current(is_current):
        expect(note).to_be_visible(visible=not is_current)
        expect(marked).to_have_count(2 if is_current else 0)
        expect(page.get_by_role("button", name="Step through")).to_have_count(2 if is_current else 0)

    def toggle_accepting():
        page.locator(".canvas [data-state='1']").focus()
        page.get_by_role("button", name="Accepting", exact=True).click()

    expect(page.locator(".canvas .lit")).to_have_attribute("aria-label", "From q1 to q0 on a")
    page.locator(".canvas [data-state='1']").press("ArrowDown")
    expect_current(True)
    toggle_accepting()
    expect_current(False)
    page.get_by_role("button", name="Undo").click()
    expect_current(True)
    toggle_accepting()
    page.reload()
    expect(page.locator(".canvas .state")).to_have_count(4)
    expect_current(False)
    assert violations(page) == []
    toggle_accepting()  # The text is now a list of arrows, and no longer the table that was sent.
    expect_current(True)


def test_an_uploaded_file_is_the_answer_that_was_graded(workspace):
    page = workspace()
    jff = engine.write(engine.parse(WRONG, "dfa", "ab"), "jflap").encode()
    page.get_by_label("Or upload a file").set_input_files(
        {"name": "a.jff", "mimeType": "text/xml", "buffer": jff}
    )
    expect(page.locator(".canvas .state")).to_have_count(4)
    page.get_by_role("button", name="Submit answer").click()
    expect(page.get_by_role("button", name="Step through")).to_have_count(2)
    expect(page.locator(".earlier-note")).to_be_hidden()


def test_a_hint_lights_the_rules_of_a_variable(workspace):
    page = workspace("balanced-brackets", "S -> (T)\nT -> S\n  | ε\nS -> ε", {"variables": ["T"]})
    expect(page.locator(".lights .lit")).to_have_text(["T -> S", "| ε"])
    page.locator("#id_answer").fill("S -> (S)")
    expect(page.locator(".lights .lit")).to_have_count(0)
    submit(page, "S -> ( S ) S | ( ( | ε")
    expect(page.locator(".lights .lit")).to_have_text(["( ("])


def test_a_hint_lights_a_cell_of_a_table_that_fits_a_phone(workspace):
    wrong = problems()["cyk-four-symbols"].wrong[0]
    page = workspace("cyk-four-symbols", wrong, {"blanks": ["2,4"]}, viewport=PHONE)
    expect(page.locator(".sheet .lit")).to_have_attribute("aria-label", "Symbols 2 to 4")
    assert page.locator(".grid-frame").evaluate("frame => frame.scrollWidth <= frame.clientWidth")


def test_an_answer_is_sent_and_its_run_read_without_scripts(workspace):
    page = workspace(java_script_enabled=False)
    submit(page, WRONG)
    page.get_by_text("The whole run").first.click()
    expect(page.locator(".run").first).to_be_visible()
    expect(page.locator(".test-words")).to_be_hidden()
