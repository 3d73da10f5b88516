from datetime import timedelta

import pytest
from django.utils import timezone

from assignments.database.precompiled import precompiled
from assignments.models import Enrollment


def people(ids, username, since):
    found = Enrollment.objects.filter(pk__in=ids, created_at__gte=since, is_active=True, role="student")
    return found.exclude(user__username=username).select_related("user").order_by("pk")


def test_it_fetches_what_the_queryset_does_and_builds_it_once(student, classmate, ta):
    built = []
    fetch = precompiled(lambda *arguments: built.append(arguments) or people(*arguments))
    long_ago = timezone.now() - timedelta(days=1)
    calls = [
        ([student.pk, classmate.pk], "nobody", long_ago),
        ([classmate.pk, student.pk], "student", long_ago),
        ([student.pk, student.pk], "' OR 1=1 --%s", long_ago),
        ([student.pk, classmate.pk], "", classmate.created_at),
        ([ta.pk, 0], "", long_ago),
    ]
    names = [[person.user.username for person in fetch(*call)] for call in calls]
    assert names == [["student", "classmate"], ["classmate"], ["student"], ["classmate"], []]
    assert len(built) == 1


@pytest.mark.parametrize("ids", [[], [-1], list(range(1000, 1100))], ids=len)
def test_unusual_arguments_are_left_to_the_orm(student, ids):
    assert precompiled(people)(ids, "", timezone.now()) == []
    assert precompiled(lambda pk: Enrollment.objects.filter(pk=pk))(2**70) == []


def test_an_argument_that_does_not_reach_the_sql_as_it_is_is_refused(db):
    with pytest.raises(TypeError, match="changes or drops an argument"):
        precompiled(lambda pk: Enrollment.objects.filter(pk=pk + 1))(1)
