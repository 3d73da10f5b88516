"""The endings of other tools' files are taken off a file's name, but not off a person's."""

import pytest

from assignments.answer_files.words import is_everyday, stem_of
from engine.service.files import FILE_ENDINGS


@pytest.mark.parametrize("ending", FILE_ENDINGS)
def test_every_known_ending_is_taken_off(ending):
    assert stem_of(f"alee/q2.{ending}") == "alee/q2"


def test_a_name_that_is_also_an_ending_stays_a_name():
    assert [stem_of(path) for path in ("li.ao/q1.jff", "li.ao.jff")] == ["li.ao/q1", "li.ao"]
    assert not is_everyday("md")
