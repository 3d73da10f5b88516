import json

import pytest

import engine
from engine.models import Kind
from engine.notations.file_names import FILE_ENDINGS
from engine.notations.kinds import KINDS


def test_every_kind_has_a_row_and_endings_of_its_own():
    assert list(KINDS) == list(Kind)
    assert len(set(FILE_ENDINGS)) == len(FILE_ENDINGS)


def test_a_kind_shows_as_a_plain_string():
    kind = engine.parse("a*", "regex").kind
    assert kind is Kind.REGEX
    assert (kind, f"{kind}", repr(kind), json.dumps(kind)) == ("regex", "regex", "'regex'", '"regex"')


@pytest.mark.parametrize("kind", [kind for kind, facts in KINDS.items() if facts.example])
def test_each_example_is_of_its_kind(kind):
    assert engine.parse(KINDS[kind].example, kind, "xy").kind is kind
