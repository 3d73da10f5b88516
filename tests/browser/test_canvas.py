"""Panning, zooming and full screen, large drawings, and several moves on one arrow."""

from itertools import combinations
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from engine.limits import MAX_DRAWN_EDGES, MAX_DRAWN_STATES
from tests.browser import test_drawing

pytestmark = pytest.mark.browser
board = test_drawing.board
PHONE = {"has_touch": True, "is_mobile": True, "viewport": {"width": 360, "height": 740}}
STACK = ("pda", {"alphabet": "a b", "target_kind": "language", "target": "{ a^n b^n | n >= 0 }"})


def ring(count):
    moves = [f"q{n} -0-> q{(n + 1) % count}\nq{n} -1-> q{n - n % 5}" for n in range(count)]
    return "\n".join(["start: q0", "accept: q1", *moves])


def typed(board, text, states):
    board.text.fill(text)
    expect(board.page.locator(".canvas .state")).to_have_count(states)
    board.page.locator(".editor").scroll_into_view_if_needed()
    return board.page, board.page.locator(".canvas")


def zoom(page):
    return page.locator(".canvas").evaluate("canvas => canvas.getScreenCTM().a")


def is_in_view(board, index):
    (x, y), frame = board.centre(index), board.page.locator(".canvas").bounding_box()
    return 0 < x - frame["x"] < frame["width"] and 0 < y - frame["y"] < frame["height"]


def faults(page):
    return [each["id"] for each in Axe().run(page, context=".editor").response["violations"]]


def near(point):
    return pytest.approx(point, abs=1.5)


def test_the_mouse_pans_and_zooms_and_editing_leaves_the_view_alone(board):
    board = board(viewport={"width": 1280, "height": 600})
    page, canvas = typed(board, "start: p\naccept: q\np -0-> q", 2)
    frame, (x, y) = canvas.bounding_box(), board.centre(0)
    board.drag((frame["x"] + 60, frame["y"] + 60), (frame["x"] + 20, frame["y"] + 40))
    assert board.centre(0) == near((x - 40, y - 20))

    page.mouse.move(x - 40, y - 20)
    page.keyboard.down("Control")
    for _ in range(3):
        page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    page.wait_for_function("() => document.querySelector('.canvas').getScreenCTM().a > 1.9")
    assert board.centre(0) == near((x - 40, y - 20))

    view = canvas.get_attribute("viewBox")
    board.drag(board.centre(0), (x - 40, y - 20 + 40 * zoom(page)))
    expect(board.state(0).locator(".disc")).to_have_attribute("cy", "40")
    board.connect(1, "1", 0)
    assert board.text.input_value().endswith("q -1-> p")
    board.text.fill(board.text.input_value() + "\nq -0-> r")
    expect(canvas.locator(".state")).to_have_count(3)
    assert canvas.get_attribute("viewBox") == view

    canvas.hover(position={"x": 9, "y": 90})
    top = canvas.bounding_box()["y"]
    page.mouse.wheel(0, 60)
    page.wait_for_function(
        "top => document.querySelector('.canvas').getBoundingClientRect().y < top", arg=top
    )
    assert canvas.get_attribute("viewBox") == view
    board.press("Fit")
    assert all(is_in_view(board, n) for n in range(3))


def test_keys_steer_unless_they_move_a_state_and_tab_finds_what_is_out_of_sight(board):
    board = board()
    page, canvas = typed(board, "start: p\naccept: q\np -0-> q", 2)
    canvas.focus()
    x, y = board.centre(0)
    page.keyboard.press("ArrowRight")
    assert board.centre(0) == near((x - 60, y))
    page.keyboard.press("+")
    assert zoom(page) == pytest.approx(1.25, abs=0.01)
    page.keyboard.press("Home")
    assert board.centre(0) == near((x, y))
    board.state(0).focus()
    for _ in range(8):
        page.keyboard.press("Shift+ArrowDown")
    expect(board.state(0).locator(".disc")).to_have_attribute("cy", "0")
    assert not is_in_view(board, 1)
    page.keyboard.press("Tab")
    assert is_in_view(board, 1)


