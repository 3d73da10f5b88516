from dataclasses import replace
from xml.etree import ElementTree

import pytest
from django.urls import reverse
from playwright.sync_api import expect

import engine

pytestmark = pytest.mark.browser
ODD_ZEROS = {"alphabet": "0 1", "target_kind": "language", "target": "{ w | #0(w) is odd }"}


class Board:
    def __init__(self, page):
        self.page, self.text = page, page.get_by_label("Your automaton")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()

    def state(self, index):
        return self.page.locator(f".canvas [data-state='{index}']")

    def centre(self, index, part=".disc"):
        box = self.state(index).locator(part).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()

    def connect(self, source, symbol, target):
        self.page.mouse.click(*self.centre(source))
        self.drag(self.centre(source, ".knob"), self.centre(target))
        self.press(symbol)

    def download(self, name):
        with self.page.expect_download() as download:
            self.press(f"Download {name}")
        return download.value.path().read_bytes()


@pytest.fixture
def board(open_page, student, make_problem):
    def board(kind="dfa", settings=ODD_ZEROS, **options):
        page = open_page(student, **options)
        page.goto(reverse("problem", args=[make_problem(exercise_type=kind, settings=settings).pk]))
        expect(page.locator(".canvas")).to_be_visible()
        return Board(page)

    return board


def test_a_wrong_dfa_is_drawn_stepped_through_and_mended(board):
    board = board()
    page, result = board.page, board.page.locator("#result")
    board.press("Add state")
    page.locator(".canvas").dblclick(position={"x": 380, "y": 200})
    board.press("Accepting")
    for move in ((0, "1", 0), (0, "0", 1), (1, "1", 1)):
        board.connect(*move)
    expect(board.text).to_have_value("start: q0\naccept: q1\nq0 -1-> q0\nq0 -0-> q1\nq1 -1-> q1")
    board.press("Submit answer")
    expect(result).to_contain_text("Your automaton rejects 000")

    run = page.locator(".canvas")
    expect(run.locator(".state.active text")).to_have_text("q0")
    board.press("Next →")
    expect(run.locator(".active text")).to_have_text(["0", "q1"])
    board.press("Next →")
    expect(run.locator(".state.stuck text")).to_have_text("q1")

    page.locator(".canvas").scroll_into_view_if_needed()
    page.evaluate("scrollTo(0, 0)")
    board.connect(1, "0", 0)
    board.press("Submit answer")
    expect(page.locator("#standing")).to_contain_text("10 / 10")

    page.get_by_text("Your attempts (2)").click()
    page.get_by_role("link", name="Attempt 1").click()
    page.get_by_role("link", name="Open in the editor").click()
    expect(page.locator(".canvas .edge")).to_have_count(3)


def test_everything_can_be_done_by_keyboard(board):
    board = board()
    page, keys = board.page, board.page.keyboard

    def tab_to(name, key="Tab"):
        target = page.get_by_role("button", name=name, exact=True)
        for _ in range(40):
            if target.count() and target.evaluate("element => element === document.activeElement"):
                return
            keys.press(key)
        pytest.fail(f"{name} cannot be reached")

    def use(name, key="Tab"):
        tab_to(name, key)
        keys.press("Enter")

    use("Add state")
    keys.press("Enter")
    use("State q1")
    keys.press("Control+a")
    keys.type("odd\n")
    use("Accepting")
    use("Add arrow")
    keys.type("0")
    keys.press("Escape")
    tab_to("State q0, start")
    before = board.centre(0)
    keys.press("ArrowDown")
    assert board.centre(0)[1] > before[1]
    keys.press("Enter")
    use("Add arrow")
    keys.type("1")
    expect(board.text).to_have_value("states: q0, odd\nstart: q0\naccept: odd\nq0 -1-> q0\nodd -0-> q0")
    keys.press("Escape")
    keys.press("Delete")
    expect(page.locator(".canvas .edge")).to_have_count(1)
    keys.press("Control+z")
    expect(page.locator(".canvas .edge")).to_have_count(2)
    keys.press("Control+Shift+z")
    expect(page.locator(".canvas .edge")).to_have_count(1)
    expect(page.locator("#result .report")).to_have_count(0)
    keys.press("Control+Enter")
    expect(page.locator("#result")).to_contain_text("Not correct")


