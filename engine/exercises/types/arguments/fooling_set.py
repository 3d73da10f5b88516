"""“Prove with a fooling set that this language is not regular.”"""

from collections.abc import Iterator
from contextlib import suppress

from engine.arguments.finding import find_fooling_argument
from engine.arguments.fooling import FoolingArgument, FoolingFlaw
from engine.errors import InputError
from engine.exercises.contract.interface import AnswerSheet, Blank, Exhibit, Objection
from engine.exercises.framework.puzzle_exercise import Entries, Judgement, Puzzle, PuzzleExercise
from engine.exercises.settings.checked import CheckedSettings, objection
from engine.exercises.settings.shared import TARGET, TARGET_SETTINGS
from engine.exercises.targets.stated import stated_language
from engine.exercises.types import groups
from engine.exercises.types.arguments import sheets
from engine.exercises.types.arguments.lemmas import known_family
from engine.feedback.hints import Hint, hint
from engine.notations.text.findings import Findings
from engine.notations.words.amounts import write_amount
from engine.notations.words.families import write_family

_I = {"i": "i"}


class FoolingSet(Puzzle[FoolingArgument]):
    noun = "proof"
    example = "family: c^(2i) d\nsuffix: e^i"
    right = (
        "Proved for all i < j: your suffix separates every pair of your words, "
        "so the language is not regular."
    )
    aliases = {"words": "family", "set": "family", "z": "suffix"}
    sheet = AnswerSheet(
        (
            Blank("family", "Your i-th word", holds_words=False),
            Blank("suffix", "A suffix that separates the i-th word from the j-th"),
            Blank("least i", "Begin with this i (optional)", holds_words=False),
        )
    )
    rules = (
        "Give a word for each i from 1 on, unless you begin later. Write powers as in c^(2i) d or c^(i^2).",
        "Give a suffix, in terms of i and j, that separates the i-th word from the j-th for all i < j: "
        "with the suffix added, just one of the two is in the language.",
    )

    def __init__(self, settings: CheckedSettings) -> None:
        self.language = stated_language(settings, TARGET)
        self.alphabet = self.language.alphabet

    def blockers(self) -> Iterator[Objection]:
        if known := known_family(self.language):
            yield objection(TARGET, "no-fooling-set", f"{known}, so it has no infinite fooling set.")

    def read_reply(self, entries: Entries, findings: Findings) -> FoolingArgument:
        family, defined = sheets.family_in(entries, "family", self.alphabet, _I, findings)
        suffix, _ = sheets.family_in(entries, "suffix", self.alphabet, {**_I, "j": "j", **defined}, findings)
        argument = FoolingArgument(family, suffix, sheets.least_value(entries, "i", findings))
        for key, each in (("family", family), ("suffix", suffix)):
            sheets.require_short_words(
                each, self.alphabet, "i", argument.first_case, entries[key][0], findings
            )
        return argument

    def write_reply(self, reply: FoolingArgument) -> str:
        lines = [
            f"family: {write_family(reply.family, self.alphabet)}",
            f"suffix: {write_family(reply.suffix, self.alphabet)}",
        ]
        if reply.least > 1:
            lines.append(f"least i: {reply.least}")
        return "\n".join(lines)

    def remarks(self, entries: Entries) -> Iterator[str]:
        with suppress(InputError):
            family, _ = sheets.family_in(entries, "family", self.alphabet, _I, Findings())
            yield from sheets.instances(
                family, self.alphabet, "i", sheets.least_value(entries, "i", Findings())
            )

    def find_faults(self, reply: FoolingArgument) -> Judgement:
        flaw, last = reply.check(self.language)
        if flaw:
            return Judgement([self._fault(flaw)])
        if last is None:
            return Judgement()
        return Judgement(
            assurance=f"Your suffix separates every pair of your words, for all i < j up to {last}. "
            "The grader has no proof for larger j."
        )

    def _fault(self, flaw: FoolingFlaw) -> Hint:
        start = f"For i = {flaw.i} and j = {flaw.j},"
        if flaw.exponent is not None:
            return hint(
                "no-word",
                f"{start} your exponent {write_amount(flaw.exponent)} is negative or not a whole number.",
            )
        first, second, suffix = (sheets.short(word, self.alphabet) for word in (*flaw.words, flaw.suffix))
        if flaw.words[0] == flaw.words[1]:
            return hint(
                "same-words",
                f"{start} both of your words are {first}, so nothing can separate them.",
                blanks=["family"],
            )
        one, other = (sheets.short(word + flaw.suffix, self.alphabet) for word in flaw.words)
        results = f"both {one} and {other} are" if flaw.are_in else f"neither {one} nor {other} is"
        return hint(
            "not-separated",
            f"{start} your words are {first} and {second}. The suffix {suffix} does not separate them: "
            f"{results} in the language.",
            blanks=["family", "suffix"],
        )

    def solve(self) -> tuple[Exhibit, ...]:
        if not (argument := find_fooling_argument(self.language)):
            return ()
        remark = (
            "The suffix separates each two of these words, so a DFA would need a state for each of them. "
            "There are infinitely many."
        )
        return (Exhibit("A proof by a fooling set", self.write_reply(argument), remark=remark),)


EXERCISES = (PuzzleExercise("fooling_set", "Fooling set", groups.PROVE, FoolingSet, *TARGET_SETTINGS),)
