"""What the parameters of a problem stand for."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assignments.parameters.expanding import ParameterError, variants_of
from assignments.parameters.filling import filled
from assignments.problem_files.parameter_text import parameters_text, read_parameters


def variants(text, exercise_type="regex", alphabet="a b"):
    found = variants_of(read_parameters(text), exercise_type, {"alphabet": alphabet})
    return [" ".join(values.values()) for values in found]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("n: [2, 03, no]", ["2", "03", "no"]),
        ("n: 2, 3, 5", ["2", "3", "5"]),
        ("n: 2 to 4", ["2", "3", "4"]),
        ("n: 10 to 21 in steps of 5", ["10", "15", "20"]),
        ("w: words of length 0 to 2", ["ε", "a", "b", "aa", "ab", "ba", "bb"]),
        ("w: Words of length 1 over 01", ["0", "1"]),
        ("n: 1..2\nx: [a, b]", ["1 a", "1 b", "2 a", "2 b"]),
        ("n, m: [[1, 2], [3, 5]]", ["1 2", "3 5"]),
    ],
)
def test_values(text, expected):
    assert variants(text) == expected


def test_symbols_of_several_letters_stay_apart():
    assert variants("w: words of length 2", alphabet="id +")[1] in ("id +", "+ id")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("n = 2 to 6", "with a colon"),
        ("n:", "with a colon"),
        ("n: 5", "not understood"),
        ("n: 1, 2, ..., 9", "not understood"),
        ("n: 2 to 4, 7", "not understood"),
        ("n: 6 to 2", "no value"),
        ("n: [1, 1]", "listed twice"),
        ("n: 1 to 999999999", "999,999,999 values"),
        ("w: words of length 1 to 999999999", "at most 30 symbols"),
        ("n: 1 to 30\nm: 1 to 30", "900 variants"),
        ("n, m: [1, 2]", "2 names, but a row has 1"),
        ("n: [1]\nm, n: [[1, 2]]", "given twice"),
        ("my n: [1]", "cannot be a parameter’s name"),
        ("given: 5 generated", "only for these types"),
    ],
)
def test_faults(text, message):
    with pytest.raises(ParameterError, match=message):
        variants(text)


def test_only_a_parameters_own_name_is_replaced():
    text = r"a^{{{n}}} {{m}} {{ n }} {{a, b}} {{n}}"
    assert filled(text, {"n": r"{{n}}\1"}) == r"a^{{{n}}\1} {{m}} {{ n }} {{a, b}} {{n}}\1"


@given(
    st.lists(
        st.text(st.characters(codec="utf-8", categories=["L", "N", "P", "S", "Zs"]) | st.just("\n")),
        min_size=1,
    )
)
def test_the_form_gives_back_any_values(values):
    assert read_parameters(parameters_text({"x": values})) == {"x": values}
