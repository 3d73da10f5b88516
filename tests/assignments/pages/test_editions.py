"""Problems and answers from before the readers asked keep their reading, until staff choose another."""

from decimal import Decimal
from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from assignments.errors import FileError
from assignments.exchange.exporting import problems_file
from assignments.exchange.importing import import_file
from assignments.grading import regrades
from assignments.problems import versions
from assignments.problems.copying import duplicate_problem
from assignments.problems.doubts import doubts_in
from tests.questions import *  # noqa: F403

NOTICE = "would now be read otherwise"
FILE = b"""
problems:
- {title: Old, statement: x, type: regex, settings: {alphabet: 0 1, target: 1  0},
   right: [1  0], wrong: [0  1, "1"], invalid: [one]}
"""


def choose(visitor, problem, **places):
    data = {"version": problem.version_id} | {f"reading-{name}": place for name, place in places.items()}
    response = visitor.post("problem-choose-reading", problem, data=data, follow=True)
    problem.refresh_from_db()
    return response


def saved_form(visitor, problem, query=None, **changes):
    """Open the form, and save it as a browser would with these changes."""
    context = visitor.get("problem-edit", problem, query_params=query).context
    fields = (*context["form"], *context["settings_form"])
    data = {field.html_name: field.value() for field in fields if field.value() not in (None, False)}
    if context["settings_form"].settles_doubts:
        data["settings-edition"] = "current"
    response = visitor.post("problem-edit", problem, data=data | changes)
    problem.refresh_from_db()
    return response


@pytest.mark.parametrize(("target", "right"), [("1  0", "10"), ("0  1", "01"), ("1  1", "11")])
def test_it_grades_as_it_did_and_staff_are_told(
    visit, old_problem, course, instructor, ta, student, answer, target, right
):
    problem = old_problem(target)
    assert [answer(problem, student, each).result.verdict for each in (right, "0+1")] == [
        "equivalent",
        "different",
    ]
    assert NOTICE in visit(instructor).get("course-attention", course).text
    assert NOTICE in visit(ta).get("assignment", problem.assignment).text
    assert NOTICE not in visit(student).get("assignment", problem.assignment).text
    page = visit(ta).get("problem", problem).text
    assert ("The former reading" in page, "Keep this reading" in page) == (True, False)
    assert "former reading" not in visit(student).get("problem", problem).text


def test_a_stored_set_keeps_the_article_as_a_symbol(make_problem, visit, instructor, student, answer):
    problem = make_problem(settings={"alphabet": "a b", "target": "{ w | w ends with a b }", "edition": 1})
    [(_, [doubt])] = doubts_in([problem])
    assert [each.gained for each in doubt.others] == ["b"]
    assert answer(problem, student, "(a+b)*ab").result.verdict == "equivalent"
    choose(visit(instructor), problem, target=0)
    assert (problem.version.edition, answer(problem, student, "(a+b)*ab").result.verdict) == (2, "equivalent")


def test_a_doubt_has_each_reading_with_the_words_that_tell_them_apart(old_problem):
    [(_, [doubt])] = doubts_in([old_problem("1  01  0")])
    assert doubt.former.text == "1010"
    assert [(each.text, each.lost, each.gained) for each in doubt.others] == [
        ("10(1+0)", "1010", "100"),
        ("(1+0)10", "1010", "010"),
        ("(1+0)(1+0)", "1010", "00"),
    ]


@pytest.mark.parametrize("target", ["(0+1)*01", "0  0", "(0+1)* + 1  0"])
def test_the_same_language_is_no_doubt(old_problem, target):
    assert doubts_in([old_problem(target)]) == []


def test_keeping_the_former_reading_needs_no_regrade(visit, old_problem, instructor, student, answer):
    problem = old_problem("0  1", samples={"right": ["0  1"], "invalid": ["one", "("]})
    sent = answer(problem, student, "01")
    choose(visit(instructor), problem, target=0)
    assert (problem.version.number, problem.version.edition, problem.version.settings["target"]) == (
        2,
        2,
        "01",
    )
    assert (problem.is_regrade_open, sent.runs.count(), doubts_in([problem])) == (False, 1, [])
    assert problem.samples == {"right": ["01"], "invalid": ["("]}


@pytest.mark.parametrize("target", ["1  0", "0  1"])
def test_another_reading_leads_to_a_regrade(
    visit, old_problem, instructor, student, answer, grade_queued, target
):
    problem = old_problem(target)
    answer(problem, student, "0+1")
    assert "<h1>Regrade</h1>" in choose(visit(instructor), problem, target=1).text
    grade_queued()
    assert [(each.before.points, each.after.points) for each in regrades.changes(problem)] == [(0, 10)]


def test_an_open_regrade_outlives_the_choice(
    visit, old_problem, instructor, student, answer, edit, grade_queued
):
    problem = old_problem("0")
    answer(problem, student, "10")
    edit(problem, target="1  0", edition=1)
    choose(visit(instructor), problem, target=0)
    grade_queued()
    assert [each.after.points for each in regrades.changes(problem)] == [10]


def test_several_doubts_are_settled_together(visit, old_problem, instructor):
    problem = old_problem("1  0", second_definition="(1  0)", second_kind="regex")
    assert "Choose a reading for “Second definition”" in choose(visit(instructor), problem, target=1).text
    assert "contradicts it" in choose(visit(instructor), problem, target=1, second_definition=0).text
    assert problem.version.number == 1
    choose(visit(instructor), problem, target=1, second_definition=1)
    assert (problem.version.number, problem.version.settings["second_definition"]) == (2, "((1+0))")


