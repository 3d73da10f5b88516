"""Starting, stopping and killing `grader serve`."""

import re
import signal
from pathlib import Path

import pytest

from tests.e2e.journey import setup_link
from tests.e2e.service import free_port, is_alive, wait_for
from tests.e2e.visitors import Browser, Script

pytestmark = [pytest.mark.service, pytest.mark.embedded, pytest.mark.usefixtures("migrated")]
RIGHT_ANSWER = "(0+1)*01"


def demo_student(installation):
    script = Script(installation.url, installation.token("student", "--demo"))
    return script, script.problem("ends-with-01")


@pytest.mark.parametrize(
    "signal_number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP], ids=lambda n: n.name
)
def test_a_stop_leaves_nothing_behind(installation, signal_number):
    server = installation.serve()
    family = server.family()
    broker_socket = Path((installation.folder / "grader-data/broker_url").read_text().strip().split("://")[1])
    assert len(family) >= 8
    assert broker_socket.exists()

    assert server.stop(signal_number) == 0
    assert not any(map(is_alive, family))
    assert not broker_socket.parent.exists()
    assert "ERROR" not in server.output
    assert "Traceback" not in server.output


def test_a_killed_server_takes_its_children_along_and_starts_again_with_its_data(installation):
    # Too deep, and too odd, to hold a Unix socket that a URL can name.
    options = ("--data-dir", installation.folder / ("a deep folder?" * 10))
    server = installation.serve(*options)
    browser = Browser(installation.url)
    browser.sign_up("turing", at=setup_link(server))
    family = server.family()

    server.stop(signal.SIGKILL)
    restarted = installation.serve(*options)

    assert not any(map(is_alive, family))
    assert browser.is_signed_in()
    assert "/setup/" not in restarted.output


def test_a_second_server_on_the_same_data_is_refused(installation):
    installation.serve()

    second = installation.run("serve", "--port", free_port())

    assert second.returncode == 1
    assert "another `grader serve` is using" in second.stderr
    assert installation.is_healthy()


def test_a_broker_that_is_down_is_named_at_the_start(installation):
    installation.environment["REDIS_URL"] = f"redis+socket://{installation.folder}/absent"

    result = installation.run("serve", "--port", installation.port)

    assert result.returncode == 1
    assert "cannot use the broker at REDIS_URL" in result.stderr


def test_a_child_that_dies_is_replaced(installation):
    server = installation.serve("--demo")
    student, problem = demo_student(installation)

    for role in ("web", "worker", "sweep", "broker"):
        victim = server.child(role)
        orphans = victim.children()
        victim.kill()
        wait_for(lambda: server.child(role) not in (None, victim), f"a new {role}")  # noqa: B023
        wait_for(installation.is_healthy, f"health after losing the {role}")
        assert not any(map(is_alive, orphans))

    assert student.verdict(problem, RIGHT_ANSWER) == "equivalent"


def test_demo_accounts_are_dead_outside_the_demo(installation):
    demo = installation.serve("--demo")
    password = re.search(r"password: ([\w-]+)", demo.output)[1]
    browser = Browser(installation.url)
    browser.sign_in("instructor", password)
    student, _ = demo_student(installation)
    assert browser.is_signed_in()
    demo.stop()

    installation.environment["GRADER_DEMO"] = "true"
    installation.serve("--data-dir", "grader-demo-data")

    assert not browser.is_signed_in()
    browser.sign_in("instructor", password)
    assert not browser.is_signed_in()
    assert student.get("/courses").status_code == 401
