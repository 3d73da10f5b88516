"""Settings are typed constants, and a type reads only those that it declares."""

import pytest

from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.exercises.settings.checked import CheckedSettings, SettingsError
from engine.exercises.settings.declarations import form_fields
from engine.exercises.settings.shared import (
    ALPHABET,
    COMPLETE,
    GIVEN_DFA,
    GIVEN_NFA,
    MOST_STEPS,
    NO_EPSILON,
    STATE_LIMIT,
    TAPE,
    TARGET,
    TARGET_KIND,
    WORDS_IN,
)
from engine.exercises.targets import cache
from engine.models import Kind


def test_a_setting_gives_its_typed_value_or_its_default():
    declared = (TARGET_KIND, TARGET, STATE_LIMIT, MOST_STEPS, COMPLETE, WORDS_IN)
    settings = CheckedSettings(declared, {"target_kind": "cfg", "target": "S -> a", "most_steps": ""})
    assert settings[TARGET_KIND] is settings.kind_of(TARGET) is Kind.CFG
    assert [settings[each] for each in declared[1:]] == ["S -> a", None, MOST_STEPS.default, False, ""]


def test_every_unusable_value_is_objected_to():
    given = {"target_kind": "cgf", "max_states": True, "complete": "yes", "words_in": 3}
    with pytest.raises(SettingsError) as raised:
        CheckedSettings((ALPHABET, TARGET_KIND, STATE_LIMIT, COMPLETE, WORDS_IN), given)
    assert [each.field for each in raised.value.objections] == ["alphabet", *given]


@pytest.mark.parametrize("undeclared", [COMPLETE, GIVEN_NFA])
def test_reading_an_undeclared_setting_raises_even_if_another_has_its_name(undeclared):
    settings = CheckedSettings((GIVEN_DFA,), {"given": "start: p", "complete": True})
    with pytest.raises(LookupError, match=undeclared.name):
        settings[undeclared]


def test_a_setting_that_is_not_offered_is_off_whatever_its_default():
    settings = CheckedSettings((), {"complete": True, "tape": "one_way"})
    assert [settings.get(each) for each in (COMPLETE, WORDS_IN, MOST_STEPS, TAPE)] == [False, "", None, None]


def test_a_fixed_setting_is_not_on_the_form_and_cannot_be_overridden():
    declared = (COMPLETE, NO_EPSILON.fixed_at(True))
    assert form_fields(declared) == (COMPLETE,)
    assert CheckedSettings(declared, {"no_epsilon": False})[NO_EPSILON] is True


@pytest.mark.parametrize("name", EXERCISES)
def test_a_types_fields_are_distinct_complete_and_plain(name):
    fields = EXERCISES[name].fields
    names = [field.name for field in fields]
    assert len(set(names)) == len(names)
    assert type(name) is str
    for field in fields:
        assert not field.kind_field or field.kind_field in names
        assert type(field.default) in (str, int, bool, type(None))
        assert {type(field.kind), *(type(value) for value, _ in field.choices)} == {str}


def test_problems_that_differ_only_in_their_tape_do_not_share_a_target(monkeypatch):
    monkeypatch.setattr(cache, "_kept", kept := {})
    answer = Answer(b"start: p\naccept: r\np -a/a, R-> r")
    sizes = []
    for tape in ("two_way", "two_way", "one_way"):
        EXERCISES["tm"].grade({"alphabet": "a", "target": "aa*", "tape": tape}, answer)
        sizes.append(len(kept))
    assert sizes == [1, 1, 2]
