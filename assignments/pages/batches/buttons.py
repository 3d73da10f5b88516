"""What each button on the page of an upload does."""

from collections.abc import Collection

from django.contrib import messages
from django.http import HttpRequest
from django.template.defaultfilters import pluralize

from assignments.batches import corrections, intake
from assignments.batches.survey import SurveyedFile, by_pattern, by_sender, by_suggestion, survey
from assignments.errors import RuleError
from assignments.models import Batch
from assignments.pages.parameters import posted_number
from assignments.people import User


def press(request: HttpRequest, user: User, batch: Batch) -> None:
    """Do what the pressed button asks, and leave a message that says what was done."""
    posted = request.POST
    if "grade" in posted:
        count = intake.submit_matched(batch=batch, author=user)
        messages.success(request, f"Sent for grading: {count} file{pluralize(count)}.")
    elif "match-again" in posted:
        intake.match_again(batch=batch)
        messages.success(request, "The files that are not graded are matched anew.")
    elif "suggestions" in posted:
        _settle_suggestions(request, user, batch)
    elif "pattern" in posted or "sender" in posted:
        _correct_group(request, user, batch)
    elif "set-aside" in posted:
        files = _files_to_set_aside(request, batch)
        _report(request, files, withdrawn=corrections.set_aside(batch=batch, files=files, author=user))
    elif file := posted_number(request, "unmatch"):
        corrections.rematch(batch=batch, choices={file: (None, None)})
    else:
        choices = {
            pk: (posted_number(request, f"student-{pk}"), posted_number(request, f"problem-{pk}"))
            for pk in batch.files.values_list("pk", flat=True)
            if f"student-{pk}" in posted
        }
        corrections.rematch(batch=batch, choices=choices)


def _settle_suggestions(request: HttpRequest, user: User, batch: Batch) -> None:
    answer = request.POST["suggestions"]
    chosen = request.POST.getlist("listed" if answer == "all" else "ticked")
    files = _files_of(by_suggestion(survey(batch)), chosen)
    corrections.settle_suggestions(batch=batch, files=files, are_right=answer != "wrong", author=user)
    _report(request, files, withdrawn=0)


def _correct_group(request: HttpRequest, user: User, batch: Batch) -> None:
    is_pattern = "pattern" in request.POST
    if is_pattern:
        files = _files_of(by_pattern(survey(batch)), request.POST.getlist("pattern"))
    else:
        files = _files_of(by_sender(survey(batch)), request.POST.getlist("sender"))
    target = posted_number(request, "to")
    if "set-aside" in request.POST:
        withdrawn = corrections.set_aside(batch=batch, files=files, author=user)
    elif is_pattern:
        withdrawn = corrections.give_to_problem(batch=batch, files=files, problem_id=target, author=user)
    else:
        withdrawn = corrections.give_to_student(batch=batch, files=files, student_id=target, author=user)
    _report(request, files, withdrawn=withdrawn)


def _files_to_set_aside(request: HttpRequest, batch: Batch) -> list[int]:
    scope = request.POST["set-aside"]
    files = batch.files.all()
    if scope == "ungraded":
        files = files.filter(submission=None, is_set_aside=False)
    elif scope != "all":
        files = files.filter(pk=posted_number(request, "set-aside") or 0)
    return list(files.values_list("pk", flat=True))


def _files_of(groups: list[list[SurveyedFile]], first_files: Collection[str]) -> list[int]:
    """Return the ids of the files in the chosen groups. A form names each group by its first file."""
    files = [entry.file.pk for group in groups if str(group[0].file.pk) in first_files for entry in group]
    if not files:
        raise RuleError("Choose some files first.")
    return files


def _report(request: HttpRequest, files: list[int], *, withdrawn: int) -> None:
    text = f"Saved for {len(files)} file{pluralize(len(files))}."
    if withdrawn:
        text += f" {withdrawn} graded answer{pluralize(withdrawn, ' is,s are')} withdrawn."
    messages.success(request, text)
