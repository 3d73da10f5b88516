from dataclasses import replace

import pytest
from hypothesis import assume, given

import engine
from tests.engine.strategies import all_words, language, models, nfas
from tests.examples import examples

HEADER = '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n'
STATES = (
    '<state id="7" name="left"><x>10.5</x><y>20.0</y><initial/></state>\n'
    '<state id="3" name="right"><x>110.0</x><y>20.0</y><final/></state>\n'
)


def automaton(*labels, states=STATES, target=3):
    moves = "".join(
        f"<transition><from>7</from><to>{target}</to><read>{label}</read></transition>\n" for label in labels
    )
    return f"{HEADER}<structure><type>fa</type><automaton>\n{states}{moves}</automaton></structure>"


def expression(text):
    return f"{HEADER}<structure><type>re</type><expression>{text}</expression></structure>"


def grammar(*rows):
    rules = "".join(
        "<production><left>{}</left><right>{}</right></production>".format(*row.split(">")) for row in rows
    )
    return f"{HEADER}<structure><type>grammar</type>{rules}</structure>"


def read(text, alphabet="01", **options):
    return engine.read(text.encode(), name="answer.jff", alphabet=alphabet, **options)


def words(model, longest=3):
    return {"".join(word) for word in all_words(model.alphabet, longest) if engine.accepts(model, word)}


def refusal(text, **options):
    with pytest.raises(engine.InputError) as refused:
        read(text, **options)
    return refused.value.problems[0]


def test_names_and_positions_are_kept():
    model = read(automaton("0"))
    assert (model.states, model.positions) == (("left", "right"), ((10.5, 20.0), (110.0, 20.0)))


@pytest.mark.parametrize(
    ("text", "alphabet", "expected", "is_noted"),
    [
        (automaton(""), "01", {""}, False),
        (automaton("01"), "01", {"01"}, True),
        (automaton("[0-1]"), "012", {"0", "1"}, False),
        (automaton("0,1"), "01,", {"0,1"}, True),
        (automaton("0, 1"), "01", {"0", "1"}, True),
        (automaton("0,1"), None, {"0", "1"}, True),
        (automaton("0|λ"), "01", {"0", ""}, True),
        (automaton("0..1"), "012", {"0", "1"}, True),
        (automaton("λ"), "0λ", {"λ"}, False),
        (automaton("E"), "01", {""}, True),
        (automaton("0 "), "01", {"0"}, True),
        (automaton(" "), "0 ", {" "}, False),
        (automaton("&lt;"), "<", {"<"}, False),
        (expression("(0+!)1"), "01", {"01", "1"}, False),
        (expression("0|1"), "01|", {"0|1"}, False),
        (expression("0|1+00"), "01", {"0", "1", "00"}, True),
        (expression("0+1"), "01+", {"0", "1"}, False),
        (grammar("T>0S", "S>", "S>1"), "01", {"0", "01"}, False),
        (grammar("S>0S1", "S>λ", ">1"), "01", {"", "01"}, True),
        (grammar("S>0 | 1 A", "A>epsilon"), "01", {"0", "1"}, True),
        (grammar("S>0S'", "S'>1"), "01", {"01"}, True),
        (grammar("S>0", "S>1B"), "01", {"0"}, True),
        (grammar("S>AB", "AB>BA", "A>0", "B>1"), "01", {"01", "10"}, False),
    ],
)
def test_jflaps_meaning_holds_unless_the_alphabet_rules_it_out(text, alphabet, expected, is_noted):
    model = read(text, alphabet)
    assert (words(model), bool(model.notes)) == (expected, is_noted)


def test_version_4_has_no_wrapper_and_no_names():
    text = automaton("0").replace("<automaton>", "").replace("</automaton>", "").replace(' name="left"', "")
    assert read(text).states == ("q7", "right")


def test_states_that_share_a_name_stay_apart():
    model = read(automaton("0").replace('"right"', '"left"'))
    assert (model.states, words(model)) == (("left", "left (2)"), {"0"})


