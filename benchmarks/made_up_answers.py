"""A made-up class's answers to eight problems, with copies planted among them.

The shares of each habit are guesses. They are not measured from a real class.
"""

import random
from dataclasses import dataclass, replace
from typing import NamedTuple

import engine
from assignments.diagrams.layout import placed
from engine.exercises.contract.diagram import diagram_of
from engine.exercises.contract.interface import Settings
from engine.models import Automaton, LabelledMachine

Move = tuple[int, str, int]
Point = tuple[float, float]


@dataclass(frozen=True)
class Draft:
    """A machine has `moves`. A grammar has `rules`, with a digit for each variable. An expression has one."""

    moves: tuple[Move, ...] = ()
    accepting: frozenset[int] = frozenset()
    rules: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    points: tuple[Point, ...] = ()
    is_file: bool = False
    is_textbook: bool = True
    is_hand_placed: bool = False

    @property
    def states(self) -> int:
        return 1 + max(max(source, target) for source, _, target in self.moves)


class Topic(NamedTuple):
    exercise_type: str
    kind: str
    settings: Settings
    textbook: list[Draft]  # the commonest first
    roundabout: list[Draft]  # right, but longer than they need to be


def _machine(accepting: str, moves: str) -> Draft:
    parts = [move.strip() for move in moves.split(";")]
    return Draft(
        tuple((int(p[0]), p[1:-1].strip(), int(p[-1])) for p in parts), frozenset(map(int, accepting))
    )


def _rules(*texts: str) -> list[Draft]:
    return [Draft(rules=tuple(text.split())) for text in texts]


def _target(target: str, kind: str = "regex") -> Settings:
    return {"alphabet": "a b", "target_kind": kind, "target": target}


_COUNTING = (
    "0 a/X,R 1; 1 a/a,R 1; 1 Y/Y,R 1; 1 b/Y,L 2; 2 a/a,L 2; 2 Y/Y,L 2; 2 X/X,R 0; 0 Y/Y,R 3; 3 Y/Y,R 3"
)
_ERASING = "0 a/_,R 1; 1 a/a,R 1; 1 b/b,R 1; 1 _/_,L 2; 2 b/_,L 3; 3 a/a,L 3; 3 b/b,L 3; 3 _/_,R 0; 0 _/_,R 4"
_ENDS_WITH_AB = _machine("2", "0a1;0b0;1a1;1b2;2a1;2b0")
TOPICS = [
    Topic(
        "dfa", "dfa", _target("(a+b)*ab"), [_ENDS_WITH_AB],
        [
            _machine("2", "0a1;0b3;1a1;1b2;2a1;2b3;3a1;3b3"),
            _machine("4", "0a1;0b2;1a3;1b4;2a5;2b6;3a3;3b4;4a5;4b6;5a3;5b4;6a5;6b6"),
        ],
    ),
    Topic(
        "dfa", "dfa", _target("(a+b)*abaab(a+b)*"),
        [_machine("5", "0a1;0b0;1a1;1b2;2a3;2b0;3a4;3b2;4a1;4b5;5a5;5b5")], [],
    ),
    Topic(
        "nfa", "nfa", _target("(a+b)*a(a+b)(a+b)"), [_machine("3", "0a0;0b0;0a1;1a2;1b2;2a3;2b3")],
        [_machine("45", "0a0;0b0;0a1;1a2;1b3;2a4;2b4;3a5;3b5")],
    ),
    Topic(
        "nfa_to_dfa", "dfa",
        {"alphabet": "a b", "given": "start: 0\naccept: 2\n0 -a,b-> 0\n0 -a-> 1\n1 -a,b-> 2"},
        [_machine("23", "0a1;0b0;1a2;1b3;2a2;2b3;3a1;3b0")], [],
    ),
    Topic(
        "regex", "regex", _target("b*(ab*ab*)*"), _rules("b*(ab*ab*)*", "(b+ab*a)*", "(b*ab*a)*b*"),
        _rules("(b*ab*ab*)*+b*", "b*(b*ab*ab*)*b*", "(b+aa+ab*a)*"),
    ),
    Topic(
        "cfg", "cfg", _target("S -> aSbS | bSaS | ε", "cfg"),
        _rules("0a0b0 0b0a0 0", "0a0b 0b0a 000 0", "0a2 0b1 0 1a0 1b11 2b0 2a22"),
        _rules("0a0b 0b0a 000 0ab 0ba 0", "0a0b 0b0a 000 0ab0 0ba0 00ab 00ba 0"),
    ),
    Topic(
        "pda", "pda", _target("S -> aSb | ε", "cfg"),
        [
            _machine("2", "0 a,Z/AZ 0; 0 a,A/AA 0; 0 b,A/ε 1; 1 b,A/ε 1; 1 ε,Z/Z 2; 0 ε,Z/Z 2"),
            _machine("2", "0 a,ε/A 0; 0 ε,ε/ε 1; 1 b,A/ε 1; 1 ε,Z/ε 2"),
            _machine("03", "0 a,Z/AZ 1; 1 a,A/AA 1; 1 b,A/ε 2; 2 b,A/ε 2; 2 ε,Z/Z 3"),
        ], [],
    ),
    Topic(
        "tm", "tm", _target("S -> aSb | ε", "cfg"),
        [_machine("4", f"{_COUNTING}; 3 _/_,R 4; 0 _/_,R 4"), _machine("4", _ERASING)], [],
    ),
]  # fmt: skip
_PLAIN_NAMES = ["q0 q1 q2 q3 q4 q5 q6 q7 q8 q9", "s0 s1 s2 s3 s4 s5 s6 s7 s8 s9", "A B C D E F G H I J"]
_TELLING_NAMES = "start sawA sawAB gotB loop back scan done last first match check more next final"
_WHIMS = """apple pear plum mango lemon cherry melon grape peach kiwi cat dog fox owl bear wolf lion tiger
    mouse horse red green blue pink black white amber teal mars venus earth pluto saturn luna rome paris oslo
    lima cairo tokyo foo bar baz inicio medio anfang mitte ziel debut milieu"""


