"""Asking on the terminal before something is deleted for good."""

from collections.abc import Iterable

from django.core.management import CommandError, CommandParser

from assignments.pages.confirming import is_confirmed
from assignments.records.losses import Loss


def add_yes_option(parser: CommandParser) -> None:
    parser.add_argument("--yes", action="store_true", help="do not ask for a confirmation")


def listed(losses: Iterable[Loss]) -> str:
    return "\n".join(f"  {loss.what}: {loss.number:,}" for loss in losses)


def confirm(name: str) -> None:
    """Raise CommandError unless the name is typed."""
    try:
        typed = input(f"This cannot be undone. To confirm, type “{name}”: ")
    except EOFError:
        raise CommandError("Nothing was typed, so nothing was deleted. A script can give --yes.") from None
    except KeyboardInterrupt:
        raise CommandError("Nothing was deleted.") from None
    if not is_confirmed(typed, name):
        raise CommandError(f"That is not “{name}”, so nothing was deleted.")
