"""The files of an upload as staff look them over: where each stands, and which belong together."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from assignments.batches.matching import Match, match_all
from assignments.models import Assignment, Batch, BatchFile, Counting, Role, Submission
from assignments.models.problems import published_namings

_ONE_OF_SEVERAL = "One of several for this student and problem. They count as attempts in this order."
_REPLACES = "It will replace the student’s own answer as the last one, even if it is older or worse."


class Stage(Enum):
    UNMATCHED = auto()
    SUGGESTED = auto()
    READY = auto()
    SUBMITTED = auto()
    SET_ASIDE = auto()


@dataclass(slots=True)
class SurveyedFile:
    file: BatchFile
    match: Match  # what its name says, which staff may have overruled
    is_one_of_several: bool = False
    replaces_own_answer: bool = False

    @property
    def stage(self) -> Stage:
        file = self.file
        if file.submission_id:
            return Stage.SUBMITTED
        if file.is_set_aside:
            return Stage.SET_ASIDE
        if file.enrollment_id and file.is_suggested:
            return Stage.SUGGESTED
        return Stage.READY if file.enrollment_id and file.problem_id else Stage.UNMATCHED

    @property
    def remark(self) -> str:
        remarks = [self.file.fault]
        if self.stage is Stage.SET_ASIDE:
            remarks.append(self.file.remark)
        elif self.is_one_of_several:
            remarks.append(_ONE_OF_SEVERAL)
        if self.replaces_own_answer:
            remarks.append(_REPLACES)
        if self.stage is Stage.UNMATCHED:
            if not self.file.enrollment_id and not self.match.owner.student:
                remarks.append(self.match.owner.remark)
            if not self.file.problem_id:
                remarks.append(self.match.choice.doubt)
        return " ".join(dict.fromkeys(filter(None, remarks)))


def matches_for(assignment: Assignment, paths: Sequence[str]) -> list[Match]:
    students = assignment.course.enrollments.filter(role=Role.STUDENT).select_related("user")
    problems = published_namings(assignment.problems.all())
    for problem, naming in problems.items():
        problem.is_part = naming.is_part  # as students see it, where its earlier parts may be drafts
    return match_all(paths, list(students), list(problems), title=assignment.title)


def survey(batch: Batch) -> list[SurveyedFile]:
    """Return each file of the upload with what its name says and what staff should know of it."""
    files = list(
        batch.files.select_related("enrollment__user", "problem", "submission__result").defer(
            "data",
            "problem__statement",
            "submission__data",
            "submission__original",
            "submission__result__report",
        )
    )
    matches = matches_for(batch.assignment, [file.name for file in files])
    entries = [SurveyedFile(file, match) for file, match in zip(files, matches, strict=True)]
    matched = [entry for entry in entries if entry.stage in (Stage.READY, Stage.SUBMITTED)]
    uses = Counter((entry.file.enrollment_id, entry.file.problem_id) for entry in matched)
    for entry in matched:
        entry.is_one_of_several = uses[entry.file.enrollment_id, entry.file.problem_id] > 1
    answered = _answered_where_last_counts(batch.assignment)
    for entry in matched:
        if entry.stage is Stage.READY:
            entry.replaces_own_answer = (entry.file.enrollment_id, entry.file.problem_id) in answered
    return entries


def _answered_where_last_counts(assignment: Assignment) -> set[tuple[int, int]]:
    """Give the students and problems for which an upload, being dated now, would displace an answer."""
    if assignment.counting != Counting.LAST:
        return set()
    own = Submission.objects.filter(
        problem__assignment=assignment, is_uploaded_by_staff=False, is_trial=False
    )
    return set(own.order_by().values_list("enrollment_id", "problem_id").distinct())


def by_pattern(entries: Iterable[SurveyedFile]) -> list[list[SurveyedFile]]:
    """Group the files that are named alike, the largest group first."""
    return sorted(_grouped(entries, lambda entry: entry.match.pattern), key=len, reverse=True)


def by_sender(entries: Iterable[SurveyedFile]) -> list[list[SurveyedFile]]:
    """Group the files whose names stand for the same person."""
    groups = _grouped((entry for entry in entries if entry.match.sender), lambda entry: entry.match.sender)
    return sorted(groups, key=lambda group: group[0].match.sender.casefold())


def by_suggestion(entries: Iterable[SurveyedFile]) -> list[list[SurveyedFile]]:
    """Group the files that wait for staff to confirm the same student."""
    suggested = (entry for entry in entries if entry.stage is Stage.SUGGESTED)
    return _grouped(suggested, lambda entry: (entry.file.enrollment_id, entry.match.sender))


def _grouped(
    entries: Iterable[SurveyedFile], key: Callable[[SurveyedFile], Hashable]
) -> list[list[SurveyedFile]]:
    groups: dict[Hashable, list[SurveyedFile]] = {}
    for entry in entries:
        groups.setdefault(key(entry), []).append(entry)
    return list(groups.values())
