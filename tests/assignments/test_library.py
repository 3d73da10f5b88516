import pytest
from hypothesis import given
from hypothesis import strategies as st

from assignments.library.catalogue import problems
from assignments.parameters.expanding import variants_of
from assignments.parameters.filling import names_in
from assignments.problem_files.schema import settings_of
from assignments.problems.variant_checks import check_variants
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Answer
from engine.exercises.settings.checked import SettingsError
from engine.service.variants import GENERATORS, language_of, profile_of
from tests.examples import examples

# A wrong answer may have the right language, or in the last case differ only on words that are not tried.
MAY_MATCH = ("minimise", "grammar_cleanup", "unambiguous", "unrestricted")
QUICK = [
    each
    for each in problems().values()
    if not each.parameters and each.type not in ("tm", "tm_function", "unrestricted", "cfg", "pda")
]


def test_every_type_has_a_problem():
    assert {entry.type for entry in problems().values()} == set(EXERCISES)
    assert len(problems()) >= 60


@pytest.mark.parametrize("slug", [slug for slug, entry in problems().items() if entry.parameters])
def test_the_first_and_the_last_variant_pass_their_checks_and_differ(slug):
    entry = problems()[slug]
    if entry.type in GENERATORS:
        few = {key: rule.replace("30 generated", "2 generated") for key, rule in entry.parameters.items()}
    else:
        every = variants_of(entry.parameters, entry.type, settings_of(entry))
        assert len(every) >= 6
        few = {", ".join(every[0]): [list(every[0].values()), list(every[-1].values())]}
    checked = check_variants(entry.type, settings_of(entry), few, entry.samples)
    review = checked.review(entry.statement)
    assert (review.errors, review.blockers, checked.sample_faults) == ((), (), ())
    assert len({each.language for each in checked.variants} - {""}) == 2
    assert not names_in(entry.example().model_dump_json())


@examples(600)
@given(
    st.sampled_from(QUICK),
    st.integers(0, 200),
    st.integers(0, 4),
    st.sampled_from([*"ab01S,:=^ \n(ε∅|/", "=>", ""]),
)
def test_a_damaged_answer_still_gets_a_verdict(entry, start, length, inserted):
    start %= len(entry.right[0])
    answer = Answer((entry.right[0][:start] + inserted + entry.right[0][start + length :]).encode())
    exercise, chosen = EXERCISES[entry.type], settings_of(entry)
    outcome = exercise.grade(chosen, answer)
    # A damaged exponent can make words that are too long to try.
    assert outcome.verdict != "undecided" or entry.type in ("pumping_proof", "fooling_set", "regularity")
    assert outcome.verdict == "invalid" or not exercise.preview(chosen, answer).problems


@pytest.mark.parametrize("name", EXERCISES)
def test_a_type_reads_only_settings_that_it_declares_whichever_option_is_chosen(name):
    entry = next(each for each in problems().values() if each.type == name)
    exercise, chosen = EXERCISES[name], settings_of(entry)
    variants = [chosen]
    for field in exercise.fields:
        if field.control == "flag":
            variants.append(chosen | {field.name: not chosen[field.name]})
        elif not field.name.endswith("_kind"):  # a model's text is written for one kind only
            variants += [
                chosen | {field.name: value} for value, _ in field.choices if value != chosen[field.name]
            ]
    answer = Answer(entry.right[0].encode())
    for variant in variants:
        try:
            brief = exercise.brief(variant)
        except SettingsError:  # such as an operation that lacks its second language
            continue
        assert exercise.preview(variant, answer).alphabet == brief.alphabet


@pytest.mark.parametrize("name", EXERCISES)
def test_every_type_has_a_profile_that_a_right_answer_does_not_contradict(name):
    entry = next(each for each in problems().values() if each.type == name)
    chosen = settings_of(entry)
    language = profile_of(name, chosen).language
    assert language
    assert language_of(name, chosen, Answer.typed(entry.right[0])) in ("", language)
    assert language_of(name, chosen, Answer.typed(entry.wrong[0])) != language or name in MAY_MATCH