def test_a_finger_moves_and_connects_states(board):
    board = board(has_touch=True, is_mobile=True, viewport={"width": 390, "height": 800})
    for _ in range(2):
        board.page.get_by_role("button", name="Add state").tap()
    board.page.locator(".inspector").scroll_into_view_if_needed()
    session = board.page.context.new_cdp_session(board.page)

    def swipe(start, end):
        for kind, points in (
            ("touchStart", [start]),
            ("touchMove", [(start[0], start[1] + 20)]),
            ("touchMove", [end]),
            ("touchEnd", []),
        ):
            session.send(
                "Input.dispatchTouchEvent",
                {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in points]},
            )

    x, y = board.centre(1)
    swipe((x, y), (x, y + 80))
    expect(board.state(1).locator(".disc")).to_have_attribute("cy", "80")
    swipe(board.centre(1, ".knob"), board.centre(0))
    board.page.get_by_role("button", name="1", exact=True).tap()
    assert board.text.input_value().endswith("q1 -1-> q0")


def test_text_and_drawing_follow_each_other(board):
    board = board()
    table = "    0 1\n->p q p\n *q p q"
    board.text.fill(table)
    expect(board.page.locator(".canvas .edge")).to_have_count(4)
    x, y = board.centre(1)
    board.drag((x, y), (x + 60, y + 60))
    expect(board.text).to_have_value(table)
    board.press("Tidy")
    expect(board.state(1).locator(".disc")).to_have_attribute(
        "cy", board.state(0).locator(".disc").get_attribute("cy")
    )
    board.text.fill(table.replace("*q p", "*q z"))
    expect(board.page.locator(".backdrop mark")).to_have_text("z")
    expect(board.page.locator(".editor")).to_contain_text("cannot be read")
    board.press("Undo")
    expect(board.text).to_have_value(table)


def test_a_dropped_jflap_file_opens_with_its_layout_and_is_sent_as_it_is(board, student):
    board = board()
    automaton = engine.parse("0 1\n->p q p\n*q p q", "dfa")
    jff = engine.write(replace(automaton, positions=((400, 90), (120, 200))), "jflap")
    files = board.page.evaluate_handle(
        "text => { const d = new DataTransfer(); d.items.add(new File([text], 'q1.jff')); return d }",
        jff,
    )
    board.page.locator(".canvas").dispatch_event("drop", {"dataTransfer": files})
    expect(board.state(0).locator(".disc")).to_have_attribute("cx", "400")
    assert "p -0-> q" in board.text.input_value()
    board.press("Submit answer")
    expect(board.page.locator("#result")).to_contain_text("Proved equal")
    assert bytes(student.submissions.get().data) == jff.encode()


def test_odd_names_and_symbols_stay_text_everywhere(board, student):
    name = '<b x="1">\\}$%_&'
    board = board("nfa", {"alphabet": '"," "-" "<"', "target": "∅"})
    board.press("Add state")
    board.page.get_by_label("State name").fill(name)
    board.press("Accepting")
    board.press("Add arrow")
    for symbol in (",", "-", "<", "ε"):
        board.press(symbol)
    board.press("Submit answer")
    expect(board.page.locator("#result")).to_contain_text("Not correct")
    diagram = student.submissions.get().result.report["diagram"]
    assert (diagram["states"][0]["name"], diagram["edges"][0]["labels"]) == (name, ["", ",", "-", "<"])
    assert board.page.locator("main b").count() == 0

    assert engine.read(board.download(".jff"), "a.jff", [",", "-", "<"]).states == (name,)
    assert name in [element.text for element in ElementTree.fromstring(board.download("SVG")).iter()]
    escaped = r'{\textless{}b x="1"\textgreater{}\textbackslash{}\}\$\%\_\&};'
    assert escaped in board.download("TikZ").decode()
