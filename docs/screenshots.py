"""Makes the picture in docs/images from a new demo. Run `make screenshots`; it needs Chromium."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

IMAGES = Path(__file__).parent / "images"
GRADER = (sys.executable, "-m", "grader")
# The demo's own copy of this problem is closed and solved, which would crowd the picture with notices.
ADD_PROBLEM = """
from assignments.library.catalogue import add_to, problems
from assignments.models import Assignment
from django.contrib.auth import get_user_model

author = get_user_model().objects.get(username="instructor")
add_to(Assignment.objects.get(title="Practice"), problems()["contains-aba"], author=author, is_published=True)
"""
WRONG_DFAS = (
    "     a  b\n->q0 q1 q0\n  q1 q1 q2\n  q2 q3 q3\n *q3 q3 q3",
    "     a  b\n->q0 q1 q0\n  q1 q0 q2\n  q2 q3 q0\n *q3 q3 q3",
)


def take(page: Page) -> None:
    page.goto("/")
    page.get_by_role("button", name="Sign in as student").click()
    page.get_by_role("link", name="Automata and Formal Languages").first.click()
    for link in ("Practice", "Contains aba"):
        page.get_by_role("main").get_by_role("link", name=link).first.click()
    for number, text in enumerate(WRONG_DFAS, 1):
        page.get_by_label("Your automaton").fill(text)
        page.get_by_role("button", name="Submit answer").click()
        page.get_by_role("heading", name=f"Not correct Attempt {number}").wait_for(timeout=120_000)
    page.get_by_label("Try a word").fill("bbaba")
    page.get_by_label("Try a word").press("Enter")
    page.get_by_role("button", name="bbaba accepted").wait_for()
    page.reload()
    page.locator(".canvas .lit").first.wait_for()
    page.locator("#result").get_by_role("button", name="Show").last.click()
    page.get_by_role("button", name="Next →").click(click_count=3)
    page.mouse.move(0, 0)
    page.screenshot(path=IMAGES / "workspace.png")


def main() -> None:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        command = [*GRADER, "serve", "--demo", f"--port={port}", f"--data-dir={folder}"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                next(line for line in server.stdout or () if "is ready" in line)
                environment = os.environ | {"GRADER_DATA_DIR": folder}
                subprocess.run([*GRADER, "shell", "-v0", "-c", ADD_PROBLEM], env=environment, check=True)
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                take(
                    browser.new_page(
                        base_url=f"http://127.0.0.1:{port}", viewport={"width": 1280, "height": 800}
                    )
                )
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
