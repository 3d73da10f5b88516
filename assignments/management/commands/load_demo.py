from typing import Any

from django.core.management.base import BaseCommand, CommandError

from assignments.demo.loading import load_demo
from assignments.errors import RuleError


class Command(BaseCommand):
    help = "Create the demo course, unless it is there already. Works only in demo mode."
    requires_system_checks = []

    def handle(self, *args: Any, verbosity: int, **options: Any) -> None:
        try:
            is_new = load_demo()
        except RuleError as error:
            raise CommandError(str(error)) from error
        if verbosity:
            self.stdout.write("Created the demo course." if is_new else "The demo course is already there.")
