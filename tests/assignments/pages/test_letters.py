"""Letters beyond ASCII, and characters that are no text, are treated alike on both databases."""

import pytest
from django.db import IntegrityError
from django.urls import reverse

from assignments import audit
from assignments.errors import RuleError


@pytest.mark.parametrize(("first", "second"), [("Élodie", "élodie"), ("Strauß", "STRAUSS"), ("ΟΔΟΣ", "οδος")])
def test_a_username_is_one_name_in_any_case(client, make_user, django_user_model, first, second):
    user = make_user(first)
    assert django_user_model.objects.get_by_natural_key(second) == user
    account = {"username": second, "password1": "pumping-lemma-9", "password2": "pumping-lemma-9"}
    assert "already exists" in client.post(reverse("signup"), account).text
    with pytest.raises(IntegrityError):
        django_user_model.objects.bulk_create([django_user_model(username=second)])


@pytest.mark.parametrize(
    ("name", "query"),
    [
        ("Özil", "özil"),
        ("özil", "O\u0308ZIL"),
        ("οδος", "ΟΔΟΣ"),
        ("STRAUSS", "strauß"),
        ("a.(b[\\", "A.(B[\\"),
    ],
)
def test_searches_ignore_case_in_any_script(visit, instructor, course, enrol, name, query):
    person = enrol("wanted", last_name=name)
    enrol("other", last_name="ax(b[\\")
    audit.note(course, instructor.user, f"About {name}.", "About ax(b[\\.")
    teacher = visit(instructor)
    assert list(teacher.get("people", course, data={"q": query}).context["people"]) == [person]
    entries = teacher.get("audit-log", course, data={"q": query}).context["entries"]
    assert [entry.text for entry in entries] == [f"About {name}."]


@pytest.mark.parametrize("samples", [{"invalid": ["0\x001"]}, {"wrong": ["\ud800"]}, {"a\x00": []}])
def test_a_character_that_is_no_text_is_refused_inside_json(make_problem, samples):
    with pytest.raises(RuleError, match="not text in the samples"):
        make_problem(samples=samples)
