"""What the proof exercises say of an answer, and which problems they will not publish."""

import pytest

import engine
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.disclosure import Detail, disclosed
from engine.exercises.contract.interface import Answer

NESTED = "{ a^n b^n }"
PRIMES = "{ a^n | n is prime }"
MIRROR = "{ w x w^R | w, x in {a,b}+ }"


def settings(target, **more):
    return {"alphabet": "a b", "target_kind": "language", "target": target, **more}


def graded(name, target, text, **more):
    outcome = EXERCISES[name].grade(settings(target, **more), Answer(text.encode()))
    messages = [outcome.summary, *(each["message"] for each in outcome.faults), *map(str, outcome.problems)]
    return outcome, " ".join(messages)


@pytest.mark.parametrize(
    ("target", "text", "verdict", "said"),
    [
        (NESTED, "w = aᵖbᵖ\ni = 0", "equivalent", "for every p and every split"),
        (NESTED, "word: a^p b^p\ni: k + 1, 2", "equivalent", "for every p"),
        (NESTED, "word: a^p b^p\ni: |y| + 1", "agrees", "for any p from 1 to"),
        (NESTED, "word: a^50 b^50\ni: 2", "different", "For p = 101"),
        (NESTED, "word: a^(p-2) b^(p-2)\ni: 2", "different", "For p = 1, your exponent p - 2 is negative"),
        (NESTED, "word: a^(30-p) b^(30-p)\ni: 2", "different", "For p = 21"),
        (NESTED, "word: a^p b^p\ni: 1/2", "different", "not a whole number"),
        (NESTED, "word: a^(p^p^p)\ni: 2", "invalid", "too many to check"),
        (NESTED, "word: a^p b^p\ni: |x|", "invalid", "You may use p, k, |y|"),
        (NESTED, "word: a^p b^p", "invalid", "Nothing is given"),
        (NESTED, "word: a^p b^p\ni: 2\nleast p: 15", "invalid", "p + 15"),
        ("{ a^n b^n | n >= 3 }", "word: a^p b^p\ni: 2", "different", "may assume that p is large"),
        ("{ a^n b^n | n >= 3 }", "word: a^p b^p\ni: 2\nleast p: 3", "equivalent", "Proved"),
        ("{ a^n b^m | n = m or n > 80 }", "word: a^p b^p\ni: 2", "different", "fails for the split"),
        ("{ ww | w in {a,b}* }", "word: aabaab\ni: 2", "different", "fewer than p symbols"),
        (PRIMES, "word: a^q where q is a prime ≥ p + 2\ni: |xz|", "agrees", "no proof for larger p"),
        (PRIMES, "word: a^q where q is a prime ≥ p\ni: p + 1", "different", "fails for the split"),
        (PRIMES, "word: a^q, q prime, q > p\ni: {0, 2, 3, 4, 5}", "different", "fails for the split"),
        ("{ a^(n^2) }", "word: a^((p+20)^2)\ni: 4", "different", "fails for the split"),
        ("{ a^(2^n) }", "word: $a^(2^(2p+1))$.\ni: 2", "agrees", "no proof"),
        ("{ a^n b^n | n > 5 }", "word: a^p b^p\ni: 2", "different", "p = 10, 11 and 12"),
        ("{ a^n b^n | n > 5 }", "word: a^p b^p\ni: 2\nleast p: p > 5", "equivalent", "Proved"),
        (PRIMES, "word: a^97\ni: 98", "different", "For p = 98"),
        ("{ a^(n^2) }", "word: a^((p - p + 100)^2)\ni: 2", "different", "For p = 10001"),
    ],
)
def test_a_pumping_argument(target, text, verdict, said):
    outcome, messages = graded("pumping_proof", target, text)
    assert outcome.verdict == verdict, messages
    assert said in messages


def test_the_split_that_survives_is_drawn_unless_counterexamples_are_hidden():
    outcome, _ = graded("pumping_proof", "{ w | #a(w) = #b(w) }", "word: (ab)^p\ni: 2")
    parts = [tuple(part.values()) for part in outcome.evidence[0]["split"]]
    assert parts == [("x", "ε", False), ("y", "ab", True), ("z", "ab", False)]
    assert disclosed(outcome.report(), Detail.VERDICT)["evidence"] == []


