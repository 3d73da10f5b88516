from itertools import product

import pytest

import engine
from engine.service.exercises import EXERCISES
from engine.service.files import Answer
from engine.service.variants import GENERATORS, generate, language_of, profile_of

AB = {"alphabet": "a b"}


def problems(name, count=4, seed=1, settings=AB):
    generator = GENERATORS[name]
    rows = generate(name, settings, size=generator.usual_size, count=count, seed=seed)
    return [settings | dict(zip(generator.settings, row, strict=True)) for row in rows]


@pytest.mark.parametrize("name", GENERATORS)
def test_variants_can_be_published_and_one_answer_fits_only_its_own(name):
    exercise, variants = EXERCISES[name], problems(name, count=3)
    assert problems(name, count=2) == variants[:2]
    assert not any(review.errors or review.blockers for review in map(exercise.review, variants))
    sizes = [profile_of(name, each).size for each in variants]
    assert max(sizes) <= 1.5 * min(sizes)
    answer = Answer.typed(exercise.solution(variants[0])[-1].text)
    assert [exercise.grade(each, answer).verdict.is_correct for each in variants] == [True, False, False]
    assert language_of(name, variants[0], answer) == profile_of(name, variants[0]).language != ""


def test_a_seed_keeps_its_problems():
    """Files name their generated variants by a seed, so a change here changes problems that are in use."""
    assert generate("chomsky", AB, size=3, count=1, seed=1) == [
        ("S → AaB | bS\nA → BS | aa | S | ε\nB → aS | aa",)
    ]


def test_subset_automata_are_equally_large_and_have_real_subsets():
    solutions = [EXERCISES["nfa_to_dfa"].solution(each)[-1].text for each in problems("nfa_to_dfa", 10)]
    states = [engine.parse(text, "dfa", "ab").states for text in solutions]
    assert len(set(map(len, states))) == 1
    assert all(sum("," in name for name in each) >= 2 for each in states)


def test_minimising_merges_states_and_takes_several_rounds():
    for settings in problems("minimise", 10):
        rounds, result = EXERCISES["minimise"].solution(settings)
        assert len(rounds.text.splitlines()) >= 3
        assert len(engine.parse(result.text, "dfa", "ab").states) == 5


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        ("grammar_cleanup", {"Remove ε rules", "Remove unit rules", "Remove useless symbols"}),
        (
            "chomsky",
            {"Remove ε rules", "Remove unit rules", "Give terminals their own variables", "Split long rules"},
        ),
        ("greibach", {"Remove left recursion", "Substitute back", "Give terminals their own variables"}),
    ],
)
def test_a_grammar_needs_each_step(name, steps):
    for settings in problems(name):
        assert steps <= {step.title for step in EXERCISES[name].solution(settings)}


def test_half_of_the_words_to_parse_are_in_the_language():
    variants = problems("cyk", 8)
    assert (
        sum(engine.accepts(engine.parse(each["given"], "cfg", "ab"), each["word"]) for each in variants) == 4
    )


def test_drills_share_no_language_with_assignments_even_where_there_are_few():
    def languages(seeds):
        name = "regex_to_automaton"
        rows = (row for seed in seeds for row in generate(name, AB, size=4, count=4, seed=seed))
        return {profile_of(name, AB | {"given": given}).language for (given,) in rows}

    assert languages(range(10)).isdisjoint(languages(range(-10, 0)))


@pytest.mark.parametrize(
    ("name", "settings", "size", "count", "message"),
    [
        ("regex_to_automaton", AB, 4, 500, r"Only \d+ different problems with 4 symbols"),
        ("minimise", AB, 2, 1, "6 to 12 states"),
        ("minimise", AB, 7, 501, "1 to 500 variants"),
        ("minimise", {"alphabet": "a b c d e"}, 7, 1, "1 to 4 symbols"),
        ("chomsky", AB | {"required_length": 1000}, 3, 1, "Length that must be checked"),
        ("dfa", AB, 4, 1, "cannot be generated"),
    ],
)
def test_a_request_that_cannot_be_met_says_why(name, settings, size, count, message):
    with pytest.raises(engine.InputError, match=message):
        generate(name, settings, size=size, count=count, seed=1)


def surplus(k):
    return AB | {"target_kind": "language", "target": f"{{ a^n b^(n + {k}) | n >= 1 }}"}


@pytest.mark.parametrize("name", ["cfg", "tm", "pumping_proof"])
def test_profiles_tell_close_languages_apart(name):
    assert len({profile_of(name, surplus(k)).language for k in range(13)} - {""}) == 13


def test_an_answer_names_the_variant_that_it_is_right_for():
    answer = Answer.typed("S -> aSb | abbbb")
    assert language_of("cfg", surplus(1), answer) == profile_of("cfg", surplus(3)).language


def test_a_grammar_that_hides_its_regularity_matches_a_regular_target():
    settings = AB | {"target_kind": "regex", "target": "a*b*"}
    answer = Answer.typed("S -> aSb | aS | Sb | ε")
    assert language_of("cfg", settings, answer) == profile_of("cfg", settings).language


def test_what_cannot_be_read_has_no_language():
    for name, data in product(["dfa", "regex", "cfg", "tm", "fooling_set"], [b"", b"\xff\x00", b"((("]):
        assert language_of(name, surplus(1), Answer(data)) == ""
