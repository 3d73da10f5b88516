"""Inputs at the limits that the engine states, each with the call that does the most work on it."""

from collections.abc import Iterable, Iterator
from itertools import islice, product
from random import Random
from string import ascii_lowercase
from typing import NamedTuple

from engine.service.exercises import SettingValue

LETTERS = " ".join(ascii_lowercase)
SYMBOLS = ["a", "b", *map(chr, range(0x4E00, 0x4E00 + 254))]
WIDE = " ".join(SYMBOLS)
# Reviewing a target repeats much of the work of grading an answer, so only the costliest get both.
_REVIEWED = (
    "Σ^390000 over 26 symbols",
    "a range of counts",
    "a dense NFA",
    "many rules",
    "Σ with long pushes",
    "five branching tapes",
    "growing forms",
)
_PRACTISED = ("Σ^390000 over 26 symbols", "twelve variables", "repeated words")


class Extreme(NamedTuple):
    name: str
    call: str  # a method of the exercise; or "practice" or "trial", as those pages call the engine
    exercise: str
    settings: dict[str, SettingValue]
    answer: str = ""


class Description(NamedTuple):
    name: str
    kind: str
    text: str
    alphabet: str = "a b"


def _machine(moves: Iterable[str], accepting: str = "q0") -> str:
    return "\n".join(["start: q0", f"accept: {accepting}", *moves])


def _words(length: int, count: int, letters: str = "ab") -> list[str]:
    return ["".join(word) for word in islice(product(letters, repeat=length), count)]