def honest(topic: Topic, chance: random.Random) -> Draft:
    """Return a right answer: mostly a textbook's, sometimes a longer one that many find, or one's own."""
    roll = chance.random()
    if roll < 0.15 and topic.roundabout:
        return replace(_favouring_first(topic.roundabout, chance), is_textbook=False)
    draft = _favouring_first(topic.textbook, chance)
    if roll > 0.85 and topic.exercise_type != "nfa_to_dfa":
        for _ in range(chance.choices((1, 2, 3), (6, 3, 1))[0]):
            draft = replace(_padded(draft, topic, chance), is_textbook=False)
    return draft


def _favouring_first(drafts: list[Draft], chance: random.Random) -> Draft:
    return chance.choices(drafts, [1 / (rank + 1) ** 2 for rank in range(len(drafts))])[0]


def _padded(draft: Draft, topic: Topic, chance: random.Random) -> Draft:
    """Split a state in two, or add a rule or an alternative that changes nothing."""
    if topic.kind == "regex":
        words = ["ε", "b*", "aa", "b", "aba", "(aa)*", "ab*a", "bb", "b*aab*", "abba"]
        return replace(draft, rules=(f"{draft.rules[0]}+{chance.choice(words)}",))
    if topic.kind == "cfg":
        bodies = ["ab", "ba", "ab0", "0ab", "ba0", "0ba", "abab", "aabb", "abba", "a0b0", "aa0bb", "0a0b"]
        return replace(draft, rules=tuple(dict.fromkeys([*draft.rules, f"0{chance.choice(bodies)}"])))
    moves, twin = list(draft.moves), draft.states
    entries = [n for n, move in enumerate(moves) if sum(m[2] == move[2] for m in moves) > 1 or move[2] == 0]
    if not entries:
        return draft
    source, label, state = moves[entry := chance.choice(entries)]
    moves += [(twin, read, target) for origin, read, target in moves if origin == state]
    moves[entry] = (source, label, twin)
    accepting = draft.accepting | ({twin} if state in draft.accepting else set())
    return replace(draft, moves=tuple(moves), accepting=accepting)


def slipped(draft: Draft, topic: Topic, chance: random.Random) -> Draft:
    """Make one mistake. Half of them are among the few that everybody makes."""
    chance = random.Random(chance.randrange(3)) if chance.random() < 0.5 else chance
    draft = replace(draft, is_textbook=False)
    if topic.kind == "regex":
        text = draft.rules[0]
        place = chance.choice([n for n, sign in enumerate(text) if sign in "*ab"])
        swapped = {"*": "", "a": "b", "b": "a"}[text[place]]
        return replace(draft, rules=(text[:place] + swapped + text[place + 1 :],))
    if topic.kind == "cfg":
        lost = chance.choice([rule for rule in draft.rules if rule != "0"])
        return replace(draft, rules=tuple(rule for rule in draft.rules if rule != lost))
    moves = list(draft.moves)
    source, label, _ = moves[place := chance.randrange(len(moves))]
    moves[place] = (source, label, chance.randrange(draft.states))
    return replace(draft, moves=tuple(moves))