def test_a_choice_from_a_stale_page_is_refused(visit, old_problem, instructor, edit):
    problem = old_problem("1  0")
    data = {"version": problem.version_id, "reading-target": 1}
    edit(problem, target="1  0*", edition=1)
    page = visit(instructor).post("problem-choose-reading", problem, data=data, follow=True)
    assert ("has just changed" in page.text, problem.versions.count()) == (True, 2)


def test_a_reading_that_the_samples_contradict_is_finished_on_the_form(visit, old_problem, instructor):
    problem = old_problem("0  1", samples={"right": ["01"]})
    assert "Sample 1 should be right" in choose(visit(instructor), problem, target=1).text
    saved_form(visit(instructor), problem, {"reading-target": 1}, right="0+1")
    assert (problem.version.edition, problem.version.settings["target"]) == (2, "0  1")


@pytest.mark.parametrize("posted", [{}, {"settings-target": "0  1"}])
def test_a_new_title_leaves_the_reading_and_the_samples(visit, old_problem, instructor, edit, posted):
    samples = {"right": ["0  1\n"], "wrong": ["1  0"], "invalid": ["one"]}
    problem = old_problem("0  1", samples=samples)
    assert saved_form(visit(instructor), problem, title="New", **posted).status_code == 302
    edit(problem, points=Decimal(3))
    assert (problem.title, problem.samples, problem.version.number) == ("New", samples, 1)


def test_a_change_of_another_setting_keeps_the_former_reading(visit, old_problem, instructor):
    problem = old_problem("0  1", samples={"right": ["0  1"]})
    saved_form(visit(instructor), problem, **{"settings-partial_credit": "50"})
    assert (problem.version.edition, problem.version.settings["target"]) == (2, "01")


def test_a_reading_that_cannot_be_written_today_stays_in_its_edition(
    visit, old_problem, instructor, monkeypatch
):
    monkeypatch.setattr("engine.exercises.editions.write", lambda model: "0  1 1")
    problem = old_problem("0  1 1")
    assert "Keep this reading" not in visit(instructor).get("problem", problem).text
    saved_form(visit(instructor), problem, **{"settings-partial_credit": "50"})
    assert (problem.version.number, problem.version.edition) == (2, 1)


def test_a_copy_and_an_export_keep_the_edition(old_problem, instructor, course):
    problem = old_problem("0  1")
    assert duplicate_problem(problem=problem, author=instructor.user).version.edition == 1
    data = problems_file([problem]).encode()
    assert (data.startswith(b"format: 2\n"), b"edition: 1" in data) == (True, True)
    fates = import_file(data=data, course=course, author=instructor.user, into=problem.assignment)
    assert fates == {"unchanged": 1}


@pytest.mark.parametrize("head", [b"", b"format: 1"])
def test_a_file_of_format_1_opens_whole_with_its_doubts(changed_reader, course, assignment, instructor, head):
    import_file(data=head + FILE, course=course, author=instructor.user, into=assignment)
    [(problem, [doubt])] = doubts_in(assignment.problems.all())
    assert (problem.is_published, doubt.former.text) == (True, "10")


def test_a_file_of_format_2_is_asked_about(changed_reader, course, assignment, instructor):
    with pytest.raises(FileError, match="Do you mean “10”"):
        import_file(data=b"format: 2" + FILE, course=course, author=instructor.user, into=assignment)


def test_another_edition_alone_makes_no_version(problem, edit):
    assert edit(problem, edition=1).version.number == 1


def test_a_regrade_reads_an_old_answer_as_its_author_saw_it(problem, student, old_answer, edit, grade_queued):
    answers = [old_answer(problem, student, each) for each in ("1  0", "0  1", "one0")]
    edit(problem, target="10")
    grade_queued()
    assert [each.runs.last().verdict for each in answers] == ["equivalent", "different", "equivalent"]
    assert answers[1].runs.last().report["reading"] == "01"


@pytest.mark.parametrize(("sent", "shown"), [("1  0", "10"), ("0  1", "01"), ("0 1 *", "0 1 *")])
def test_the_box_holds_an_old_answer_as_it_was_graded(visit, problem, student, old_answer, sent, shown):
    old_answer(problem, student, sent)
    page = visit(student).get("problem", problem)
    assert page.context["form"].initial["answer"] == shown
    assert ("as it was read then" in page.text) == (sent != shown)


def test_slow_doubts_are_fetched_after_the_page(visit, old_problem, course, instructor, ta, settings):
    problem = old_problem("1  0")
    versions._restatement.cache_clear()
    seconds, settings.ENGINE_SECONDS_PER_REQUEST = settings.ENGINE_SECONDS_PER_REQUEST, 0
    places = (("course", course), ("assignment", problem.assignment), ("problem", problem))
    assert (
        visit(instructor).get("course-attention", course, headers={"HX-Request": "true"}).status_code == 202
    )
    for route, row in places[1:]:
        assert f'hx-get="/{route}s/{row.pk}/doubts/"' in visit(ta).get(route, row).text
    assert visit(ta).get("course-doubts", course, headers={"HX-Request": "true"}).status_code == 202
    settings.ENGINE_SECONDS_PER_REQUEST = seconds
    for route, row in places:
        assert "It is " in unescape(visit(ta).get(f"{route}-doubts", row).text)


def test_doubts_cost_no_queries(visit, problem, old_problem, course, assignment, ta):
    visitor = visit(ta)

    def counts():
        found = []
        for route, row in (("course", course), ("assignment", assignment)):
            with CaptureQueriesContext(connection) as queries:
                visitor.get(route, row)
            found.append(len(queries))
        return found

    before = counts()
    for target in ("1  0", "0  1"):
        old_problem(target)
    assert counts() == before
