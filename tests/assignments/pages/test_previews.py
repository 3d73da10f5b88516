import pytest


@pytest.mark.parametrize(
    "data",
    [
        {"text": "0 1\n->*p p p", "layout": layout}
        for layout in (
            "[",
            '[["p", 1e999, 0]]',
            '[["p", NaN, 0]]',
            '{"p": 1}',
            "[" * 9000,
            '[["\\ud800", 0, 0]]',
        )
    ],
    ids=lambda data: data["layout"][:12],
)
def test_a_bad_layout_is_ignored_by_preview_and_submission(visit, student, make_problem, data):
    problem, visitor = make_problem(exercise_type="dfa"), visit(student)
    assert visitor.post("problem-preview", problem, data=data).json()["diagram"]["states"][0]["name"] == "p"
    visitor.post("problem", problem, data={"answer": data["text"], "layout-answer": data["layout"]})
    assert problem.submissions.get().layout == []


def test_a_dfa_that_is_only_an_nfa_so_far_is_drawn_with_its_fault(visit, student, make_problem):
    text = "start: p\naccept: q\np -0-> p\np -0-> q"
    seen = (
        visit(student).post("problem-preview", make_problem(exercise_type="dfa"), data={"text": text}).json()
    )
    assert (len(seen["diagram"]["edges"]), seen["problems"][0]["code"], seen["problems"][0]["line"]) == (
        2,
        "not-deterministic",
        4,
    )


@pytest.mark.parametrize(
    ("kind", "text"), [("regex", '"<i>"*'), ("cfg", '<b> -> "<i>" <b>'), ("regex", "<u>")]
)
def test_typeset_text_stays_text(visit, student, kind, text):
    markup = (
        visit(student).post("preview", data={"kind": kind, "alphabet": '"<i>"', "text": text}).json()["html"]
    )
    assert "&lt;" in markup
    assert not any(tag in markup for tag in ("<i>", "<b>", "<u>"))


@pytest.mark.parametrize("tidy", ["x", '{"states": [], "edges": [{"source": 0, "target": 0, "labels": []}]}'])
def test_a_broken_drawing_is_refused(visit, student, problem, tidy):
    assert visit(student).post("problem-preview", problem, data={"tidy": tidy}).status_code == 400


def test_a_word_outside_the_alphabet_is_explained(visit, student, problem):
    page = visit(student).post("problem-try", problem, data={"answer": "0*", "word": "02"})
    assert "“02” is not a word over the alphabet, which has “0” and “1” but no “2”." in page.text


def test_a_sample_that_is_graded_otherwise_keeps_a_problem_from_being_saved(
    visit, instructor, assignment, problem_data
):
    data = problem_data | {"right": "(ΣΣ)*\r\n---\r\nΣ*"}
    page = visit(instructor).post("problem-create", assignment, data=data)
    assert "Sample 2 should be right, but it wrongly accepts a." in page.text
    assert not assignment.problems.exists()
