from django.urls import reverse

from assignments.courses.administration import create_course, join_course
from assignments.models import GradingRun
from assignments.scores.records import problem_score


def test_each_level_links_to_the_next(visit, ta, student, course, assignment, problem, answer):
    submission = answer(problem, student, "0")
    grader = visit(ta)
    assert reverse("assignment-gradebook", args=[assignment.pk]) in grader.get("gradebook", course).text
    work = reverse("student-work", args=[problem.pk, student.pk])
    assert work in grader.get("assignment-gradebook", assignment).text
    assert reverse("attempt", args=[submission.pk]) in grader.client.get(work).text
    assert "This expression rejects" in grader.get("attempt", submission).text


def test_a_score_that_is_being_graded_is_no_number(visit, ta, student, course, problem, answer):
    answer(problem, student, "0", graded=False)
    assert visit(ta).get("gradebook", course).text.count("Being graded") == 2  # the cell and the total


def test_an_undecided_answer_waits_until_a_score_is_set(visit, ta, student, course, problem, answer):
    run = answer(problem, student, "0").result
    report = run.report | {"verdict": "undecided", "missing": None, "extra": None}
    GradingRun.objects.filter(pk=run.pk).update(verdict="undecided", credit=None, report=report)
    grader = visit(ta)
    assert "1 answer waits for staff" in grader.get("gradebook", course).text
    assert "Score this answer" in grader.get("undecided", course).text
    assert "This is not a zero" in visit(student).get("problem", problem).text
    grader.post("student-work", problem, student, data={"points": "7.5", "reason": "Nearly right"})
    assert "Waiting for staff" not in grader.get("gradebook", course).text
    assert ",7.50," in grader.get("gradebook-export", course).text
    assert "Nearly right" in visit(student).get("problem", problem).text


def test_a_score_needs_a_reason_and_can_be_withdrawn(visit, ta, student, problem):
    def send(**data):
        visit(ta).post("student-work", problem, student, data=data)
        return problem_score(problem=problem, enrollment=student).is_overridden

    assert not send(points="3", reason="")
    assert not send(points="", reason="Why")
    assert not send(points="11", reason="Why")
    assert send(points="0", reason="Why")
    assert not send(withdraw="", reason="A slip")


def test_a_student_of_another_course_is_not_paired_with_this_problem(visit, instructor, outsider, problem):
    other = create_course(creator=instructor.user, title="Other")
    stranger = join_course(user=outsider, code=other.join_code)
    assert visit(instructor).get("student-work", problem, stranger).status_code == 404


def test_students_are_paged_and_found_by_name(monkeypatch, visit, ta, student, classmate, course, problem):
    monkeypatch.setattr("assignments.pages.searching.PEOPLE_PER_PAGE", 1)

    def shown(**query):
        return list(visit(ta).get("gradebook", course, query_params=query).context["people"])

    assert [shown(), shown(page=2), shown(q="neigh cleo"), shown(q="\0")] == [
        [student],
        [classmate],
        [classmate],
        [],
    ]
