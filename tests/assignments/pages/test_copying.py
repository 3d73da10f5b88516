from dataclasses import replace

import pytest
from django.utils import timezone

import engine
from assignments.copying.groups import groups_in
from assignments.diagrams.layout import placed
from assignments.diagrams.positions import layout_of
from assignments.jobs.worker import run_next_job
from assignments.models import Submission
from assignments.submissions.services import submit
from benchmarks.made_up_class import OWN_DRAWING, made_up_class, textbook_pairs
from engine.service.reports import diagram_of

TARGET = {"alphabet": "a b", "target_kind": "regex", "target": "(a+b)*abab"}
MINIMAL = (
    "start: q0\naccept: q4\nq0 -a-> q1\nq0 -b-> q0\nq1 -a-> q1\nq1 -b-> q2\nq2 -a-> q3\nq2 -b-> q0\n"
    "q3 -a-> q1\nq3 -b-> q4\nq4 -a-> q3\nq4 -b-> q0"
)
PADDED = f"{MINIMAL}\nq5 -a-> q6\nq5 -b-> q2\nq6 -a,b-> q4"
SLIP = MINIMAL.replace("q4 -a-> q3", "q4 -a-> q1")
WHIMSICAL = (
    MINIMAL.replace("q0", "papaya").replace("q1", "kiwi").replace("q2", "mango").replace("q3", "lychee")
)
COMMENTED = f"# the states remember how much of the pattern came last\n{MINIMAL}"
PLACES = [(61, 143), (197, 88), (342, 171), (455, 63), (298, 305)]


def renamed(text):
    head, accept, *moves = text.replace("q", "s").splitlines()
    return "\n".join([head, accept, *reversed(moves)])


def layout(places, letter="q"):
    return [(f"{letter}{number}", x, y) for number, (x, y) in enumerate(places)]


def jflap(places):
    return engine.write(replace(engine.parse(MINIMAL, "dfa"), positions=tuple(places)), "jflap")


AUTOMATIC = layout_of(placed(diagram_of(engine.parse(MINIMAL, "dfa"))))
BY_THE_BUTTON = layout([(0, 0), (120, 0), (240, 0), (360, 0), (0, 120)])


@pytest.fixture
def problem(make_problem):
    return make_problem(exercise_type="dfa", settings=TARGET)


@pytest.fixture
def send(problem, grade_queued):
    def send(who, text, places=None, to=problem):
        name = "answer.jff" if text.startswith("<") else ""
        submission = submit(problem=to, enrollment=who, data=text.encode(), file_name=name, layout=places)
        grade_queued()
        return submission

    return send


def facts(assignment):
    return [m.fact for group in groups_in(assignment) for found in group.matches.values() for m in found]


@pytest.mark.parametrize(
    ("first", "second", "fact"),
    [
        ([jflap(PLACES)], [jflap(PLACES)], "The same file, byte for byte"),
        ([COMMENTED], [COMMENTED.replace("\n", "\r\n")], "The same text, apart from line ends"),
        ([jflap(PLACES)], [renamed(MINIMAL), layout(PLACES, "s")], "The same coordinates for all 5 states"),
        (
            [jflap(PLACES)],
            [jflap((x + 70, y - 9) for x, y in PLACES)],
            "The same layout of all 5 states, shifted",
        ),
        (
            [jflap(PLACES)],
            [jflap((x + y % 9, y + x % 9) for x, y in PLACES)],
            "Nearly the same layout of all 5 states",
        ),
        ([jflap(PLACES)], [jflap([*PLACES[:4], (20, 400)])], "The same places for 4 states"),
        ([WHIMSICAL], [renamed(WHIMSICAL)], "The same unusual words in names: kiwi, lychee, mango, papaya"),
        ([PADDED], [renamed(PADDED)], "The same structure, with 2 needless states"),
    ],
)
def test_what_is_evidence(assignment, student, classmate, send, first, second, fact):
    send(student, *first)
    send(classmate, *second)
    assert fact in facts(assignment)


@pytest.mark.parametrize(
    "both",
    [
        [MINIMAL],
        [SLIP],
        [MINIMAL, AUTOMATIC],
        [MINIMAL, BY_THE_BUTTON],
        [MINIMAL, [*AUTOMATIC[:4], ("q4", 330, 270)]],
        [jflap((x, y) for _, x, y in AUTOMATIC)],
        [MINIMAL.replace("q0", "start").replace("q1", "sawA").replace("q2", "sawAB").replace("q4", "done")],
    ],
)
def test_what_is_no_evidence(assignment, student, classmate, send, both):
    send(student, *both)
    send(classmate, *both)
    assert facts(assignment) == []


def test_what_a_procedure_dictates_or_a_problem_gives_is_no_evidence(
    assignment, make_problem, student, classmate, send
):
    given = PADDED.replace("q1", "kiwi").replace("q2", "mango").replace("q3", "lychee")
    minimise = make_problem(exercise_type="minimise", settings={"alphabet": "a b", "given": given}, title="M")
    for each in (student, classmate):
        send(each, given, to=minimise)
        send(each, WHIMSICAL, to=minimise)
    assert facts(assignment) == []


def test_a_template_is_no_evidence(assignment, enrol, send):
    for number in range(8):
        send(enrol(f"s{number}"), jflap(PLACES) if number % 2 else MINIMAL)
    assert facts(assignment) == []


def test_trials_withdrawn_uploads_and_own_attempts_are_left_out(assignment, student, classmate, ta, send):
    *_, last = (send(each, jflap(PLACES)) for each in (student, student, ta, classmate))
    assert facts(assignment)
    Submission.objects.filter(pk=last.pk).update(withdrawn_at=timezone.now())
    assert facts(assignment) == []


def test_slips_add_up_over_several_problems(assignment, make_problem, student, classmate, send):
    for number in range(4):
        assert facts(assignment) == []
        problem = make_problem(exercise_type="dfa", settings=TARGET, title=f"Problem {number}")
        send(student, SLIP, to=problem)
        send(classmate, renamed(SLIP), to=problem)
    assert facts(assignment) == ["The same wrong language"] * 4


def test_a_worker_makes_the_page(assignment, student, classmate, ta, enrol, send, visit, settings):
    for each in (student, classmate):
        send(each, f"# <b>the states remember how much of the pattern came last\n{MINIMAL}")
    send(enrol("third"), MINIMAL)
    settings.ENGINE_SECONDS_PER_REQUEST = 0
    staff = visit(ta)
    waiting = staff.get("assignment-copying", assignment)
    run_next_job()
    text = staff.client.get(waiting["Location"]).text
    assert "Sam Learner and Cleo Neighbour" in text
    assert "2 of the 3 who answered" in text
    assert "# &lt;b&gt;the states" in text


def test_a_small_made_up_class(db):
    made = made_up_class(students=14, copiers=4, seed=1)
    groups = groups_in(made.assignment)
    listed = {pair for group in groups for pair in group.pairs}
    assert listed >= {pair for pair, copy in made.planted.items() if copy.taken == OWN_DRAWING} != set()
    # So few use the template here that it cannot be told from a copy.
    assert all(made.template_users.issuperset(pair) for pair in listed - made.related)
    assert textbook_pairs(made, groups) == set()