def named(draft: Draft, chance: random.Random, *, is_plain: bool = False) -> Draft:
    if not draft.moves:
        return replace(draft, names=("S", *chance.sample("ABTUXY", 2)))
    roll = 0 if is_plain else chance.random()
    if roll < 0.85:
        return replace(draft, names=tuple(chance.choices(_PLAIN_NAMES, (7, 2, 1))[0].split()))
    return replace(draft, names=tuple(chance.sample((_TELLING_NAMES if roll < 0.98 else _WHIMS).split(), 10)))


def drawn(draft: Draft, topic: Topic, habit: str, chance: random.Random) -> Draft:
    """Place the states as someone with this habit would."""
    if not draft.moves:
        return draft
    count = draft.states
    if habit == "types":
        diagram = diagram_of(engine.parse(text_of(draft, topic), topic.kind, "ab"))
        places = {s["name"]: (s["x"] or 0, s["y"] or 0) for s in placed(diagram)["states"]} if diagram else {}
        return replace(draft, points=tuple(places.get(name, (0, 0)) for name in draft.names[:count]))
    if habit == "presses the button":
        return replace(draft, points=tuple((120 * (n % 4), 120 * (n // 4)) for n in range(count)))
    if habit == "uses the template":
        given = drawn(topic.textbook[0], topic, "uses JFLAP", random.Random(0)).points[:count]
        added = [(chance.randint(100, 600), chance.randint(350, 450)) for _ in range(count - len(given))]
        return replace(draft, points=(*given, *added), is_file=True)
    columns = chance.choice((count, count, 3, 4))
    left, top, step = chance.uniform(50, 200), chance.uniform(60, 220), chance.gauss(140, 22)
    wobble, grid = chance.choice((3, 8, 15, 30)), 10 if habit == "draws" else 1
    points = [(left + step * (n % columns), top + step * (n // columns)) for n in range(count)]
    points = [(chance.gauss(x, wobble + 5), chance.gauss(y, wobble)) for x, y in points]
    snapped = tuple((grid * round(x / grid), grid * round(y / grid)) for x, y in points)
    return replace(draft, points=snapped, is_file=habit != "draws", is_hand_placed=True)


def disguised(draft: Draft, nudge: int, chance: random.Random) -> Draft:
    """Rename and reorder, shift the drawing, and move each state by up to `nudge` pixels each way."""
    right, down = 10 * chance.randint(-4, 20), 10 * chance.randint(-4, 20)
    step = 1 if draft.is_file else 10
    steps = range(-nudge, nudge + 1, step)
    points = [(x + right + chance.choice(steps), y + down + chance.choice(steps)) for x, y in draft.points]
    names = named(draft, chance, is_plain=True).names
    return replace(
        draft,
        moves=tuple(chance.sample(draft.moves, len(draft.moves))),
        rules=draft.rules[:1] + tuple(chance.sample(draft.rules[1:], len(draft.rules[1:]))),
        names=tuple(chance.sample(names, len(names))) if draft.moves else names,
        points=tuple(points),
    )


def text_of(draft: Draft, topic: Topic) -> str:
    names = draft.names
    if topic.kind == "regex":
        return draft.rules[0]
    if topic.kind == "cfg":
        spelt = [[names[int(sign)] if sign.isdigit() else sign for sign in rule] for rule in draft.rules]
        return "\n".join(f"{head} -> {''.join(body) or 'ε'}" for head, *body in spelt)
    lines = [f"start: {names[0]}", f"accept: {', '.join(names[state] for state in sorted(draft.accepting))}"]
    return "\n".join(lines + [f"{names[a]} -{label}-> {names[b]}" for a, label, b in draft.moves])


class Sent(NamedTuple):
    data: bytes
    file_name: str
    layout: list[tuple[str, float, float]]


def sent(draft: Draft, topic: Topic) -> Sent:
    text = text_of(draft, topic)
    places = dict(zip(draft.names, draft.points, strict=False))
    try:
        model = engine.parse(text, topic.kind, "ab") if draft.is_file else None
    except engine.InputError:  # A slip has cut off a state. The text is sent, and is invalid.
        model = None
    if isinstance(model, Automaton | LabelledMachine):
        model = replace(model, positions=tuple(places.get(name, (0, 0)) for name in model.states))
        return Sent(engine.write(model, "jflap").encode(), "answer.jff", [])
    return Sent(text.encode(), "", [(name, x, y) for name, (x, y) in places.items()])
