from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from assignments.errors import RuleError
from assignments.lti import keys, registration
from assignments.models import Platform


class Command(BaseCommand):
    help = "Register an LMS for LTI 1.3, or look after those that are registered."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        link = actions.add_parser("link", help="print an address for the LMS's dynamic registration")
        add = actions.add_parser("add", help="register an LMS by hand")
        for each in (link, add):
            each.add_argument("sites", nargs="+", metavar="ADDRESS", help="where people use the LMS")
            each.add_argument("--name", default="", help="what people here call it")
        for option in ("issuer", "client-id", "login-url", "token-url", "key-set-url"):
            add.add_argument(f"--{option}", required=True)
        add.add_argument("--audience", default="", help="of requests for a token, as Brightspace needs")
        add.add_argument(
            "--deployment", action="append", default=[], help="by default, that of the first launch"
        )
        actions.add_parser("list", help="show this server's addresses, and each LMS with its number")
        allow = actions.add_parser("allow", help="take launches from one more deployment")
        remove = actions.add_parser("remove", help="remove an LMS that nobody has come from")
        for each in (allow, remove):
            each.add_argument("number", type=int, metavar="NUMBER")
        allow.add_argument("deployment", metavar="DEPLOYMENT")
        actions.add_parser("rotate", help="sign with a new key from now on")

    def handle(self, *args: Any, action: str, **options: Any) -> str:
        try:
            return str(getattr(self, f"_{action}")(**options))
        except RuleError as error:
            raise CommandError(str(error)) from error

    def _link(self, *, sites: list[str], name: str, **_: Any) -> str:
        if not settings.PUBLIC_URL:
            raise CommandError("Set GRADER_URL to this server's address, as it is set for the server.")
        return registration.registration_url(registration.Tool(settings.PUBLIC_URL), name=name, sites=sites)

    def _add(self, *, sites: list[str], name: str, deployment: list[str], **options: Any) -> str:
        fields = ("issuer", "client_id", "login_url", "token_url", "key_set_url", "audience")
        details = {field: options[field].strip() for field in fields}
        platform = registration.save_platform(
            Platform(), name=name or sites[0], sites=sites, deployments=deployment, **details
        )
        return f"{platform.name} is registered, with the number {platform.pk}."

    def _list(self, **_: Any) -> str:
        tool = registration.Tool(settings.PUBLIC_URL)
        lines = [
            f"Login URL:   {tool.login_url}",
            f"Launch URL:  {tool.launch_url}",
            f"Key set URL: {tool.key_set_url}",
        ]
        for platform in Platform.objects.all():
            state = "" if platform.is_active else " (switched off)"
            lines += [
                f"{platform.pk}. {platform.name}{state}: issuer {platform.issuer}, client id "
                f"{platform.client_id}",
                f"   deployments: {', '.join(platform.deployments) or 'that of the first launch'}",
            ]
            if platform.unknown_deployments:
                lines.append(f"   refused deployments: {', '.join(platform.unknown_deployments)}")
        return "\n".join(lines)

    def _allow(self, *, number: int, deployment: str, **_: Any) -> str:
        registration.allow_deployment(_platform(number), deployment)
        return f"The deployment {deployment} is allowed."

    def _remove(self, *, number: int, **_: Any) -> str:
        platform = _platform(number)
        registration.remove_platform(platform)
        return f"{platform.name} is removed."

    def _rotate(self, **_: Any) -> str:
        keys.rotate()
        return "This server signs with a new key. An LMS fetches it by itself."


def _platform(number: int) -> Platform:
    platform = Platform.objects.filter(pk=number).first()
    if platform is None:
        raise CommandError(f"No LMS has the number {number}. `grader lti list` shows them.")
    return platform
