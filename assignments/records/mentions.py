"""Finding one member of a course in what staff wrote, without taking anybody else for them.

The log is text, and outlasts changes of name and login. So the sentences that it has about a person are
known by their form, and tell what the person was called before. Elsewhere, only what can mean nothing else
is taken for them, since a username may be any word.
"""

import re
from collections.abc import Collection, Iterable, Sequence

from assignments.models import Enrollment, Problem

DELETED = "a deleted person"

# The log's sentences about one person. A deletion keeps only the groups, and puts DELETED between them.
# What it drops is personal too: a reason, a file's name, or their identifiers before and after a change.
_SENTENCES = (
    r"(.*?: (?:the regrade )?changed the score of )WHO( from \S+ to \S+\.)(?: .*)?",
    r"(.*?: withdrew the score set for )WHO(\.) .*",
    r"(.*?: scored an \w+ answer of )WHO( as \S+\.) .*",
    r"(.*?: (?:a second look was asked for by|replied to the question of) )WHO(\.) .*",
    r"(.*?: confirmed that uploaded files are by )WHO(\.)",
    r"(.*?: withdrew the uploaded answer )(?:.* )(from )WHO(\.)",
    r"(.*, for )WHO(: (?:changed|kept) .*)",
    r"(Dropped )WHO(, who is not on the roster\.)",
    r"(The roster changed )WHO(\.) .*",
    r"(Joined )WHO(, from the roster, to the account) .*(\.)",
    r"(The account )WHO( is not .*)",
    r"(The account .* is not )WHO(\.)",
    r"WHO(: changed (?:LMS id|student number|login|email|the sections)) .*(\.)",
    r"WHO( (?:now has the role|is dropped|is back in the course)\b.*)",
)
_CHANGED_IDENTIFIER = re.compile(
    r"(?:LMS id|Canvas id|[Ss]tudent number|[Ll]ogin|[Ee]mail)(?: from|:) (\S+) (?:to|→) (\S+)(?:;|\.$)"
)
_SHORTEST_TELLING_IDENTIFIER = 5
_SHORTEST_TELLING_NAME = 3


class Aliases:
    """The names and identifiers by which some people are known."""

    def __init__(self, people: Iterable[Enrollment]) -> None:
        self.names: set[str] = set()
        self.identifiers: set[str] = set()
        self.labels: set[str] = set()  # a name with an identifier, as `audit.named` writes them
        self.telling: set[str] = set()  # the identifiers that are no ordinary word or number
        for person in people:
            self._add(person)

    def _add(self, person: Enrollment) -> None:
        names = [(person.first_name, person.last_name)]
        identifiers = {getattr(person, field) for field in Enrollment.IDENTIFIERS}
        if person.user:
            names.append((person.user.first_name, person.user.last_name))
            identifiers |= {person.user.username, person.user.email}
        identifiers.discard("")
        self.identifiers |= identifiers
        for first, last in filter(any, names):
            name = f"{first} {last}".strip()
            self.names |= {name, f"{last}, {first}"} if first and last else {name}
            self.labels |= {f"{name} ({each})" for each in identifiers}
        for _, last in names:
            self.telling |= {each for each in identifiers if _is_telling(each, last)}

    @property
    def unmistakable(self) -> set[str]:
        return self.labels | self.telling | {name for name in self.names if " " in name}


def _is_telling(identifier: str, last_name: str = "") -> bool:
    if identifier.isalpha():
        last = last_name.casefold()
        return len(last) >= _SHORTEST_TELLING_NAME and last in identifier.casefold() != last
    return len(identifier) >= _SHORTEST_TELLING_IDENTIFIER