def state_8(tag, number):
    return f"<{tag}><name>s{number}</name><id>{number}</id></{tag}>"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            '<structure type="editor_panel"><structure type="transition_graph"><structure type="fsa">'
            f'<structure type="start_state">{state_8("state", 1)}</structure>'
            f'<structure type="final_states">{state_8("state", 0)}</structure>'
            f'<structure type="state_set">{state_8("state", 0)}{state_8("state", 1)}</structure>'
            '<structure type="transition_set"><fsa_trans><input>1</input>'
            f"{state_8('from', 1)}{state_8('to', 0)}"
            "</fsa_trans></structure></structure></structure></structure>",
            {"1"},
        ),
        (
            '<structure type="grammar"><structure type="start_var"><value>S</value></structure>'
            '<structure type="production_set"><production><rhs/><lhs>A</lhs></production>'
            "<production><rhs>0A1</rhs><lhs>S</lhs></production></structure></structure>",
            {"01"},
        ),
        (
            '<structure type="regex"><structure type="exp"><exp>0+11</exp></structure></structure>',
            {"0", "11"},
        ),
    ],
)
def test_version_8(body, expected):
    assert words(read(HEADER + body)) == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encoding_line_ends_and_a_title_make_no_difference(encoding):
    text = automaton("0").replace("left", "début")
    assert engine.read(f"Answer 1\n{text}".replace("\n", "\r\n").encode(encoding), "a.jff", "01") == read(
        text
    )


@pytest.mark.parametrize(
    ("text", "kind", "code", "line", "said"),
    [
        (automaton("0").replace("<initial/>", ""), None, "no-start-state", None, "Initial"),
        (automaton("0", target=9), None, "unknown-state", 5, "“9”"),
        (automaton("0", "2"), None, "unknown-symbol", 6, "“2”"),
        (automaton(""), "dfa", "not-deterministic", 5, "“left”"),
        (automaton("01"), "dfa", "several-symbols", 5, "“01”"),
        (automaton("0")[:-30], None, "bad-xml", 5, "cut short"),
        (
            automaton("0"),
            "regex",
            "wrong-kind",
            None,
            "holds a finite automaton. Expected a regular expression",
        ),
        (automaton("0").replace(">fa<", ">pda<"), "nfa", "wrong-kind", None, "pushdown"),
        (grammar("S>AB", "AB>0"), "cfg", "not-context-free", 2, "“AB”"),
        (expression("(0+1"), None, "unclosed-bracket", 2, "never closed"),
        (f"{HEADER}<svg/>", "dfa", "wrong-kind", None, "a picture"),
        ("0*1", None, "bad-xml", None, "not XML"),
        ('<!DOCTYPE s [<!ENTITY e "0">]><structure>&e;</structure>', None, "unsafe-xml", None, "entities"),
        ('<!DOCTYPE s SYSTEM "other.dtd"><structure/>', None, "unsafe-xml", None, "document type"),
    ],
)
def test_refusals(text, kind, code, line, said):
    problem = refusal(text, kind=kind)
    assert (problem.code, problem.line) == (code, line)
    assert said in problem.message


def test_an_unrestricted_grammar_is_never_said_to_reject_without_proof():
    endless = read(grammar("S>SA", "S>0", "AA>"))
    assert (engine.accepts(endless, "0"), engine.accepts(endless, "")) == (
        True,
        False,
    )
    assert engine.accepts(read(grammar("S>SA", "S>0", "AA>", "0A>1")), "11") is None


@examples(300)
@given(models())
def test_writing_then_reading_keeps_the_language(model):
    assume(model.kind != "regex" or engine.compare(model, engine.parse("∅", "regex")).missing is not None)
    assert language(read(engine.write(model, "jflap"), model.alphabet), 4) == language(model, 4)


@given(nfas(most_starts=1))
def test_writing_keeps_names_and_positions(nfa):
    names = ["<b>", "a & b", '"q"', "q₃", "é"][: len(nfa.states)]
    drawn = replace(nfa, states=tuple(names), positions=tuple((10.0 * n, 5.5) for n in range(len(names))))
    again = read(engine.write(drawn, "jflap"), "ab")
    assert (again, again.positions) == (drawn, drawn.positions)


@pytest.mark.parametrize(("text", "kind"), [("∅", "regex"), ("S -> 'A'", "cfg"), ("{a^n}", "language")])
def test_what_jflap_cannot_express_is_not_written(text, kind):
    with pytest.raises(engine.InputError, match="JFLAP has no way"):
        engine.write(engine.parse(text, kind), "jflap")
