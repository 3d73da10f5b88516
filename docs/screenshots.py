"""Makes the picture in docs/images from a new demo. Run `make screenshots`; it needs Chromium."""

import re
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
    page.locator("#result").get_by_role("button", name="Step through").first.wait_for(timeout=120_000)
    for word in ("abab", "bba"):
        page.get_by_label("Try a word").fill(word)
        page.get_by_label("Try a word").press("Enter")
        page.locator(".test-word", has_text=re.compile(f"{word} (accepted|rejected)")).wait_for()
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
                        base_url=f"http://127.0.0.1:{port}", viewport={"width": 1280, "height": 800}
                    )
                )
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
