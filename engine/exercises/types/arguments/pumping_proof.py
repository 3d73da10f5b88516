"""“Prove with the pumping lemma that this language is not regular”, or not context-free."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from engine.arguments.finding import find_pumping_argument
from engine.arguments.membership import Words, unpacked
from engine.arguments.pumping import PumpingArgument, PumpingFlaw
from engine.errors import InputError
from engine.exercises.contract.interface import AnswerSheet, Blank, Exhibit, Objection
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise, entry
from engine.exercises.settings.checked import CheckedSettings
from engine.exercises.settings.shared import TARGET, TARGET_SETTINGS
from engine.exercises.targets.stated import stated_language
from engine.exercises.types import groups
from engine.exercises.types.arguments import sheets
from engine.exercises.types.arguments.lemmas import LEMMA, LEMMAS, lemma_blockers
from engine.feedback.evidence import WordPart, split_evidence
from engine.feedback.hints import Hint, hint
from engine.limits import SIDE_LIMITS, OutOfBudgetError
from engine.models.families import PUMPED_LENGTH, WORD_LENGTH, Amount, Calculation
from engine.notations.text.findings import Findings, listing
from engine.notations.words.amounts import read_amount, write_amount
from engine.notations.words.families import write_family

_MOST_REPETITIONS = 5
_P = {"p": "p"}


class PumpingProof(Puzzle[PumpingArgument]):
    noun = "proof"
    example = "word: c^p d^(2p+1)\ni: 0, 2"
    aliases = {"w": "word", "s": "word"}
    sheet = AnswerSheet(
        (
            Blank("word", "Your word, in terms of p", holds_words=False),
            Blank("i", "Your i, or several with commas between them", holds_words=False),
            Blank("least p", "Assume that p is at least (optional)", holds_words=False),
        )
    )

    def __init__(self, settings: CheckedSettings) -> None:
        self.language = stated_language(settings, TARGET)
        self.alphabet = self.language.alphabet
        self.is_context_free = settings[LEMMA] == "context_free"
        self.lemma = lemma = LEMMAS[settings[LEMMA]]
        self.rules = (
            "For every pumping length p, give a word w of the language with at least p symbols. "
            "Write powers as in c^p d^(2p+1), c^(p^2), c^(p!), or “c^q where q is a prime ≥ p”.",
            f"Give an i for which {lemma.pattern} is not in the language, however w is split as "
            f"{lemma.parts} with |{lemma.window}| ≤ p and |{lemma.repeated}| ≥ 1. Where splits need "
            f"different values, give up to {_MOST_REPETITIONS}. They may depend on p, on |w| "
            f"and on k = |{lemma.repeated}|.",
            "This must work for every p from 1 on, unless you assume that p is larger.",
        )
        self.right = (
            "Proved for every p and every split: your word cannot be pumped, "
            f"so the language is not {lemma.family}."
        )

    def blockers(self) -> Iterator[Objection]:
        return lemma_blockers(self.language, is_context_free=self.is_context_free)

    def read_reply(self, entries: Entries, findings: Findings) -> PumpingArgument:
        word, defined = sheets.family_in(entries, "word", self.alphabet, _P, findings)
        least = sheets.least_value(entries, "p", findings)
        sheets.require_short_words(word, self.alphabet, "p", least, entries["word"][0], findings)
        piece = entry(entries, "i", findings)
        names = {**self._names(), **defined}
        listed = re.sub(r"\bi ?(?:=|∈|in\b)", "", piece.text).strip(" ,;.$")
        items = re.split(r"[,;]|\band\b|\bor\b", re.sub(r"^\{([^{}]*)\}$", r"\1", listed))
        texts = [item for item in items if item.strip()]
        if not 1 <= len(texts) <= _MOST_REPETITIONS:
            raise findings.fatal("bad-exponent", f"Give 1 to {_MOST_REPETITIONS} values of i.", piece)
        amounts = [
            sheets.read_at(piece._replace(text=text), findings, lambda each: read_amount(each, names))
            for text in texts
        ]
        return PumpingArgument(word, tuple(dict.fromkeys(amounts)), least, self.is_context_free)

    def _names(self) -> Mapping[str, Amount]:
        """Return what i may depend on, under each of its names."""
        unrepeated = self.lemma.parts[::2]
        return {
            **_P,
            PUMPED_LENGTH: PUMPED_LENGTH,
            f"|{self.lemma.repeated}|": PUMPED_LENGTH,
            WORD_LENGTH: WORD_LENGTH,
            "|s|": WORD_LENGTH,
            f"|{unrepeated}|": Calculation("-", WORD_LENGTH, PUMPED_LENGTH),
        }

    def write_reply(self, reply: PumpingArgument) -> str:
        lines = [
            f"word: {write_family(reply.word, self.alphabet)}",
            f"i: {', '.join(map(write_amount, reply.repetitions))}",
        ]
        if reply.least > 1:
            lines.append(f"least p: {reply.least}")
        return "\n".join(lines)

    def remarks(self, entries: Entries) -> Iterator[str]:
        with suppress(InputError):
            word, _ = sheets.family_in(entries, "word", self.alphabet, _P, Findings())
            yield from sheets.instances(
                word, self.alphabet, "p", sheets.least_value(entries, "p", Findings())
            )

    def find_faults(self, reply: PumpingArgument) -> Judgement:
        flaw, last = reply.check(self.language)
        if flaw is None and last is None:
            return Judgement()
        if flaw is None:
            return Judgement(
                assurance=f"Your word cannot be pumped for any p from {reply.least} to {last}, however it is "
                "split. The grader has no proof for larger p."
            )
        faults = [self._fault(flaw, reply), *self._advice(flaw, reply)]
        if not flaw.split:
            return Judgement(faults)
        parts = [
            WordPart(
                name=name, text=sheets.short(part, self.alphabet).strip("“”"), is_repeated=index % 2 == 1
            )
            for index, (name, part) in enumerate(zip(self.lemma.parts, flaw.split, strict=True))
        ]
        return Judgement(faults, [split_evidence(unpacked(flaw.word, self.alphabet), parts)])

    def _fault(self, flaw: PumpingFlaw, reply: PumpingArgument) -> Hint:
        word = sheets.short(flaw.word, self.alphabet)
        start = f"For p = {flaw.p},"
        if flaw.cause == "exponent":
            return hint(
                "no-word",
                f"{start} your exponent {write_amount(flaw.exponent)} is negative or not a whole number.",
                blanks=["word"],
            )
        if flaw.cause == "short":
            return hint(
                "too-short", f"{start} your word is {word}, which has fewer than p symbols.", blanks=["word"]
            )
        if flaw.cause == "outside":
            return hint(
                "not-in-language",
                f"{start} your word is {word}, which is not in the language.",
                blanks=["word"],
            )
        named = zip(self.lemma.parts, flaw.split, strict=True)
        split = listing([f"{name} = {sheets.short(part, self.alphabet)}" for name, part in named])
        sentences = [f"{start} your word is {word}. Your argument fails for the split {split}."]
        for amount, result in zip(reply.repetitions, flaw.pumped, strict=True):
            chosen = f"i = {write_amount(amount)}"
            if result is None:
                sentences.append(f"Here {chosen} is negative or not a whole number.")
                continue
            times, pumped = result
            if amount != times:
                chosen += f" = {times}"
            sentences.append(
                f"Pumping with {chosen} gives {sheets.short(pumped, self.alphabet)}, "
                "which is in the language."
            )
        return hint("split-survives", " ".join(sentences), blanks=["word", "i"])

    def _advice(self, flaw: PumpingFlaw, reply: PumpingArgument) -> Iterator[Hint]:
        """Point out an argument that seems to fail only while p is small."""
        with suppress(OutOfBudgetError):
            words = Words(self.language, SIDE_LIMITS.membership_steps)
            for cases in ((4, 5, 6), (10, 11, 12)):
                if flaw.p < cases[0] and reply.first_flaw(cases, words) is None:
                    yield hint(
                        "small-p",
                        f"Your argument does work for p = {listing([str(p) for p in cases])}. You may assume "
                        "that p is large if you say so, since a pumping length can always be raised.",
                        blanks=["least p"],
                    )
                    return

    def solve(self) -> tuple[Exhibit, ...]:
        if not (argument := find_pumping_argument(self.language, is_context_free=self.is_context_free)):
            return ()
        remark = (
            f"If the language were {self.lemma.family}, it would have a pumping length p. "
            f"But however this word is split, {self.lemma.pattern} leaves the language for such an i."
        )
        return (Exhibit("A proof by the pumping lemma", self.write_reply(argument), remark=remark),)


EXERCISES = (
    PuzzleExercise("pumping_proof", "Pumping lemma", groups.PROVE, PumpingProof, *TARGET_SETTINGS, LEMMA),
)
