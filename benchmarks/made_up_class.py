"""A course in which some of the made-up students have copied. Import this only once Django is set up."""

import random
from datetime import timedelta
from itertools import combinations
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from assignments.copying.groups import Group, Pair
from assignments.copying.matches import Trait
from assignments.models import Assignment, GradingRun, Problem, Role, RunStatus, Submission
from benchmarks import made_up_answers as answers
from benchmarks.classes import add_problems, new_course
from benchmarks.made_up_answers import TOPICS, Draft
from engine.service.exercises import EXERCISES
from engine.service.files import Answer
from engine.service.reports import Outcome

OWN_DRAWING = "a drawing that was placed by hand"
_HABITS = {"types": 25, "presses the button": 10, "draws": 35, "uses JFLAP": 22, "uses the template": 8}
_DISGUISES = {"unchanged": 2, "renamed and shifted": 4, "renamed, shifted and nudged": 4}


class Planted(NamedTuple):
    disguise: str
    problems: int
    taken: str  # the most telling of what was copied


class MadeUpClass(NamedTuple):
    assignment: Assignment
    planted: dict[Pair, Planted]
    related: set[Pair]  # the planted pairs, and those who copied from the same student
    textbook: set[int]  # the submissions that hold a right textbook answer which nobody placed by hand
    template_users: set[int]  # with those who copied from one


def made_up_class(*, students: int, copiers: int, seed: int) -> MadeUpClass:
    """Each copier takes from one to all of the last answers of a classmate, who is chosen blindly."""
    chance = random.Random(seed)
    course = new_course(students)
    problems = add_problems(course, [(topic.exercise_type, topic.settings) for topic in TOPICS])
    people = list(course.enrollments.filter(role=Role.STUDENT).order_by("pk").values_list("pk", flat=True))
    habits, work = {}, {}
    for person in people:
        [habits[person]] = chance.choices(list(_HABITS), list(_HABITS.values()))
        work[person] = _honest_work(habits[person], chance)
    planted, rings = {}, {person: [person] for person in people}
    for copier in people[:copiers]:
        source = chance.choice(people[copiers:])
        [disguise] = chance.choices(list(_DISGUISES), list(_DISGUISES.values()))
        answered = [number for number, attempts in enumerate(work[source]) if attempts]
        taken = {n: work[source][n][-1] for n in chance.sample(answered, chance.randint(1, len(answered)))}
        for number, draft in taken.items():
            nudge = 10 if "nudged" in disguise else 0
            work[copier][number] = [
                draft if disguise == "unchanged" else answers.disguised(draft, nudge, chance)
            ]
        planted[copier, source] = Planted(disguise, len(taken), _most_telling(list(taken.values())))
        rings[source].append(copier)
    related = {pair for ring in rings.values() for pair in combinations(sorted(ring), 2)}
    users = {each for person in people if habits[person] == "uses the template" for each in rings[person]}
    return MadeUpClass(problems[0].assignment, planted, related, _hand_in(problems, work, chance), users)


def _most_telling(drafts: list[Draft]) -> str:
    if any(draft.is_hand_placed for draft in drafts):
        return OWN_DRAWING
    if all(draft.is_textbook for draft in drafts):
        return "only textbook answers"
    return "a slip or a longer answer, but no drawing"


def _is_traceless(draft: Draft) -> bool:
    return draft.is_textbook and not draft.is_hand_placed


def _honest_work(habit: str, chance: random.Random) -> list[list[Draft]]:
    """Return one student's attempts at each problem."""
    work = []
    for topic in TOPICS:
        right = answers.drawn(answers.named(answers.honest(topic, chance), chance), topic, habit, chance)
        wrong = answers.slipped(right, topic, chance)
        work.append(chance.choices([[right], [wrong, right], [wrong], []], (58, 24, 12, 6))[0])
    return work


@transaction.atomic
def _hand_in(problems: list[Problem], work: dict[int, list[list[Draft]]], chance: random.Random) -> set[int]:
    """Save the answers with the engine's own results, and return the ids of the textbook ones."""
    textbook = set()
    for number, (problem, topic) in enumerate(zip(problems, TOPICS, strict=True)):
        outcomes: dict[bytes, Outcome] = {}
        for person, attempts in work.items():
            moment = timezone.now() - timedelta(hours=chance.uniform(1, 100))
            for minutes, draft in enumerate(attempts[number]):
                data, file_name, layout = answers.sent(draft, topic)
                if data not in outcomes:
                    outcomes[data] = EXERCISES[topic.exercise_type].grade(
                        topic.settings, Answer(data, file_name)
                    )
                outcome = outcomes[data]
                if draft.is_textbook and not outcome.verdict.is_correct:
                    raise RuntimeError(f"A textbook answer is not right: {data!r}. {outcome}")
                submission = Submission.objects.create(
                    problem=problem,
                    enrollment_id=person,
                    data=data,
                    file_name=file_name,
                    layout=layout,
                    received_at=moment + timedelta(minutes=minutes),
                )
                submission.result = GradingRun.objects.create(
                    submission=submission,
                    version=problem.current_version,
                    status=RunStatus.GRADED,
                    verdict=outcome.verdict,
                    credit=outcome.credit,
                    fingerprint=outcome.fingerprint or "",
                    report=outcome.report(),
                )
                submission.save(update_fields=["result"])
                if _is_traceless(draft):
                    textbook.add(submission.pk)
    return textbook


def textbook_pairs(made: MadeUpClass, groups: list[Group]) -> set[Pair]:
    """Return the listed pairs for which nothing is shown but right textbook answers under ordinary names."""
    pairs = set()
    for group in groups:
        for pair in group.pairs:
            matches = [m for found in group.matches.values() for m in found if m.students.issuperset(pair)]
            shown = {work.submission_id for m in matches for work in m.works if work.student_id in pair}
            if shown <= made.textbook and all(match.trait is not Trait.NAMES for match in matches):
                pairs.add(pair)
    return pairs
