"""From one assignment of a problem file to the problems of its autograder, and what staff should know."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from assignments.answer_files.sequence import Naming, numbers_of, without_drafts
from assignments.answer_files.which_problem import ProblemFinder
from assignments.answer_files.words import stem_of, words_of
from assignments.errors import FileError
from assignments.exchange import checking
from assignments.gradescope.autograder.problems import Problem
from assignments.jobs.allowance import metered
from assignments.problem_files.reading import Group
from assignments.problem_files.schema import settings_of
from assignments.problems.reviews import completed
from assignments.slugs import chosen_slug
from engine.service.editions import EDITION, FIRST_EDITION, restate_settings
from engine.service.exercises import EXERCISES
from engine.service.reports import listing

_LONGEST_HANDY_NAME = 40
_MOST_LISTED = 200


def faults_in(
    group: Group, on_progress: checking.OnProgress = lambda done, total: None
) -> list[checking.Fault]:
    """Check the problems as an import does. Drafts are left out, so they are not checked."""
    varied = [
        (place, entry) for place, entry in group.placed_problems() if entry.parameters and not entry.draft
    ]
    if varied:
        reason = (
            "It has variants, which Gradescope cannot show. Make it a draft, or give it one set of values."
        )
        return [((*place, "parameters"), f"{entry.title}: {reason}") for place, entry in varied]
    faults = checking.check_problems([group], on_progress, with_drafts=False)[1]
    return [*faults, *checking.repeated_names([group], is_one_assignment=True)]


def problems_of(group: Group) -> list[Problem]:
    """Return the published problems, which must have no faults, as the zip carries them.

    Raises FileError if none is published, or if no name of a file would lead to one of them.
    """
    entries = [entry for entry in group.problems if not entry.draft]
    if not entries:
        raise FileError(["There is no published problem to put in an autograder."])
    named = (
        (Naming(each.title, chosen_slug(each.title, each.slug), each.is_part), not each.draft)
        for each in group.problems
    )
    namings = dict(enumerate(without_drafts(named)))
    return [
        Problem(
            title=entry.title,
            slug=namings[place].slug,
            file_name=file_name,
            points=entry.points,
            feedback=entry.feedback,
            type=entry.type,
            settings=completed(entry.type, settings_of(entry)),
            is_part=namings[place].is_part,
        )
        for place, (entry, file_name) in enumerate(zip(entries, _file_names(namings), strict=True))
    ]


def total_points(problems: list[Problem]) -> Decimal:
    return sum((problem.points for problem in problems), Decimal(0))


def notes_on(group: Group, problems: list[Problem]) -> list[str]:
    """Say where Gradescope will not do what the problems ask for, or may surprise."""
    return [*_rules_left_out(group), *_cautions(problems)]


def _file_names(namings: Mapping[int, Naming]) -> Iterator[str]:
    """Yield for each problem a name that leads to it, whatever the other files are called."""
    finders = [ProblemFinder(namings, counts_after_dash=each) for each in (False, True)]
    numbers = numbers_of(list(namings.values()))
    for (place, (title, slug, _)), (number, _) in zip(namings.items(), numbers, strict=True):
        stems = [slug, "-".join(words_of(title)), f"q{number or place + 1}", "answer"]
        stems.sort(key=lambda stem: len(stem) > _LONGEST_HANDY_NAME)
        for name in (f"{stem}.txt" for stem in stems if stem):
            if all(finder.find_or_fall_back(stem_of(name)).problem == place for finder in finders):
                yield name
                break
        else:
            advice = "Give it a title and a number that no other problem has."
            raise FileError([f"No name of a file would tell “{title}” from the other problems. {advice}"])


def _rules_left_out(group: Group) -> Iterator[str]:
    entries = [entry for entry in group.problems if not entry.draft]
    if drafts := [entry.title for entry in group.problems if entry.draft]:
        yield f"Drafts are left out: {_listed(drafts)}. A name such as q2.txt counts only the other problems."
    if limited := [entry.title for entry in entries if entry.max_attempts]:
        yield f"The autograder does not count attempts, so the limit does not hold for {_listed(limited)}."
    if solved := [entry.title for entry in entries if entry.shows_solution]:
        yield f"No worked solution is shown for {_listed(solved)}."
    if assignment := group.assignment:
        if assignment.opens_at or assignment.due_at or assignment.closes_at:
            yield "Dates and extensions are not carried over. Set them on Gradescope."
        if assignment.time_limit or assignment.access_code:
            yield "The time limit and the access code are not carried over."
        if assignment.late_penalty:
            yield "The late penalty is not applied. Late work that Gradescope takes is scored in full."


def _cautions(problems: list[Problem]) -> Iterator[str]:
    if hidden := [problem.title for problem in problems if problem.is_hidden]:
        yield (
            f"Results for {_listed(hidden)} are hidden until Gradescope’s due date, "
            "or its late due date if there is one."
        )
    for problem in problems:
        if problem.settings[EDITION] != FIRST_EDITION:
            continue
        with metered():
            doubts = restate_settings(EXERCISES[problem.type], problem.settings).doubts
        if doubts:
            yield (
                f"“{problem.title}” is graded as the first edition of the notation reads it. "
                "Today’s would read it otherwise."
            )


def _listed(titles: list[str]) -> str:
    return listing([f"“{title}”" for title in titles], most=_MOST_LISTED)
