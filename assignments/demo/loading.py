"""The demo course. Its attempts are made up, but they are submitted and graded like any others."""

import random
from datetime import datetime, timedelta
from importlib import resources
from typing import NotRequired, TypedDict

import yaml
from django.conf import settings
from django.contrib.auth import get_user_model
from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.utils import timezone

from assignments.courses import draws
from assignments.courses.administration import create_course
from assignments.errors import RuleError
from assignments.library import catalogue
from assignments.models import Course, Enrollment, Problem, Role, Submission
from assignments.parameters.filling import filled_samples
from assignments.people import User
from assignments.problems import authoring
from assignments.submissions.services import submit
from engine.service.files import Answer


class DemoAssignment(TypedDict):
    title: str
    description: str
    due_in_days: int | None
    is_published: bool
    problems: list[str]  # slugs in the library
    max_attempts: NotRequired[dict[str, int]]


CLASSMATES = ["Alpha", "Beta", "Gamma", "Delta", "Epsilon", "Kappa", "Lambda", "Sigma"]
NAMES = {
    "instructor": ("Demo", "Instructor"),
    "assistant": ("Demo", "Assistant"),
    "student": ("Demo", "Student"),
} | {f"{name.lower()}.example": (name, "Example") for name in CLASSMATES}


def demo_assignments() -> list[DemoAssignment]:
    text = resources.files("assignments.demo").joinpath("course.yaml").read_text(encoding="utf-8")
    assignments: list[DemoAssignment] = yaml.safe_load(text)
    return assignments


@transaction.atomic
def load_demo() -> bool:
    """Create the demo and return True, or leave it as visitors have changed it and return False."""
    if not settings.DEMO:
        raise RuleError("The demo's password is public, so it loads only under `grader serve --demo`.")
    if get_user_model().objects.filter(is_demo=True).exists():
        return False
    users = _create_users()
    instructor = users.pop("instructor")
    course = create_course(creator=instructor, title="Automata and Formal Languages", term="Demo")
    Enrollment.objects.create(course=course, user=users.pop("assistant"), role=Role.TA)
    students = [Enrollment.objects.create(course=course, user=user) for user in users.values()]
    for entry in demo_assignments():
        _load_assignment(course, instructor, students, entry)
    return True


def _create_users() -> dict[str, User]:
    users = get_user_model().objects
    for username in NAMES:
        if users.spelt_like(username).exists():
            raise RuleError(
                f"The demo needs the username {username}, which is taken. Use another data folder."
            )
    password = make_password(settings.DEMO_PASSWORD)  # Hashing is slow by design, so it is done once.
    return {
        username: users.create(
            username=username,
            first_name=first_name,
            last_name=last_name,
            email=f"{username}@example.edu",
            password=password,
            is_demo=True,
            can_create_courses=username == "instructor",
        )
        for username, (first_name, last_name) in NAMES.items()
    }


def _load_assignment(
    course: Course, instructor: User, students: list[Enrollment], entry: DemoAssignment
) -> None:
    now = timezone.now()
    days = entry["due_in_days"]
    due_at = (
        None if days is None else (now + timedelta(days)).replace(hour=23, minute=59, second=0, microsecond=0)
    )
    assignment = authoring.create_assignment(
        course=course, title=entry["title"], description=entry["description"], due_at=due_at
    )
    limits = entry.get("max_attempts", {})
    problems = [
        catalogue.add_to(
            assignment,
            catalogue.problems()[slug],
            author=instructor,
            is_published=True,
            max_attempts=limits.get(slug),
            shows_solution=True,
        )
        for slug in entry["problems"]
    ]
    if not entry["is_published"]:
        return
    authoring.publish_assignment(assignment=assignment)
    for problem in problems:
        for student in students:
            _attempt(problem, student, end=min(now, due_at or now))


def _attempt(problem: Problem, student: Enrollment, *, end: datetime) -> None:
    """Submit a few mistakes and then, more often than not, a right answer, in the days before `end`."""
    due_at = problem.assignment.due_at
    is_past = due_at is not None and due_at <= end
    if student.known_login == "student" and not is_past:
        return  # The open problems are left for the visitor.
    chance = random.Random(f"{student.known_login} {problem.slug}")
    samples = filled_samples(problem.samples, draws.shown_values(problem, student))
    mistakes = samples["wrong"] + samples.get("invalid", [])
    answers = chance.sample(mistakes, min(len(mistakes), chance.choice([0, 1, 1, 2])))
    if chance.random() < (0.8 if is_past else 0.55):
        answers.append(chance.choice(samples["right"]))
    # Now and then someone starts so late that a second answer misses the deadline.
    hours = 0.1 if is_past and chance.random() < 0.1 else chance.uniform(2, 72)
    received_at = end - timedelta(hours=hours)
    for text in answers[: problem.max_attempts]:
        submission = submit(problem=problem, enrollment=student, data=Answer.typed(text).data)
        # It was sent just now, which may be after the deadline.
        Submission.objects.filter(pk=submission.pk).update(received_at=received_at, was_practice=False)
        received_at += timedelta(minutes=chance.randint(7, 20))
