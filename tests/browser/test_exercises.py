"""The widgets for machines and for answer sheets, on problems from the library."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect

import engine
from assignments.library.catalogue import add_to, problems

pytestmark = pytest.mark.browser


class Desk:
    def __init__(self, page):
        self.page, self.result, self.live = page, page.locator("#result"), page.locator(".live")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()

    def arrow(self, source, moves, target):
        self.page.locator(f".canvas [data-state='{source}']").focus()
        self.page.get_by_label("Arrow to").select_option(str(target))
        self.press("Add arrow")
        self.page.keyboard.type(moves)

    def submit(self, attempt, said):
        self.press("Submit answer")
        expect(self.result).to_contain_text(f"Attempt {attempt}")
        expect(self.result).to_contain_text(said)

    def assert_accessible(self):
        violations = Axe().run(self.page).response["violations"]
        assert [
            (each["id"], each["nodes"][0]["html"])
            for each in violations
            if each["impact"] in ("serious", "critical")
        ] == []
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.fixture
def desk(open_page, student, instructor, assignment):
    def desk(slug, way=""):
        problem = add_to(assignment, problems()[slug], author=instructor.user, is_published=True)
        page = open_page(student, viewport={"width": 380, "height": 900})
        page.goto(reverse("problem", args=[problem.pk]))
        if way:
            expect(page.locator("#answer-form")).to_have_count(0)
            page.get_by_role("link", name=way).click()
        expect(page.locator("answer-bench")).to_have_attribute("aria-busy", "false")
        return Desk(page)

    return desk


def test_a_pushdown_automaton_is_drawn_and_its_run_stepped_through(desk):
    desk = desk("pda-brackets")
    desk.press("Add state")
    desk.arrow(0, "(, eps/X\n), X/", 0)
    desk.press("Insert ε in the move")
    desk.submit(1, "rejects ε")
    desk.page.locator(".canvas .edge").focus()
    desk.page.get_by_label("Moves, one on each line").fill("(, ε/X\n), X/ε\n), Z/ε")
    desk.submit(2, "accepts )")
    desk.result.get_by_role("button", name="Step through").last.click()
    run = desk.page.locator(".player")
    run.get_by_role("button", name="Next").click()
    expect(run.get_by_role("status")).to_have_text("Step 1 of 1: ), Z/ε leads to q0.")
    expect(desk.page.locator(".canvas .edge.active")).to_have_count(1)
    desk.assert_accessible()
    desk.page.get_by_label("Moves, one on each line").fill("(, ε/X\n), X/ε\nε, Z/ε")
    desk.submit(3, "Correct")


def test_a_turing_machine_comes_from_jflap_is_changed_and_goes_back(desk):
    desk, entry = desk("tm-add-one"), problems()["tm-add-one"]
    file = engine.write(engine.parse(entry.wrong[0], "tm", "01"), "jflap").encode()
    desk.page.get_by_label("Or upload a file").set_input_files(
        {"name": "a.jff", "mimeType": "text/xml", "buffer": file}
    )
    expect(desk.page.locator(".canvas .state")).to_have_count(3)
    desk.submit(1, "On 1, the output is 0, but it should be 10.")
    desk.page.locator(".canvas .edge[aria-label^='From carry to done']").focus()
    desk.page.get_by_label("Moves, one on each line").fill("0/1, S\n_/1, S")
    desk.submit(2, "Correct")
    with desk.page.expect_download() as download:
        desk.press("Download .jff")
    assert len(engine.read(download.value.path().read_bytes(), "a.jff").moves) == 6


def test_a_moore_machine_has_outputs_in_its_states(desk):
    desk = desk("running-remainder")
    for output in "012":
        desk.press("Add state")
        desk.page.get_by_label("Output", exact=True).fill(output)
    expect(desk.page.get_by_role("button", name="Accepting")).to_have_count(0)
    for state in range(3):
        for bit in (0, 1):
            desk.arrow(state, str(bit), (2 * state + bit) % 3)
    desk.press("Tidy")
    expect(desk.page.locator(".canvas [data-state='2'] text")).to_have_text("q2/2")
    desk.page.get_by_label("Try a word").fill("101")
    desk.press("Try")
    expect(desk.page.locator("#trial")).to_contain_text("101 gives 0122")
    desk.submit(1, "Proved to give the right output")


def test_a_cyk_table_and_its_text_are_one_answer(desk):
    desk = desk("cyk-four-symbols")
    page = desk.page
    page.get_by_label("Symbols 1 to 1").focus()
    page.keyboard.type("A\nA\nB\nB\n\nS")
    page.reload()
    expect(page.get_by_label("Symbols 2 to 3")).to_have_value("S")
    desk.submit(1, "(length 3, column 2)")
    desk.assert_accessible()
    page.get_by_text("The same as text").click()
    page.get_by_label("Your table").fill(problems()["cyk-four-symbols"].right[0])
    expect(page.get_by_label("Symbols 2 to 4")).to_have_value("X")
    desk.submit(2, "Every cell")


def test_pairs_are_ticked(desk):
    desk = desk("table-of-five-states")
    for pair in ("AB", "AC", "AD", "AE", "BC", "BD", "BE", "CD", "CE"):
        desk.page.get_by_label(" and ".join(pair), exact=True).check()
    desk.submit(1, "You marked “A” and “C”")
    desk.page.get_by_label("A and C", exact=True).uncheck()
    desk.submit(2, "Exactly the pairs")


def test_a_derivation_is_written_with_the_arrow_button(desk):
    desk = desk("rightmost-derivation")
    desk.page.get_by_label("The derivation", exact=True).fill("S")
    for form in ("aSbS", "aSbaSbS", "aSbaSb", "aSbab", "abab"):
        desk.press("Insert ⇒ in: The derivation")
        desk.page.keyboard.type(form)
    desk.submit(1, "Every step follows a rule")


def test_the_grader_plays_its_split_while_the_word_is_typed(desk):
    desk = desk("pump-game")
    desk.page.get_by_label("Your word").fill("a^(2p) b^p")
    expect(desk.live).to_contain_text("x = ε, y = “a”")
    desk.page.get_by_label("Your i").fill("0")
    desk.submit(1, "not a proof")


def test_a_student_chooses_how_to_show_whether_a_language_is_regular(desk):
    desk = desk("regular-or-not-twice", way="Not regular: the pumping lemma")
    desk.page.get_by_label("Your word").fill("a^p b^(2p)")
    expect(desk.live).to_contain_text("For p = 2: “aabbbb”")
    desk.page.get_by_label("Your i").fill("1")
    desk.submit(1, "Your argument fails for the split")
    expect(desk.page.locator(".split .repeated")).to_have_text("a y")
    desk.assert_accessible()
    desk.page.reload()
    expect(desk.page.get_by_label("Your word")).to_have_value("a^p b^(2p)")
    desk.page.get_by_role("link", name="Regular: an automaton or an expression").click()
    expect(desk.page.locator(".editor")).to_be_visible()
    expect(desk.page.locator("#id_answer")).to_have_value("")


def test_dominoes_are_laid_and_taken_back(desk):
    desk = desk("pcp-three-dominoes")
    for number in "1321":
        desk.page.get_by_role("button", name=f"Lay domino {number}").click()
    desk.press("Take the last back")
    expect(desk.live).to_contain_text("“aabbb”")
    desk.assert_accessible()
    desk.page.get_by_role("button", name="Lay domino 2").click()
    desk.submit(1, "spell the same word")


def test_mending_starts_from_the_faulty_automaton(desk):
    desk = desk("mend-ends-with-110")
    expect(desk.live).to_contain_text("unchanged")
    desk.page.locator(".canvas .edge[aria-label='From q2 to q0 on 1']").focus()
    desk.press("Delete")
    desk.arrow(2, "1", 2)
    desk.submit(1, "Proved equal")


def test_a_problem_is_added_from_the_library_and_changed_to_another_type(open_page, instructor, assignment):
    desk = Desk(open_page(instructor))
    page = desk.page
    page.goto(reverse("library", args=[assignment.pk], query={"q": "subset"}))
    desk.press("Add Subset construction")
    added = page.get_by_role("link", name="In Homework 1, as a draft")
    expect(added).to_be_focused()
    desk.assert_accessible()
    page.goto(reverse("problem-edit", args=[assignment.problems.get().pk]))
    page.get_by_label("Type of exercise").select_option("automaton_to_regex")
    expect(page.get_by_label("Each state must be named")).to_have_count(0)
    expect(page.locator(".canvas .state")).to_have_count(3)
    page.get_by_label("Try an answer as a student would").fill("(a+b)*ab")
    desk.press("Grade it")
    expect(page.locator("#trial")).to_contain_text("Proved equal")