class Mentions:
    """What stands for one member in the texts of their course. `log` is its log's texts, newest first."""

    def __init__(self, member: Enrollment, log: Sequence[str]) -> None:
        course = member.course
        self._own = Aliases([member])
        self._others = Aliases(course.enrollments.exclude(pk=member.pk).select_related("user"))
        self._titles = {
            *course.assignments.values_list("title", flat=True),
            *course.sections.values_list("name", flat=True),
            *Problem.objects.filter(assignment__course=course).values_list("title", flat=True),
        }
        self._not_theirs = self._others.unmistakable | self._titles
        self._learn_former_identifiers(log)
        self._learn_former_names(log)

    def is_about_them(self, entry: str) -> bool:
        return self._sentence(entry) is not None

    def without_them(self, text: str) -> str:
        """Return a text with DELETED wherever it names the member, and without their identifiers."""
        text = _replaced(text, self._own.unmistakable - self._own.telling, DELETED, self._not_theirs)
        return _replaced(text, self._own.telling, "[deleted]", self._not_theirs)

    def entry_without_them(self, entry: str) -> str:
        if sentence := self._sentence(entry):
            entry = "".join(
                DELETED if number == sentence.re.groupindex["who"] else part
                for number, part in enumerate(sentence.groups(), start=1)
            )
        entry = self.without_them(entry)
        return f"A{entry[1:]}" if entry.startswith(DELETED) else entry

    def without_others(self, text: str) -> str:
        """Return a text with “someone else” wherever it names another member."""
        protected = self._own.unmistakable | self._titles
        return _replaced(text, self._others.unmistakable, "someone else", protected)

    def _learn_former_identifiers(self, log: Sequence[str]) -> None:
        for entry in log:
            for old, new in _CHANGED_IDENTIFIER.findall(entry):
                is_theirs = new in self._own.identifiers and new not in self._others.identifiers
                if is_theirs and old != "none" and old not in self._others.identifiers:
                    self._own.identifiers.add(old)
                    self._own.telling |= {old} if _is_telling(old) else set()

    def _learn_former_names(self, log: Sequence[str]) -> None:
        for sentence in filter(None, map(self._sentence, log)):
            if sentence["who"].endswith(")"):
                self._own.labels.add(sentence["who"])
                self._own.names.add(sentence["who"].rpartition(" (")[0])

    def _sentence(self, entry: str) -> re.Match[str] | None:
        """Match an entry of which the member is the subject."""
        present = [each for each in self._own.names | self._own.identifiers if each in entry]
        if not present:
            return None
        alias = _any_of(present)
        who = rf"(?P<who>.+? \({alias}\)|{alias} \([^()]+\)|{alias})"
        for form in _SENTENCES:
            sentence = re.fullmatch(form.replace("WHO", who), entry, re.DOTALL)
            if sentence and self._is_them(sentence["who"]):
                return sentence
        return None

    def _is_them(self, who: str) -> bool:
        own, others = self._own, self._others
        if who in own.labels:
            return who not in others.labels
        if who in own.names or who in own.identifiers:
            return who not in others.names and who not in others.identifiers
        name, _, identifier = who.removesuffix(")").rpartition(" (")
        if name in others.names and name not in own.names:
            return False
        # The match may have run from somebody else, at the sentence's start, into the reason that follows.
        if any(f"({each})" in who or who.startswith((f"{each}.", f"{each} ")) for each in others.identifiers):
            return False
        return identifier in own.identifiers or (name in own.names and name not in others.names)


def _replaced(text: str, wanted: Collection[str], by: str, protected: Collection[str]) -> str:
    """Replace the wanted phrases where they stand as whole words, in any case, outside the protected ones."""
    folded = _squeezed(text)
    found = [each for each in wanted if _squeezed(each) in folded]
    if not found:
        return text
    kept = {_squeezed(each): each for each in protected if each and _squeezed(each) in folded}
    phrases = _any_of([*found, *kept.values()]).replace(r",\ ", r",\s*").replace(r"\ ", r"\s+")
    # An underscore or a file's ending may follow, as in the name of an upload.
    pattern = rf"(?<![^\W_])(?<![@.+-]){phrases}(?![^\W_]|[@+-]|\.(?![a-z]{{1,5}}\b(?![.@]\w))\w)"
    return re.sub(
        pattern, lambda match: match[0] if _squeezed(match[0]) in kept else by, text, flags=re.IGNORECASE
    )


def _squeezed(text: str) -> str:
    return "".join(text.casefold().split())


def _any_of(phrases: Iterable[str]) -> str:
    """Return a pattern for the longest of these phrases that fits."""
    longest_first = sorted(phrases, key=lambda phrase: (-len(phrase), phrase))
    return f"(?:{'|'.join(re.escape(phrase) for phrase in longest_first)})"