def test_two_fingers_pan_and_pinch_and_one_scrolls_the_page(board):
    board = board(**PHONE)
    page, canvas = typed(board, "start: p\naccept: q\np -0-> q", 2)
    session = page.context.new_cdp_session(page)

    def touch(*steps):
        kinds = ["touchStart", *["touchMove"] * (len(steps) - 1), "touchEnd"]
        for kind, points in zip(kinds, [*steps, []], strict=True):
            fingers = [{"x": x, "y": y, "id": n} for n, (x, y) in enumerate(points)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    x, y = board.centre(0)
    touch(*([(x + n, y - 50 - n), (x + n, y + 50 + n)] for n in (0, 25, 50)))
    assert zoom(page) == pytest.approx(2, abs=0.05)
    assert board.centre(0) == near((x + 50, y))
    view, top = canvas.get_attribute("viewBox"), canvas.bounding_box()["y"]
    touch(*([(x, y + 110 - n)] for n in (0, 30, 60, 90)))
    page.wait_for_function(
        "top => document.querySelector('.canvas').getBoundingClientRect().y < top", arg=top
    )
    assert canvas.get_attribute("viewBox") == view


@pytest.mark.parametrize("has_api", [True, False])
def test_full_screen_covers_the_page_until_escape(board, has_api):
    board = board()
    page, canvas = typed(board, ring(3), 3)
    if not has_api:
        page.evaluate("delete Element.prototype.requestFullscreen")
    before = page.locator(".editor").bounding_box()
    board.press("Full screen")
    expect(canvas).to_be_focused()
    assert page.evaluate("Boolean(document.fullscreenElement)") == has_api
    assert page.locator(".editor").bounding_box() == {"x": 0, "y": 0, **page.viewport_size}
    assert canvas.bounding_box()["height"] > 800
    board.text.focus()
    expect(canvas).to_be_focused()
    assert faults(page) == []
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Full screen")).to_be_focused()
    assert page.locator(".editor").bounding_box() == before
    assert page.locator("[inert]").count() == 0


def test_a_hundred_states_are_drawn_and_more_are_refused_in_words(board):
    board = board()
    page, canvas = typed(board, ring(MAX_DRAWN_STATES), MAX_DRAWN_STATES)
    limits = f"up to {MAX_DRAWN_STATES} states and {MAX_DRAWN_EDGES} arrows"
    assert all(is_in_view(board, n) for n in (0, 50, 99))
    x, y = board.centre(57)
    board.drag((x, y), (x, y + 15))
    assert board.centre(57) == pytest.approx((x, y + 15), abs=3)
    board.press("Zoom in")
    canvas.press_sequentially("++++++")
    assert not is_in_view(board, 99)
    page.evaluate("document.querySelector('answer-bench').editor.canvas.reveal([99, 0])")
    assert is_in_view(board, 99)
    board.press("Add state")
    expect(page.locator(".canvas-notice")).to_contain_text(limits)
    expect(canvas.locator(".state")).to_have_count(MAX_DRAWN_STATES)
    board.text.fill(ring(MAX_DRAWN_STATES + 1))
    expect(page.locator(".canvas-notice")).to_contain_text("too large to draw")
    expect(page.locator(".canvas-notice")).to_contain_text(limits)


def test_a_large_diagram_scrolls_to_its_start_and_follows_a_run(board):
    page = board().page
    states = [{"name": f"q{n}", "start": n == 9, "x": 300 * n, "y": 200 * n} for n in range(10)]
    page.evaluate(
        """diagram => {
          const frame = document.createElement("automaton-diagram");
          frame.dataset.diagram = JSON.stringify(diagram);
          document.querySelector("main").prepend(frame);
        }""",
        {"states": states, "edges": []},
    )
    first, last = (page.locator(f"automaton-diagram [data-state='{n}']") for n in (0, 9))
    expect(last).to_be_in_viewport()
    expect(first).not_to_be_in_viewport()
    first.evaluate("state => state.classList.add('active')")
    expect(first).to_be_in_viewport()
    assert first.bounding_box()["height"] >= 36


@pytest.mark.parametrize("options", [{}, PHONE], ids=["desktop", "phone"])
def test_moves_stack_however_they_are_spelt_and_their_field_has_room(board, options):
    board = board(*STACK, **options)
    page, editor = board.page, board.page.locator(".editor")
    heights = {editor.bounding_box()["height"]}
    for name in ("Add state", "Add arrow"):
        board.press(name)
        heights.add(editor.bounding_box()["height"])
    moves = ["a -> R", "Y -> R", "b"]
    page.get_by_label("Moves, one on each line").fill("\n".join(moves))
    expect(page.locator(".canvas .edge text")).to_have_text(moves)
    assert heights == {editor.bounding_box()["height"]}
    boxes = [each.bounding_box() for each in page.locator(".inspector > *").all()]
    for one, other in combinations(boxes, 2):
        gaps = [
            max(one[start] - other[start] - other[size], other[start] - one[start] - one[size])
            for start, size in (("x", "width"), ("y", "height"))
        ]
        assert max(gaps) >= 4
    assert faults(page) == []

    many = [f"m{n}" for n in range(15)]
    page.get_by_label("Moves, one on each line").fill("\n".join(many))
    expect(page.locator(".canvas .edge text")).to_have_text([*many[:11], "… 4 more"])
    texts = ElementTree.fromstring(board.download("SVG")).findall(".//{*}text")
    assert [each.text for each in texts] == [*many, "q0"]
    assert r" \\{} ".join(many) in board.download("TikZ").decode()
