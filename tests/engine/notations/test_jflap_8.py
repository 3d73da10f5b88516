"""Machines in the format of JFLAP 8."""

import pytest

import engine
from tests.engine.notations.test_jflap import state_8
from tests.engine.strategies import AB, all_words


def part(name, content):
    return f'<structure type="{name}">{content}</structure>'


def fields(**texts):
    return "".join(f"<{tag}>{text}</{tag}>" for tag, text in texts.items())


def machine(kind, moves, *parts):
    """States 0 to 2, of which the last is final."""
    arrows = "".join(
        f"<transition>{state_8('to', target)}{label}{state_8('from', source)}</transition>"
        for source, label, target in moves
    )
    body = [
        part("transition_set", arrows),
        part("state_set", "".join(state_8("state", number) for number in (2, 0, 1))),
        part("start_state", state_8("state", 0)),
        part("final_states", state_8("state", 2)),
        *parts,
    ]
    points = "".join(
        f"<state_point>{fields(state=n, point=fields(x=100 * n, y=50))}</state_point>" for n in range(3)
    )
    graph = f"{part(kind, ''.join(body))}<state_point_map>{points}</state_point_map>"
    return part("editor_panel", part("transition_graph", graph))


def outputs(*entries):
    return part(
        "output_set",
        "".join(f"<output_func>{state_8('state', n)}{label}</output_func>" for n, label in entries),
    )


def step(source, target, *tapes):
    actions = (
        fields(**{f"read{n}": read, f"write{n}": write, f"move{n}": move})
        for n, (read, write, move) in enumerate(tapes)
    )
    return source, "".join(actions), target


def turing(*moves, tapes=1, blank="□"):
    return machine("turing", moves, fields(tapes=tapes), part("blank_symbol", fields(value=blank)))


def read(text):
    return engine.read(text.encode(), "answer.jflap", "ab")


def accepted(text):
    model = read(text)
    return {"".join(word) for word in all_words(AB, 4) if engine.accepts(model, word)}


PUSHDOWN = machine(
    "pda",
    [
        (0, fields(input="a", pop="$", push="A$"), 0),
        (0, fields(input="a", pop="A", push="AA"), 0),
        (0, fields(input="", pop="", push=""), 1),
        (1, fields(input="b", pop="A", push=""), 1),
        (1, fields(input="", pop="$", push=""), 2),
    ],
    part("BOS_symbol", fields(value="$")),
)
TO_AND_FRO = [(0, fields(input="a"), 1), (0, fields(input="b"), 0), (1, fields(input="a"), 0)]
MEALY = machine(
    "mealy_machine",
    TO_AND_FRO,
    outputs(*((n, fields(input=read, output=out)) for n, read, out in [(0, "a", "x"), (1, "a", "yz")])),
)
MOORE = machine("moore_machine", TO_AND_FRO, outputs((0, fields(output="0")), (1, fields(output="1"))))
COPYING = turing(step(0, 0, "aaR", "□aR"), step(0, 1, "bbR", "□□L"), step(1, 2, "□□S", "aaS"), tapes=2)


def test_a_stack_starts_with_the_symbol_in_the_file():
    assert accepted(PUSHDOWN) == {"", "ab", "aabb"}


def test_names_and_positions_are_kept():
    model = read(PUSHDOWN)
    assert dict(zip(model.states, model.positions, strict=True)) == {f"s{n}": (100 * n, 50) for n in range(3)}


@pytest.mark.parametrize(("text", "expected"), [(MEALY, "xyz"), (MOORE, "0010")], ids=["mealy", "moore"])
def test_outputs_are_found_in_their_own_list(text, expected):
    assert "".join(engine.transduce(read(text), "baa")) == expected


def test_tapes_are_numbered_from_zero():
    assert accepted(COPYING) == {"ab", "aab", "aaab"}


def test_the_file_names_its_blank():
    assert accepted(turing(step(0, 1, "aaR"), step(1, 2, "BBS"), blank="B")) == {"a"}


@pytest.mark.parametrize("sign", "~!")
def test_a_sign_that_is_a_wildcard_in_jflap_7_is_a_plain_symbol(sign):
    assert accepted(turing(step(0, 1, f"a{sign}S"), step(0, 1, "bbS"), step(1, 2, f"{sign}aS"))) == {
        "".join(word) for word in all_words(AB, 4) if word[:1] == ("a",)
    }


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (machine("block_tm", []), "building blocks"),
        (turing(step(0, 2, "aaR"), step(2, 1, "aaR")), "out of a final state"),
        (machine("pda", [], part("stack_alph", fields(symbol="Z0"))), "several characters, “Z0”"),
        (machine("pda", [], part("BOS_symbol", fields(value="Z0"))), "several characters, “Z0”"),
    ],
    ids=["blocks", "final", "stack", "marker"],
)
def test_what_could_be_misread_is_refused(text, cause):
    with pytest.raises(engine.InputError, match=cause):
        read(text)
