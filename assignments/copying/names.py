"""Answers that share unusual names for their states or variables."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from assignments.copying.answers import Work
from assignments.copying.matches import ENOUGH, Cohort, Match, Trait, most_alike

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\d_A-Z]+")
_MOST_WORDS_SHOWN = 6
# A word that begins like one of these says what a state is for, so strangers choose it too.
_ORDINARY = re.compile(
    """acc|after|all|alpha|any|back|bad|bal|before|begin|beta|blank|both|bottom|carry|check|clean|clos|comp|
    copy|count|cross|dead|delta|digit|done|double|dump|empty|end|eps|equal|eras|err|even|expr|extra|fac|fail|
    false|fin|first|five|found|four|front|gamma|garbage|good|got|half|halt|has|have|idle|init|inner|invalid|
    item|lambda|last|left|less|letter|list|look|loop|main|many|mark|match|mid|mod|more|move|need|neg|new|next|
    node|non|not|num|odd|okay|once|one|only|open|other|outer|pair|pal|par|pop|pos|pre|push|read|rej|rem|reset|
    rest|ret|rewind|right|run|same|saw|scan|search|second|see|shift|sign|sink|six|skip|stack|start|state|step|
    stmt|stop|str|stuck|success|suf|sum|sweep|tail|term|test|third|three|trap|trash|true|twice|two|valid|var|
    verif|wait|word|writ|yes|zero""",
    re.VERBOSE,
)


def name_matches(cohort: Cohort) -> Iterator[Match]:
    """Yield a match wherever students share two or more unusual words in their names."""
    holders: dict[str, dict[int, Work]] = {}
    by_pair: defaultdict[tuple[int, int], list[str]] = defaultdict(list)
    for word, works in cohort.sharing(_unusual_words):
        if len(works) <= most_alike(cohort.size) and not any(word in w.task.given_text for w in works):
            holders[word] = {work.student_id: work for work in works}
            for pair in combinations(sorted(holders[word]), 2):
                by_pair[pair].append(word)
    for shared in sorted({tuple(sorted(words)) for words in by_pair.values() if len(words) > 1}):
        found = {
            student: work
            for student, work in holders[shared[0]].items()
            if all(student in holders[word] for word in shared)
        }
        fact = f"The same unusual words in names: {', '.join(shared[:_MOST_WORDS_SHOWN])}"
        # Two people who each take many names from one theme will have a few in common.
        own = min(len(_unusual_words(work)) for work in found.values())
        weight = 2
        if len(shared) > 2 and 3 * len(shared) >= 2 * own:
            weight = min(len(shared), ENOUGH)  # Three words can still be what the states plainly mean.
        yield Match(Trait.NAMES, fact, tuple(found.values()), cohort.size, weight)


def _unusual_words(work: Work) -> set[str]:
    if work.structure is None or work.model is None:
        return set()
    # Input symbols and the letters of other states spell what a state has seen, or the subset that it is.
    letters = {symbol.casefold() for symbol in work.model.alphabet} | {"q", "s"}
    words = {word for name in work.structure.names for word in _WORD.findall(name) if len(word) > 2}
    folded = {word.casefold() for word in words if list(word) != sorted(set(word))}
    return {
        word
        for word in folded
        if not letters.issuperset(word) and not (_ORDINARY.match(word) or _ORDINARY.match(word.lstrip("qs")))
    }
