"""One member's answers and scores, for an export.

Their own export has what their pages would show. An operator's is `in_full`: it also has hidden results,
unpublished problems and earlier gradings. Neither reads a problem's settings, where the target is.
"""

import re
from collections.abc import Iterator
from zipfile import ZipFile

from django.db.models import Q
from django.utils.text import slugify

from assignments.courses import access
from assignments.models import BatchFile, Enrollment, Problem, RunStatus, Submission
from assignments.records.mentions import Mentions
from assignments.scores.records import problem_scores
from assignments.scores.scoring import Attempt, ProblemScore
from assignments.submissions.disclosure import visible_report, visible_ruling, visible_scores
from assignments.submissions.second_looks import questions_on, visible_looks

Entry = dict[str, object]


class Coursework:
    """Writes the answers into `folder` of the archive as files, while it describes them."""

    def __init__(self, member: Enrollment, archive: ZipFile, folder: str, *, in_full: bool) -> None:
        self.member = member
        self.archive = archive
        self.folder = folder
        self.in_full = in_full

    def described(self) -> Entry:
        member = self.member
        problems = self._problems()
        if not self.in_full:
            scores = visible_scores(problems=problems, author=member, viewer=member)
            return {
                "problems": [self._problem(problem, scores[problem.pk]) for problem in problems],
                "answers_to_problems_not_shown": member.submissions.in_force()
                .exclude(problem__in=problems)
                .count(),
            }
        scores = problem_scores(problems=problems, enrollment=member)
        withdrawn = member.submissions.exclude(withdrawn_at=None)
        return {
            "problems": [self._problem(problem, scores[problem.pk]) for problem in problems],
            # These may well be someone else's work, so their names and contents stay out.
            "withdrawn_uploads": list(withdrawn.values("problem__title", "received_at", "withdrawn_at")),
            "uploads_not_graded": list(self._waiting_files()),
            **self._what_staff_wrote(),
        }

    def _problems(self) -> list[Problem]:
        """Return the problems in which the member has an answer or a score."""
        member = self.member
        problems = Problem.objects.in_course_order() if self.in_full else access.visible_problems(member)
        answered = member.submissions.in_force().values("problem")
        return list(problems.filter(Q(pk__in=answered) | Q(pk__in=member.overrides.values("problem"))))

    def _problem(self, problem: Problem, score: ProblemScore) -> Entry:
        entry: Entry = {
            "assignment": problem.assignment.title,
            "problem": problem.title,
            "points": score.points,
            "out_of": problem.points,
            "why_no_points": "excused" if score.is_excused else score.why_unsettled or None,
            "is_set_by_staff": score.is_overridden,
        }
        if score.override and not self.in_full:
            entry["reason"] = score.override.reason
        attempts = {attempt.submission_id: attempt for attempt in score.attempts}
        submissions = self.member.submissions.filter(pk__in=attempts).select_related("result")
        answers = [self._answer(each, problem, attempts[each.pk]) for each in submissions.iterator(20)]
        return entry | {"answers": answers, "second_looks": self._second_looks(problem)}

    def _second_looks(self, problem: Problem) -> list[Entry]:
        if self.in_full:
            looks = list(questions_on(problem, self.member))
        else:
            looks = visible_looks(problem=problem, author=self.member, viewer=self.member)
        columns = ("question", "asked_at", "reply", "replied_at")
        return [{column: getattr(look, column) for column in columns} for look in looks]

    def _answer(self, submission: Submission, problem: Problem, attempt: Attempt) -> Entry:
        submission.problem = problem
        stem = f"answers/{slugify(problem.slug)}/{submission.pk}"
        entry: Entry = {"attempt": attempt.number, "sent_as": submission.file_name or None}
        if submission.original:
            entry["original"] = self._file(f"{stem}-original", submission.file_name, submission.original)
        entry["file"] = self._file(stem, "" if submission.original else submission.file_name, submission.data)
        entry |= {
            "received_at": submission.received_at,
            "is_late": attempt.is_late,
            "is_uploaded_by_staff": submission.is_uploaded_by_staff,
            "is_last_draft": submission.is_last_draft,
            "positions_of_states": submission.layout,
            "verdict": attempt.verdict,
            "points": attempt.points,
        }
        if self.in_full:
            return entry | {"gradings": self._gradings(submission)}
        ruling = visible_ruling(submission=submission, viewer=self.member)
        report = visible_report(submission=submission, viewer=self.member)
        return entry | {"comment": ruling.comment if ruling else None, "report": report}

    def _gradings(self, submission: Submission) -> list[Entry]:
        rulings = submission.problem.rulings
        return [
            {
                "counts": run.pk == submission.result_id,
                "version": run.version.number,
                "finished_at": run.finished_at,
                "comment": rulings.filter(fingerprint=run.fingerprint)
                .values_list("comment", flat=True)
                .last(),
                "report": run.report,
            }
            for run in submission.runs.filter(status=RunStatus.GRADED).select_related("version")
        ]

    def _waiting_files(self) -> Iterator[Entry]:
        files = BatchFile.objects.filter(enrollment=self.member, is_suggested=False, submission=None)
        for file in files.iterator(20):
            path = self._file(f"uploads/{file.pk}", file.name, file.data or b"")
            yield {"sent_as": file.name, "file": path}

    def _what_staff_wrote(self) -> Entry:
        log = list(self.member.course.audit_entries.values_list("created_at", "text"))
        mentions = Mentions(self.member, [text for _, text in log])
        overrides = self.member.overrides.values("problem__title", "points", "reason", "created_at")
        return {
            "scores_set_by_staff": [
                {**each, "reason": mentions.without_others(each["reason"])} for each in overrides
            ],
            "log": [
                {"created_at": time, "text": mentions.without_others(text)}
                for time, text in reversed(log)
                # An entry on a rejected match is as much about the other person.
                if mentions.is_about_them(text) and not text.startswith("The account ")
            ],
        }

    def _file(self, stem: str, sent_name: str, data: bytes | memoryview) -> str:
        """Store a file, and return its path. Only the ending is taken from the name under which it came."""
        ending = re.search(r"\.[A-Za-z0-9]{1,10}\Z", sent_name)
        path = stem + (ending[0] if ending else ".txt")
        self.archive.writestr(f"{self.folder}/{path}", bytes(data))
        return path
