"""The words in the name of a file."""

import re
import unicodedata

from engine.service.files import FILE_ENDINGS, KINDS

PROBLEM_LABELS = (
    "q|qn|qu|ques|question|p|pb|pr|prob|problem|ex|exo|exer|exercise|task"
    "|aufgabe|ejercicio|esercizio|exercice|exercicio|opgave|oppgave|pregunta|problema|questao|uppgift|zadanie"
)
# A number after one of these is that of the whole sheet, or of a draft, and never that of a problem.
OTHER_LABELS = (
    "hw|homework|assignment|assign|asg|lab|sheet|ps|pset|set|week|quiz|exam|test|section|group"
    "|v|ver|version|rev|attempt|try|draft|copy"
)
# Other tools' endings, such as md and ao, are also names of people, so they count only at the very end.
_ENDINGS = "|".join([*(ending for facts in KINDS.values() for ending in facts.endings), "jff", "jflap"])
_LAST_ENDINGS = "|".join(FILE_ENDINGS)
_EVERYDAY = re.compile(
    rf"{PROBLEM_LABELS}|{OTHER_LABELS}|{_ENDINGS}|part|pt|late|final|new|fixed"
    "|answers?|solutions?|sol|submissions?|automaton|machine|regex|grammar|turing"
)
_EXTENSION = re.compile(
    rf"(\.(zip|txt|{_ENDINGS}))+(?=/|$)|\.({_LAST_ENDINGS})$|\.(?![a-z]?[ivx]+$)[a-z]{{3,4}}$"
)
WORD = re.compile(r"[^\W_]+")


def plain(text: str) -> str:
    """Drop letter case and accents, which each LMS treats in its own way."""
    signs = unicodedata.normalize("NFKD", text.casefold())
    return "".join(sign for sign in signs if not unicodedata.combining(sign))


def words_of(text: str) -> list[str]:
    return WORD.findall(plain(text))


def stem_of(path: str) -> str:
    """Make a path plain, and take the extensions off its file and the archives around it."""
    return _EXTENSION.sub("", plain(path))


def is_everyday(word: str) -> bool:
    """Tell whether anyone might put this plain word in the name of an answer."""
    return bool(_EVERYDAY.fullmatch(word))
