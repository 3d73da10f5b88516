import pytest
from django.core.management import CommandError, call_command

from assignments.models import Course, Problem, Submission
from assignments.scores.table import course_table


def test_the_demo_loads_once_and_leaves_grading_to_the_queue(db, settings, django_user_model):
    settings.DEMO = True
    call_command("load_demo", verbosity=0)
    count = Submission.objects.count()
    call_command("load_demo", verbosity=0)
    assert Submission.objects.filter(result=None, runs__status="queued").count() == count > 0
    assert all(row.total.is_pending for row in course_table(Course.objects.get()).rows)

    for username in ("instructor", "student"):
        user = django_user_model.objects.get(username=username, is_demo=True)
        assert user.check_password(settings.DEMO_PASSWORD)
    problem = Problem.objects.published().get(slug="ends-with-01", version__exercise_type="regex")
    assert (problem.max_attempts, problem.assignment.due_at) == (None, None)
    assert not problem.submissions.filter(enrollment__user__username="student").exists()


def test_the_demo_is_refused_outside_demo_mode(db, settings):
    settings.DEMO = False
    with pytest.raises(CommandError, match="--demo"):
        call_command("load_demo")


def test_the_demo_never_takes_over_an_account(make_user, settings, django_user_model):
    settings.DEMO = True
    owner = make_user("Student")
    with pytest.raises(CommandError, match="student, which is taken"):
        call_command("load_demo")
    assert list(django_user_model.objects.filter(is_demo=False)) == [owner]
    assert not Course.objects.exists()
