import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from assignments.answer_files.unpacking import File
from assignments.batches.intake import stage
from assignments.courses.archiving import archive_course
from assignments.gradebook.staff_scores import rule_on_group
from assignments.insights.outvoted import outvoted_targets
from assignments.insights.summary import summary_of
from assignments.models import Enrollment, Platform, Problem

HTMX = {"HX-Request": "true"}


def test_nothing_is_said_when_nothing_is_needed(visit, instructor, course, problem):
    assert visit(instructor).get("course-attention", course, headers=HTMX).text.strip() == ""


@pytest.fixture
def add_trouble(course, assignment, make_problem, instructor, student, classmate, answer, undecided):
    """Each call adds one of everything, but for the matches, of which there stays one of each."""
    platform = Platform.objects.create(name="Moodle")
    Enrollment.objects.create(course=course, email="sam@example.edu")

    def add_trouble():
        outvoted = make_problem()
        for each in (student, classmate):
            wrong = answer(outvoted, each, "(0+1)*1")
        wrong.second_looks.create(question="Why?")
        undecided(changed := make_problem(), student)
        Problem.objects.filter(pk=changed.pk).update(is_regrade_open=True)
        stage(assignment=assignment, files=[File("unknown.re", b"0")], author=instructor.user)
        lms = platform.courses.create(course=course, context=str(changed.pk), outage="No answer.")
        member = lms.members.create(subject="1", enrollment=student, role="student")
        lms.members.create(subject="2", candidate=classmate)
        column = lms.placements.create(assignment=assignment, line_item_url="https://lms.example.edu/1")
        column.deliveries.create(member=member, status="failed")

    return add_trouble


def test_each_need_is_counted_in_a_fixed_number_of_queries(visit, course, instructor, ta, add_trouble):
    def needs(who):
        visitor = visit(who)
        with CaptureQueriesContext(connection) as queries:
            page = visitor.get("course-attention", course)
        return {need.name: need.number for need in page.context["needs"]}, len(queries)

    of_staff = ["answers", "questions", "uploads", "deliveries", "targets"]
    add_trouble()
    _, queries = needs(instructor)
    add_trouble()
    everything = dict.fromkeys([*of_staff, "regrades", "outages", "lms matches"], 2) | {"roster matches": 1}
    assert needs(instructor) == (everything, queries)
    assert needs(ta)[0] == dict.fromkeys(of_staff, 2)
    archive_course(course=course, author=instructor.user)
    assert needs(instructor)[0] == {}


@pytest.mark.parametrize("parameters", [{}, {"w": ["01"]}])
def test_a_target_is_outvoted_just_when_its_own_page_doubts_it(make_problem, enrol, answer, ta, parameters):
    ending = "{{w}}" if parameters else "01"
    settings = {"alphabet": "0 1", "target_kind": "regex", "target": f"(0+1)*{ending}"}
    problem = make_problem(settings=settings, statement=f"Ends with {ending}.", parameters=parameters)
    seen = []
    for number, text in enumerate(["0*", "0*0*", "(0+1)*01", "(0+1)*01", "1*", "(0*)*"]):
        last = answer(problem, enrol(f"s{number}"), text)
        seen.append(outvoted_targets([problem]) == [problem])
        assert seen[-1] == summary_of(problem).is_target_in_doubt
    assert seen == [False, True, True, False, False, True]
    mark = last.result.fingerprint
    rule_on_group(problem=problem, fingerprint=mark, comment="A common slip.", points=None, author=ta.user)
    assert outvoted_targets([problem]) == []
    assert not summary_of(problem).is_target_in_doubt


def test_what_the_problem_itself_shows_is_never_outvoted(make_problem, enrol, answer):
    problem = make_problem(
        exercise_type="automaton_to_regex", settings={"alphabet": "a", "given": "start: p\naccept: p\np a p"}
    )
    for name in ("ann", "bob"):
        assert answer(problem, enrol(name), "a").result.verdict == "different"
    assert outvoted_targets([problem]) == []
    assert not summary_of(problem).is_target_in_doubt
