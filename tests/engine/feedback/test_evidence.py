import pytest
from hypothesis import given

import engine
from engine.feedback.evidence import evidence_for
from tests.engine.strategies import AB, all_words, expressions, grammars, language, nfas
from tests.examples import examples


def evidence(text, kind, word):
    return evidence_for(engine.parse(text, kind, "ab"), tuple(word), "trial")


def test_an_nfa_shows_its_state_sets_and_where_the_last_dies():
    found = evidence("start: p\naccept: r\np -a-> q\np -a-> r\nq -b-> r\nr -ε-> s", "nfa", "abab")
    assert found["run"] == [["p"], ["q", "r", "s"], ["r", "s"], []]
    assert (
        found["summary"]
        == "The last remaining run gets stuck after “ab”: there is no transition on “a” from “r” and “s”."
    )


def test_a_derivation_is_in_the_authors_own_rules():
    found = evidence("S -> aSb | T\nT -> ε", "cfg", "ab")
    assert found["derivation"] == ["S", "aSb", "aTb", "ab"]
    assert [(node["label"], node["parent"]) for node in found["tree"]] == [
        ("S", None), ("a", 0), ("S", 0), ("T", 2), ("", 3), ("b", 0)
    ]  # fmt: skip


def test_each_piece_of_an_expression_has_its_part_of_the_word():
    pieces = evidence("(ab + b)*aa b?", "regex", "abbaa")["pieces"]
    assert [tuple(piece.values()) for piece in pieces] == [
        (0, "(ab ∪ b)*aab?", "abbaa"),
        (1, "(ab ∪ b)*", "abb"),
        (2, "ab ∪ b", "ab"),
        (2, "ab ∪ b", "b"),
        (1, "a", "a"),
        (1, "a", "a"),
        (1, "b?", ""),
    ]


@pytest.mark.parametrize(
    ("text", "kind", "word", "part"),
    [
        ("S -> aSb | ε | abU\nU -> aU", "cfg", "abab", "begins with “aba”. It can get as far as “ab”."),
        ("S -> aSb | ε", "cfg", "aab", "a longer word that begins with “aab”, but not “aab” itself"),
        ("S -> aS", "cfg", "a", "no word at all"),
        ("a^+", "regex", "", "at least one symbol"),
        ("a^3 + b∅", "regex", "b", "The expression matches no word that begins with “b”."),
    ],
)
def test_a_missing_word_is_followed_as_far_as_it_goes(text, kind, word, part):
    assert part in evidence(text, kind, word)["summary"]


@examples(60)
@given(nfas() | grammars() | expressions())
def test_evidence_agrees_with_the_language_and_spells_the_word(model):
    members = language(model, 3)
    for word in all_words(AB, 3):
        found = evidence_for(model, word, "trial")
        leaves = [node["label"] for node in found["tree"] if not node["is_variable"]]
        spelt = ["".join(leaves)] if leaves else [piece["text"] for piece in found["pieces"][:1]]
        if found["run"]:
            is_accepted = any(model.states.index(name) in model.accepting_states for name in found["run"][-1])
            assert is_accepted == (word in members)
        else:
            assert spelt == ["".join(word)] * (word in members)