def _expressions(scale: int) -> Iterator[Description]:
    for name, text, alphabet in (
        ("Σ^390000 over 26 symbols", "Σ^390000", LETTERS),
        ("(Σ*)^190000 over 256 symbols", "(Σ*)^190000", WIDE),
        ("(a+b)^100000", "(a+b)^100000", "a b"),
        ("nested powers", "((a?)^400)^400", "a b"),
        ("a range of counts", "a{0,190000}", "a b"),
        ("Σ written out", "Σ" * (390_000 // scale), WIDE),
        ("a long word", "ab" * (195_000 // scale), "a b"),
        ("stars in a row", "a" + "*" * (390_000 // scale), "a b"),
        ("nested stars", "(" * 999 + "a" + "b)*" * 999, "a b"),
        ("a long union", "+".join(_words(15, 24_000 // scale)), "a b"),
        ("a late symbol over 256", "Σ*aΣ^250", WIDE),
        ("nested ^+ where ⁺ is a symbol", "(" * 40 + "a" + "b)^+" * 40, "a b ⁺"),
    ):
        yield Description(name, "regex", text, alphabet)


def _automata(scale: int) -> Iterator[Description]:
    size, chance = 20_000 // scale, Random(0)
    ring = [f"q{n} -a-> q{(n + 1) % size}" for n in range(size)]
    jumps = [f"q{n} -b-> q{chance.randrange(size)}" for n in range(size)]
    yield Description("a random DFA", "dfa", _machine(ring + jumps))
    yield Description("a partial DFA over 256 symbols", "dfa", _machine(ring), WIDE)
    skips = [f"q{n} -a,ε-> q{n + 1}" for n in range(size - 1)]
    yield Description("a chain of ε moves", "nfa", _machine(skips, f"q{size - 1}"))
    everywhere = ",".join(f"q{n}" for n in range(300 // scale))
    dense = (f"q{n} -a,ε-> {{{everywhere}}}" for n in range(300 // scale))
    yield Description("a dense NFA", "nfa", _machine(dense))
    wide = [f"q{n} -Σ-> q{n + 1}" for n in range(1, 500)]
    yield Description(
        "an NFA over 256 symbols", "nfa", _machine(["q0 -Σ-> q0", "q0 -a-> q1", *wide], "q500"), WIDE
    )
    yield Description("Σ on every arrow", "nfa", _machine(["q0 -Σ-> q0"] * (80_000 // scale)), WIDE)
    repeated = f"q0 -{','.join(['Σ'] * 600)}-> q0"
    yield Description("Σ many times on an arrow", "nfa", _machine([repeated] * (500 // scale)), WIDE)
    members = ",".join(f"q{n}" for n in range(size))
    yield Description("Q many times as accepting", "nfa", _machine(ring, "Q, " * 5 * size + f"{{{members}}}"))


def _grammars(scale: int) -> Iterator[Description]:
    size = 30_000 // scale
    for name, text in (
        ("one long rule", "S -> aSb | " + "ab" * (149_000 // scale)),
        ("a rule of 2,000 symbols", "S -> aSb | ε | " + "ba" * 1_000),
        ("a long nullable rule", f"S -> {'A' * (240_000 // scale)}\nA -> a | ε"),
        ("many rules", "S -> SS | " + " | ".join(_words(14, 16_000 // scale))),
        ("a chain of unit rules", "\n".join(f"<v{n}> -> <v{n + 1}> | a" for n in range(size))),
        ("a chain of variables", "\n".join(f"<v{n}> -> a<v{n + 1}>b | ε" for n in range(size))),
        ("doubling rules", "\n".join(f"<v{n}> -> <v{n + 1}><v{n + 1}>" for n in range(60)) + "\n<v60> -> a"),
        (
            "doubling of ε",
            "\n".join(f"<v{n}> -> <v{n + 1}><v{n + 1}>" for n in range(60)) + "\n<v60> -> ε | a",
        ),
    ):
        yield Description(name, "cfg", text)
    yield Description(
        "palindromes over 256 symbols", "cfg", "S -> ε | " + " | ".join(f"{s}S{s}" for s in SYMBOLS), WIDE
    )
    names = [f"s{n:03}" for n in range(254)]
    text = "S -> a | " + " ".join(names * (700 // scale))
    yield Description("long symbols", "cfg", text, " ".join(["a", "b", *names]))
    yield Description("growing forms", "unrestricted", "S -> SS | aS | b\naS -> SaS | ε")
    yield Description(
        "many rewriting rules",
        "unrestricted",
        "S -> aSA | b\n" + "\n".join(f"A{word} -> {word}A" for word in _words(14, 9_000 // scale)),
    )
    shrinking = "\n".join(f"a<v{n}> -> a" for n in range(1_000))
    yield Description("many shortening rules", "unrestricted", f"S -> aS | b\n{shrinking}")
    yield Description("long forms", "unrestricted", f"S -> b | {'Sa' * (100_000 // scale)}\naS -> Sa")


def _machines(scale: int) -> Iterator[Description]:
    size = 20_000 // scale
    pushes = (f"q{n} -a, ε/{'AB' * 50}-> q{(n + 1) % (size // 3)}" for n in range(size // 3))
    yield Description("long pushes", "pda", _machine([*pushes, "q0 -b, A/ε; b, B/ε-> q0"]))
    yield Description("pushes without end", "pda", _machine([f"q0 -ε, ε/{'A' * 100}; a, A/ε; ε, ε/B-> q0"]))
    pairs = product(range(200 // scale), repeat=2)
    yield Description("a dense PDA", "pda", _machine(f"q{p} -a,ε/A;b,A/ε->q{q}" for p, q in pairs))
    wide = [f"q{n} -Σ, ε/{'A' * 100}-> q{(n + 1) % 780}" for n in range(780)]
    yield Description("Σ with long pushes", "pda", _machine(wide), WIDE)
    yield Description("a PDA past the limit", "pda", _machine(wide * (8 // scale)), WIDE)
    walk = [f"q{n} -Σ/Σ, R-> q{(n + 1) % 780}" for n in range(780)]
    yield Description("Σ on a tape", "tm", _machine([*walk, "q1 -_/_, S-> f"], "f"), WIDE)
    yield Description("a Turing machine past the limit", "tm", _machine(walk * (48 // scale)), WIDE)
    yield Description(
        "branching without end", "tm", _machine(["q0 -~/a, R; ~/b, R; ~/a, L-> q0", "q0 -c/c, S-> f"], "f")
    )
    tapes = (" | ".join(f"~/{symbol}, {way}" for way in "RLRLR") for symbol in "ab")
    yield Description("five branching tapes", "tm", _machine([f"q0 -{each}-> q0" for each in tapes], "none"))
    sweeps = ["q0 -a,b/a, R-> q0", "q0 -_/a, L-> q1", "q1 -a/a, L-> q1", "q1 -_/a, R-> q0"]
    yield Description("ever longer sweeps", "tm", _machine(sweeps, "none"))
    wild = (f'q{n // 100} -~/a, R | a/a, R | "x{n}"/a, R-> q0' for n in range(size))
    yield Description("many wildcards", "tm", _machine(wild, "none"))


def _sets(scale: int) -> Iterator[Description]:
    variables = "ijklmnpqrstu"
    powers = " ".join(f"{'ab'[n % 2]}^{name}" for n, name in enumerate(variables))
    for name, text in (
        ("a huge power", "{ a^999999999 }"),
        ("a long word in a set", "{ a^99999 b^99999 a^99999 }"),
        ("a huge slope", "{ a^(7000000n) | n >= 0 }"),
        ("a huge remainder", "{ w | |w| mod 999999937 = 5 }"),
        ("several remainders", "{ w | #a(w) mod 139 = 0 and #b(w) mod 141 = 1 }"),
        ("towers of powers", "{ a^n | n^n^n^n > 9^9^9^9 }"),
        ("a huge product", "{ a^n b^m | " + "*".join(["(n+2)^500"] * 50) + " > m }"),
        ("large primes", "{ a^n b^m a^k | 268000000 + n + m + k is prime }"),
        ("twelve variables", f"{{ {powers} | {' + '.join(variables[:6])} = {' + '.join(variables[6:])} }}"),
        (
            "many conditions",
            f"{{ {powers} | "
            + " and ".join(f"{p} < {q} + {n + 9}" for n, (p, q) in enumerate(product(variables, repeat=2)))
            + " }",
        ),
        ("nested powers in a set", "{ " + "(" * 25 + "a" + "b)^n" * 25 + " | n >= 0 }"),
        ("many listed words", "{" + ", ".join(_words(16, 55_000 // scale)) + "}"),
        ("a long listed word", "{" + "ab" * (3_900 // scale) + ", b}*"),
        ("a long part", "{ w | w contains a^5000 b }"),
        ("repeated words", "{ x y z x^R y z | x, y, z in Σ* }"),
    ):
        yield Description(name, "language", text)
    yield Description("counts over 256 symbols", "language", "{ w | #a(w) = #b(w) }", WIDE)
    yield Description("a remainder over 256 symbols", "language", "{ w | |w| mod 1000 = 0 }", WIDE)


def _jflap(kind: str, states: int, arrows: Iterable[tuple[int, int, str]], more: str = "") -> str:
    marks = {0: "<initial/>", states - 1: "<final/>"}
    nodes = "".join(f'<state id="{n}">{marks.get(n, "")}</state>' for n in range(states))
    edges = "".join(f"<transition><from>{p}</from><to>{q}</to>{label}</transition>" for p, q, label in arrows)
    return f"<structure><type>{kind}</type><automaton>{nodes}{edges}{more}</automaton></structure>"


def _files(scale: int) -> Iterator[Description]:
    yield Description(
        "JFLAP: a long label", "nfa", _jflap("fa", 2, [(0, 1, f"<read>{'a' * (10**6 // scale)}</read>")])
    )
    label = f"<read>{'Σ,' * (300_000 // scale)}a</read>"
    yield Description("JFLAP: Σ many times", "nfa", _jflap("fa", 2, [(0, 1, label)]), WIDE)
    label = f"<read>{','.join(['ab' * 5_000] * (96 // scale))}</read>"
    yield Description("JFLAP: many long labels", "nfa", _jflap("fa", 2, [(0, 1, label)]))
    stored = [
        (0, 0, f"<read>a,b,c,d}}{name}</read><write>{name}</write><move>R</move>")
        for name in ascii_lowercase[4:]
    ]
    yield Description("JFLAP: tape variables", "tm", _jflap("turing", 2, stored))
    choices = ",".join(map(chr, range(0x4E00, 0x4E00 + 20_000)))
    label = f"<read>{choices}}}w</read><write>w</write><move>R</move>"
    yield Description("JFLAP: a variable with many values", "tm", _jflap("turing", 2, [(0, 0, label)]))
    inner = '<state id="0"><initial/></state>'
    for depth in range(40):
        blocks = "".join(
            f'<block id="{n}"><tag>t{depth}</tag>{"" if n else "<initial/>"}</block>' for n in (0, 1)
        )
        moves = "".join(
            f"<transition><from>{n}</from><to>{1 - n}</to><read>{read}</read><move>R</move></transition>"
            for n, read in enumerate((SYMBOLS[depth], "!a"))
        )
        inner = f"{blocks}{moves}<t{depth}>{inner}</t{depth}>"
    yield Description(
        "JFLAP: nested blocks",
        "tm",
        f"<structure><type>turing</type><automaton>{inner}</automaton></structure>",
    )


def _unreadable(scale: int) -> Iterator[Description]:
    """Long lines of one sign, which are what makes a pattern backtrack."""
    size = 1_000_000 // scale
    yield Description("empty lines", "nfa", "\n" * size)
    for kind in ("nfa", "regex", "cfg", "language", "pda", "tm", "unrestricted"):
        yield Description(f"a long line as {kind}", kind, "q0 -a, (" + "a, (b) " * (size // 7))


def _against_a_small_model(description: Description) -> Iterator[Extreme]:
    name, kind, text, alphabet = description
    small: dict[str, SettingValue] = {"alphabet": alphabet, "target_kind": "regex", "target": "(ab)*b"}
    own: dict[str, SettingValue] = {"alphabet": alphabet, "target_kind": kind, "target": text}
    if kind != "language":  # which is never an answer
        yield Extreme(name, "grade", kind, small | {"partial_credit": 50}, text)
    if name in _PRACTISED:
        yield Extreme(name, "practice", kind, small, text)
    if kind == "language" or name in _REVIEWED:
        yield Extreme(name, "review", "cfg", own | {"partial_credit": 50})


def _given(descriptions: dict[str, Description]) -> Iterator[Extreme]:
    """Solutions are graded before they are shown, so they do the most."""
    for exercise, name in (
        ("regex_to_automaton", "Σ^390000 over 26 symbols"),
        ("regex_to_automaton", "(Σ*)^190000 over 256 symbols"),
        ("regex_to_automaton", "(a+b)^100000"),
        ("nfa_to_dfa", "a chain of ε moves"),
        ("remove_epsilon", "a dense NFA"),
        ("automaton_to_regex", "a random DFA"),
        ("automaton_to_grammar", "an NFA over 256 symbols"),
        ("minimise", "a random DFA"),
        ("minimise", "a partial DFA over 256 symbols"),
        ("grammar_to_pda", "a chain of variables"),
        ("grammar_to_automaton", "a chain of unit rules"),
        ("pda_to_grammar", "long pushes"),
        ("chomsky", "one long rule"),
        ("chomsky", "a long nullable rule"),
        ("greibach", "many rules"),
        ("ambiguity", "many rules"),
    ):
        settings: dict[str, SettingValue] = {
            "alphabet": descriptions[name].alphabet,
            "given": descriptions[name].text,
        }
        yield Extreme(name, "solution", exercise, settings)
    for exercise, name in (("minimise", "a partial DFA over 256 symbols"), ("chomsky", "one long rule")):
        settings = {"alphabet": descriptions[name].alphabet, "given": descriptions[name].text}
        yield Extreme(name, "review", exercise, settings)
    for name in ("(a+b)^100000", "a long word", "Σ written out", "many rules", "a dense PDA", "Σ on a tape"):
        _, kind, text, alphabet = descriptions[name]
        settings = {"alphabet": alphabet, "target_kind": kind, "target": text}
        yield Extreme(name, "trial", kind, settings, "ab" * 100)
    for name in ("(a+b)^100000", "a random DFA", "a chain of variables", "Σ on a tape", "a dense PDA"):
        _, kind, text, alphabet = descriptions[name]
        settings = {"alphabet": alphabet, "target_kind": kind, "target": text}
        play = "word: a^60 b^60\ni: 0, 2, 130"
        yield Extreme(
            name, "grade", "pumping", settings | {"lemma": "context_free", "pumping_length": 10}, play
        )
        listed = ", ".join(_words(12, 2_000))
        yield Extreme(f"{name}, with listed words", "review", "tm", settings | {"words_in": listed})
    for name, kind in (("Σ^390000 over 26 symbols", "regex"), ("a random DFA", "dfa"), ("many rules", "cfg")):
        _, _, text, alphabet = descriptions[name]
        settings = {"alphabet": alphabet, "target_kind": kind, "target": text}
        changed = text.replace("390000", "389999").replace("accept: q0", "accept: q1").replace("SS", "SSS")
        yield Extreme(f"{name}, against its like", "grade", kind, settings, changed)
    dfa = descriptions["a partial DFA over 256 symbols"]
    settings = {"alphabet": WIDE, "target_kind": "dfa", "target": dfa.text, "minimal": True}
    yield Extreme(f"{dfa.name}, to be minimal", "grade", "dfa", settings, dfa.text.replace("t: q0", "t: q1"))
    for operation, name in (
        ("star", "(a+b)^100000"),
        ("homomorphism", "many rules"),
        ("inverse_homomorphism", "palindromes over 256 symbols"),
        ("union", "a chain of variables"),
    ):
        _, kind, text, alphabet = descriptions[name]
        settings = {"alphabet": alphabet, "operation": operation, "answer_kind": "cfg"}
        settings |= {"first_kind": kind, "first": text, "other_kind": kind, "other": text}
        settings["homomorphism"] = f"a -> {'ab' * 10_000}, b -> a"
        yield Extreme(f"{operation} of {name}", "review", "closure", settings)


def _sheets(scale: int) -> Iterator[Extreme]:
    size = 1_000_000 // scale
    grammar: dict[str, SettingValue] = {
        "alphabet": "a b",
        "given": "S -> SS | a | b | ε",
        "word": "ab",
        "order": "any",
    }
    long_forms = f"S => {'S' * (size // 3)} => {'S' * (size // 3 + 1)}"
    yield Extreme(
        "long forms",
        "grade",
        "derivation",
        grammar | {"given": f"S -> SS | {'S' * (size // 4)}"},
        f"S => {'S' * (size // 4)} => {'S' * (size // 4 + 1)}",
    )
    yield Extreme("a long wrong form", "grade", "derivation", grammar, long_forms)
    linear = grammar | {"given": "S -> aS | ε", "word": "a" * (size // 10)}
    yield Extreme("a long word", "review", "derivation", linear)
    yield Extreme("a long word of left recursion", "review", "derivation", linear | {"given": "S -> Sa | ε"})
    yield Extreme("a long word", "review", "ambiguity", linear)
    names = [f"<v{n}>" for n in range(12_000 // scale)]
    rules = "\n".join(f"{name} -> a | {name}{name}" for name in names)
    table = grammar | {"given": rules, "word": "a" * 10}
    yield Extreme("many variables", "review", "cyk", table)
    language: dict[str, SettingValue] = {
        "alphabet": "a b",
        "target_kind": "language",
        "target": "{a^n b^n | n >= 0}",
    }
    words = language | {"count_in": 1, "count_out": 0}
    yield Extreme("a long word", "grade", "words", words, "in: " + "a" * (size - 10))
    stars = words | {"target": "{a, aa}*"}
    yield Extreme("a long word under a star", "grade", "words", stars, "in: " + "a" * (size - 10))
    counted = words | {"target": "{ w | #a(w) = #b(w) }"}
    yield Extreme("a long word to count", "grade", "words", counted, "in: " + "a" * (size - 10))
    parsed = words | {"target_kind": "cfg", "target": "S -> Sa | ε"}
    yield Extreme("a long word to parse", "grade", "words", parsed, "in: " + "a" * (size - 10))
    cut = words | {"target": "{ x y x | x, y in Σ* }"}
    yield Extreme("a long word to cut", "grade", "words", cut, "in: b" + "a" * 4_000)
    stack = words | {"target_kind": "pda", "target": _machine(["q0 -a, ε/AAAA-> q0"], "none")}
    yield Extreme("a long word on a stack", "grade", "words", stack, "in: " + "a" * (size // 10))
    dominoes: dict[str, SettingValue] = {"alphabet": "a b", "dominoes": "a / aa\naa / a\nb / ab"}
    yield Extreme("a long sequence", "grade", "correspondence", dominoes, "1" * size)
    moves = [f"q{n} -Σ/0-> q{(n + 1) % 780}" for n in range(780)]
    mealy: dict[str, SettingValue] = {"alphabet": WIDE, "target": "\n".join(["start: q0", *moves])}
    examples = "\n".join(f"{word} -> {'0' * 10}" for word in _words(10, 1_000))
    yield Extreme("Σ with outputs", "review", "mealy", mealy | {"examples": examples})
    yield Extreme("Σ with outputs", "grade", "mealy", mealy, str(mealy["target"]).replace("0-> q0", "1-> q0"))
    outputs = "\n".join(["start: q0", *(f"q{n} -a/{n}-> q{n + 1}" for n in range(19_000 // scale))])
    yield Extreme(
        "many outputs", "grade", "mealy", {"alphabet": "a", "target": "start: p\np -a/0-> p"}, outputs
    )
    unix: dict[str, SettingValue] = {"alphabet": WIDE, "target": "a", "dialect": "unix"}
    yield Extreme("many classes", "grade", "regex", unix, "[^a]" * (size // 4))
    hidden = unix | {"alphabet": " ".join(["Σ", *SYMBOLS[:-1]])}
    yield Extreme("dots where Σ is a symbol", "grade", "regex", hidden, "." * (size // 3))


def extremes(scale: int = 1) -> Iterator[Extreme]:
    """With `scale`, the long texts are that many times shorter."""
    families = (_expressions, _automata, _grammars, _machines, _sets, _files, _unreadable)
    descriptions = {each.name: each for family in families for each in family(scale)}
    for description in descriptions.values():
        yield from _against_a_small_model(description)
    yield from _given(descriptions)
    yield from _sheets(scale)
