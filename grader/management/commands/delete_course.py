from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from assignments.errors import RuleError
from assignments.models import Course
from assignments.records.deleting import delete_course
from assignments.records.losses import losses_of_course
from grader.management.confirming import add_yes_option, confirm, listed


class Command(BaseCommand):
    help = "Delete a course with its problems, answers and grades, for good. People keep their accounts."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("number", metavar="NUMBER", type=int, help="as in its address, /courses/NUMBER/")
        add_yes_option(parser)

    def handle(self, *args: Any, number: int, yes: bool, **options: Any) -> str:
        course = Course.objects.filter(pk=number).first()
        if course is None:
            raise CommandError(f"There is no course with the number {number}.")
        term = f" ({course.term})" if course.term else ""
        self.stdout.write(f"This deletes “{course.title}”{term}, with:\n{listed(losses_of_course(course))}")
        if not yes:
            confirm(course.title)
        try:
            delete_course(course=course)
        except RuleError as error:
            raise CommandError(str(error)) from error
        return f"“{course.title}” is deleted."