@pytest.mark.parametrize(
    ("target", "text", "verdict", "said"),
    [
        (NESTED, "family: a^i\nsuffix: b^j", "equivalent", "for all i < j"),
        (NESTED, "family: a^i b\nsuffix: b^(i-1)", "equivalent", "for all i < j"),
        (NESTED, "family: a^i\nsuffix: b^(i-2)", "different", "i - 2 is negative"),
        (NESTED, "family: a*\nsuffix: b^i", "invalid", "not a set of words"),
        ("{ a^(3^n) }", "family: a^(3^i)\nsuffix: a^(2*3^i)", "agrees", "no proof for larger j"),
        (NESTED, "family: a\nsuffix: b", "different", "both of your words"),
        (NESTED, "family: a^j\nsuffix: b^j", "invalid", "You may use i."),
        ("{ a^n b^m | n = m or n > 60 }", "family: a^i\nsuffix: b^i", "different", "i = 1 and j = 61"),
        ("{ a^(n^2) }", "family: a^(i^2)\nsuffix: a^(2i+1)", "agrees", "no proof for larger j"),
    ],
)
def test_a_fooling_set(target, text, verdict, said):
    outcome, messages = graded("fooling_set", target, text)
    assert outcome.verdict == verdict, messages
    assert said in messages


@pytest.mark.parametrize(
    ("target", "truth", "text", "verdict"),
    [
        ("{ a^n | n is even }", "regular", "start: p\naccept: p\np -a-> i\ni -a-> p", "equivalent"),
        ("{ a^n | n is even }", "regular", "(aa)*", "equivalent"),
        ("{ a^n | n is even }", "regular", "S -> aaS | ε", "invalid"),
        ("{ a^n b^n | n <= 30 }", "regular", "word: a^p b^p\ni: 2", "different"),
        ("{ a^n b^n | n <= 90 }", "regular", "word: a^p b^p\ni: k + 1", "different"),
        ("{ a^n b^n | n <= 90 }", "regular", "word: a^(p^2) b^(p^2)\ni: 2", "different"),
        ("{ a^n | n is even }", "regular", "Not regular.\n(aa)*", "invalid"),
        (NESTED, "not_regular", "Regular.\nword: a^p b^p\ni: 2", "invalid"),
        (NESTED, "not_regular", "Not regular.\nword: a^p b^p\ni: 2", "equivalent"),
        (NESTED, "not_regular", "a*b*", "different"),
        (NESTED, "not_regular", "Family = a^i\nsuffix = b^i", "equivalent"),
        (NESTED, "regular", "word: a^p b^p\ni: 2", "equivalent"),
        (PRIMES, "regular", "word: a^(prime(p))\ni: |w| + 1", "undecided"),
    ],
)
def test_an_answer_to_whether_a_language_is_regular(target, truth, text, verdict):
    outcome, messages = graded("regularity", target, text, truth=truth)
    assert outcome.verdict == verdict, messages


def test_an_automaton_may_come_as_a_file_of_another_tool():
    data = engine.write(engine.parse("start: p\naccept: q\np -0-> q", "nfa", "01"), "jflap").encode()
    problem = {"alphabet": "0 1", "target": "(0+1)*01", "truth": "regular"}
    answer = Answer(data, "answer.jff")
    assert EXERCISES["regularity"].grade(problem, answer) == EXERCISES["nfa"].grade(problem, answer)


def test_nothing_that_is_free_tells_whether_the_language_is_regular():
    exercise = EXERCISES["regularity"]
    regular, other = settings(MIRROR, truth="regular"), settings(NESTED, truth="not_regular")
    assert exercise.brief(regular) == exercise.brief(other)
    for text in (b"", b"a*b*", b"word: a^p b^p\ni: 2", b"family: a^i", b"i: 2"):
        assert exercise.preview(regular, Answer(text)) == exercise.preview(other, Answer(text))


@pytest.mark.parametrize(
    ("name", "problem", "said"),
    [
        ("pumping", settings(MIRROR), "is regular, with a DFA of 7 states"),
        ("pumping", settings("{ a^n b^n | n >= 3 }", lemma="context_free"), "is context-free"),
        ("pumping", settings("{ w | #(ab, w) = #(ba, w) }"), "a DFA with 5 states"),
        ("pumping_proof", settings("{ w | w = w^R }", lemma="context_free"), "is context-free"),
        ("fooling_set", settings(MIRROR), "no infinite fooling set"),
        ("regularity", settings(MIRROR, truth="not_regular"), "is regular"),
        ("regularity", settings(NESTED, truth="regular"), "not regular"),
    ],
)
def test_a_problem_that_cannot_be_published(name, problem, said):
    assert said in " ".join(each.problem.message for each in EXERCISES[name].review(problem).blockers)


def test_a_game_is_warned_of_if_no_argument_for_every_p_is_found():
    def codes(target):
        return [note.code for note in EXERCISES["pumping"].review(settings(target)).notes]

    assert codes("{ a^n b^m | n = m or n > 30 }") == ["lemma-may-hold"]
    assert codes(NESTED) == []
