import os
import socket
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from grader.accounts.models import User
from grader.accounts.tokens import user_of_token
from grader.data_folder import DataFolder

ROOT = Path(__file__).parents[2]


@pytest.fixture
def python(tmp_path):
    """Run Python in an empty folder, with none of the caller's settings."""

    def run(*arguments, **variables):
        environment = {"PATH": os.environ["PATH"], "PYTHONPATH": str(ROOT), **variables}
        command = [sys.executable, *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=120
        )

    return run


def test_token_prints_a_working_token_and_nothing_else(ada, capsys):
    call_command("token", "ADA")

    assert user_of_token(capsys.readouterr().out.removesuffix("\n")) == ada


def test_token_names_an_unknown_user(db):
    with pytest.raises(CommandError, match="no user named 'nobody'"):
        call_command("token", "nobody")


def test_instructor_creates_an_account_with_the_printed_password(db):
    password = call_command("instructor", "turing").split()[-1]

    user = User.objects.get(username="turing", can_create_courses=True)
    assert user.check_password(password)


def test_instructor_promotes_an_account_and_keeps_its_password(ada, password):
    call_command("instructor", "ada")

    assert User.objects.get(can_create_courses=True).check_password(password)


@pytest.mark.parametrize(
    ("username", "cause"), [("two words", "valid username"), ("student", "demo account")]
)
def test_instructor_refuses_unusable_names(demo_student, username, cause):
    with pytest.raises(CommandError, match=cause):
        call_command("instructor", username)


def test_the_secret_key_is_private_and_made_once(tmp_path, monkeypatch):
    monkeypatch.delenv("SECRET_KEY", raising=False)
    folder = DataFolder(tmp_path / "data")
    folder.create()
    key = folder.secret_key()
    folder.create()

    assert len(key) >= 50
    assert folder.secret_key() == key
    assert stat.S_IMODE(folder.secret_key_file.stat().st_mode) == 0o600


def test_the_demo_has_a_folder_of_its_own(monkeypatch):
    monkeypatch.delenv("GRADER_DATA_DIR", raising=False)

    assert DataFolder.locate(demo=True) != DataFolder.locate(demo=False)


def test_the_dispatcher_loads_neither_django_nor_celery(python):
    code = "import sys, grader.cli; print({'django', 'celery'} & set(sys.modules))"

    assert python("-c", code).stdout == "set()\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("token ada --data-dir typo", "there is no database in"),
        ("worker", "there is no database in"),
        ("serve --demo --host 0.0.0.0", "loopback only"),
        ("serve --port 70000", "not a port"),
        ("sevre", "Unknown command: 'sevre'"),
    ],
)
def test_a_wrong_call_names_its_cause_and_writes_nothing(python, tmp_path, arguments, cause):
    result = python("-m", "grader", *arguments.split())

    assert result.returncode != 0
    assert cause in result.stderr
    assert not list(tmp_path.iterdir())


def test_serve_names_a_port_in_use(python):
    with socket.create_server(("127.0.0.1", 0)) as occupant:
        port = occupant.getsockname()[1]
        result = python("-m", "grader", "serve", "--port", str(port))

    assert result.returncode == 1
    assert f"port {port}: Address already in use" in result.stderr


def test_production_settings_pass_the_deployment_checks(python, tmp_path):
    command = (str(ROOT / "manage.py"), "check", "--deploy", "--fail-level=WARNING")

    assert python(*command, GRADER_URL="https://grader.example.edu").returncode == 0
    assert python(*command).returncode == 1
    assert not list(tmp_path.iterdir())


def test_a_malformed_public_address_is_explained(python):
    result = python("-m", "grader", "migrate", GRADER_URL="grader.example.edu")

    assert "GRADER_URL must look like" in result.stderr
    assert "Traceback" not in result.stderr


def test_authlib_is_not_imported_without_single_sign_on(python):
    script = """
import sys, django
django.setup()
from django.test import Client
client = Client(SERVER_NAME="localhost")
statuses = {client.get(path).status_code for path in ("/login/sso/", "/login/sso/callback/")}
print(statuses, "authlib" in sys.modules)
"""
    assert python("-c", script, DJANGO_SETTINGS_MODULE="grader.settings").stdout == "{404} False\n"
