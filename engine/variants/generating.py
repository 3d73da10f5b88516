"""From random drafts to the variants of one problem: alike in work, and each with an answer of its own."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

from engine.errors import InputError, refusal
from engine.exercises.catalogue import EXERCISES
from engine.exercises.contract.interface import Settings
from engine.limits import OutOfBudgetError
from engine.notations.words.alphabets import read_alphabet
from engine.notations.writing import write
from engine.variants import automata, grammars
from engine.variants.drawing import Chance, Draft, Order
from engine.variants.profiles import profile_of

MOST_VARIANTS = 500
_MOST_SYMBOLS = 4
_MOST_DRAWS_IN_VAIN = 6_000  # in a row
_MOST_REPEATS = 150  # of drafts in a row that fit, but that are taken or fail the review
_DRAFTS_FOR_THE_MEDIAN = 31
_ONE_DRILL_IN = 4


@dataclass(frozen=True)
class Generator:
    """Makes problems of one exercise type, by filling these `settings`. `unit` is what a size counts."""

    settings: tuple[str, ...]
    sizes: tuple[int, int]
    usual_size: int
    unit: str
    draw: Callable[[Chance, Order], Draft | None] = field(repr=False)


_GIVEN = ("given",)
_WITH_WORD = ("given", "word")
GENERATORS: Mapping[str, Generator] = {
    "nfa_to_dfa": Generator(_GIVEN, (3, 7), 4, "states", automata.nfa_to_determinise),
    "remove_epsilon": Generator(_GIVEN, (3, 8), 5, "states", automata.nfa_with_epsilon_moves),
    "regex_to_automaton": Generator(_GIVEN, (4, 12), 6, "symbols", automata.expression_to_convert),
    "automaton_to_regex": Generator(_GIVEN, (3, 6), 3, "states", automata.nfa_to_eliminate),
    "automaton_to_grammar": Generator(_GIVEN, (3, 7), 4, "states", automata.nfa_to_transcribe),
    "grammar_to_automaton": Generator(_GIVEN, (3, 7), 4, "variables", automata.right_linear_grammar),
    "grammar_to_pda": Generator(_GIVEN, (2, 5), 3, "variables", grammars.grammar_for_a_stack),
    "minimise": Generator(_GIVEN, (6, 12), 7, "states", automata.dfa_to_minimise),
    "distinguishable_pairs": Generator(_GIVEN, (6, 12), 8, "states", automata.dfa_to_minimise),
    "grammar_cleanup": Generator(_GIVEN, (4, 7), 5, "variables", grammars.grammar_to_clean),
    "chomsky": Generator(_GIVEN, (2, 5), 3, "variables", grammars.grammar_for_chomsky),
    "greibach": Generator(_GIVEN, (2, 4), 3, "variables", grammars.grammar_for_greibach),
    "derivation": Generator(_WITH_WORD, (5, 12), 7, "symbols in the word", grammars.word_to_derive),
    "cyk": Generator(_WITH_WORD, (4, 8), 5, "symbols in the word", grammars.word_to_parse),
}


def generate(
    exercise_type: str, settings: Settings, *, size: int, count: int, seed: int
) -> list[tuple[str, ...]]:
    """Return a row of texts for each variant, in the order of the generator's `settings`.

    A call gives the same rows on any machine, and a larger count only adds rows. Negative seeds are for
    drills: they draw on a quarter of all languages, which no other seed uses. Raises InputError if the
    request cannot be met.
    """
    order = _order(exercise_type, settings, size, count)
    generator = GENERATORS[exercise_type]
    chance = Chance(exercise_type, size, seed)
    is_first_word_in = chance.below(2)
    rows: dict[str, tuple[str, ...]] = {}  # by language
    while len(rows) < count:
        order = order._replace(is_word_in=len(rows) % 2 != is_first_word_in)
        for draft in islice(_drafts(generator, chance, order, _band(generator, order)), _MOST_REPEATS):
            row = tuple(part if isinstance(part, str) else write(part) for part in draft.parts)
            texts = dict(zip(generator.settings, row, strict=True))
            # Other settings could change the digest, and so move a language into the share of the drills.
            language = profile_of(exercise_type, {"alphabet": settings["alphabet"], **texts}).language
            if language and (language in rows or (int(language, 16) % _ONE_DRILL_IN == 0) != (seed < 0)):
                continue
            if _passes_review(exercise_type, {**settings, **texts}) and language:
                rows[language] = row
                break
        else:
            raise refusal(
                "too-few-variants",
                f"Only {len(rows)} different problems with {size} {generator.unit} were found over this "
                f"alphabet, and {count} are asked for. Ask for fewer, or change the size or the alphabet.",
            )
    return list(rows.values())


def _order(exercise_type: str, settings: Settings, size: int, count: int) -> Order:
    if exercise_type not in GENERATORS:
        raise refusal("no-generator", "Problems of this type cannot be generated.")
    generator = GENERATORS[exercise_type]
    least, most = generator.sizes
    if not least <= size <= most:
        raise refusal("bad-size", f"The size must be {least} to {most} {generator.unit}, not {size}.")
    if not 1 <= count <= MOST_VARIANTS:
        raise refusal("bad-count", f"A problem can have 1 to {MOST_VARIANTS} variants, not {count}.")
    alphabet = read_alphabet(str(settings.get("alphabet") or ""))
    if not 1 <= len(alphabet) <= _MOST_SYMBOLS:
        raise refusal(
            "bad-alphabet", f"A generated problem needs 1 to {_MOST_SYMBOLS} symbols, not {len(alphabet)}."
        )
    return Order(alphabet, size)


def _drafts(generator: Generator, chance: Chance, order: Order, band: range | None) -> Iterator[Draft]:
    """Yield the drafts whose work is within the band, until none has come for a long time."""
    in_vain = 0
    while in_vain < _MOST_DRAWS_IN_VAIN:
        in_vain += 1
        try:
            draft = generator.draw(chance, order)
        except OutOfBudgetError:
            continue
        if draft and (band is None or draft.work in band):
            in_vain = 0
            yield draft


def _band(generator: Generator, order: Order) -> range:
    """Return the amounts of work that are within a tenth of the usual one, whatever the seed and the word."""
    usual = _median_work(generator, order._replace(is_word_in=True))
    return range(usual - usual // 10, usual + usual // 10 + 1)


@lru_cache(maxsize=256)
def _median_work(generator: Generator, order: Order) -> int:
    drafts = islice(_drafts(generator, Chance("median"), order, None), _DRAFTS_FOR_THE_MEDIAN)
    works = sorted(draft.work for draft in drafts)
    return works[len(works) // 2] if works else 0


def _passes_review(exercise_type: str, settings: Settings) -> bool:
    """Raise InputError if the fault is in a setting that is the same for all variants."""
    review = EXERCISES[exercise_type].review(settings)
    filled = GENERATORS[exercise_type].settings
    if faults := [error.problem for error in review.errors if error.field not in filled]:
        raise InputError(faults)
    return not review.errors and not review.blockers
