"""Makes the pictures in docs/images from a new demo. Run `make screenshots`; it needs Chromium."""

import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

IMAGES = Path(__file__).parent / "images"
WRONG_DFA = "     a  b\n->q0 q1 q0\n  q1 q0 q2\n  q2 q3 q0\n *q3 q3 q3"


def open_problem(page: Page, who: str) -> None:
    page.goto("/")
    page.get_by_role("button", name=f"Sign in as {who}").click()
    for link in ("Automata and Formal Languages", "Homework 1", "Contains aba"):
        page.get_by_role("link", name=link).first.click()


def take(page: Page) -> None:
    open_problem(page, "student")
    page.get_by_label("Your automaton").fill(WRONG_DFA)
    page.get_by_role("button", name="Submit answer").click()
    page.get_by_text("rejects aaba").wait_for(timeout=120_000)
    page.wait_for_timeout(2_000)
    for _ in range(2):
        page.get_by_role("button", name="Next →").click()
    page.locator("#result .report").screenshot(
        path=IMAGES / "feedback.png", style="#standing { display: none }"
    )
    page.locator(".canvas .state").nth(1).click()
    page.locator("#answer-form").screenshot(path=IMAGES / "editor.png", style="#standing { display: none }")


def main() -> None:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        command = [
            sys.executable,
            "-m",
            "grader",
            "serve",
            "--demo",
            f"--port={port}",
            f"--data-dir={folder}",
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                next(line for line in server.stdout or () if "is ready" in line)
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                take(
                    browser.new_page(
                        base_url=f"http://127.0.0.1:{port}", viewport={"width": 1200, "height": 1100}
                    )
                )
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
