"""The demo's student has an automaton graded, and opens the page that draws it."""

import html
import re
import sys

from tests.e2e.visitors import Browser, Script

ANSWER = "start: p\naccept: r\np -a-> p\np -ε-> q\nq -b-> q\nq -ε-> r\nr -c-> r"


def visit(url, token):
    student = Script(url, token)
    submission = student.submit(student.problem("letters-in-order"), ANSWER)
    verdict = student.graded(submission)["result"]["verdict"]
    assert verdict == "equivalent", verdict

    browser = Browser(url)
    browser.post("/login/demo/", username="student")
    page = html.unescape(browser.get(f"/attempts/{submission}/").text)
    places = set(re.findall(r'"x": ?(-?[\d.]+), ?"y": ?(-?[\d.]+)', page))
    assert len(places) == 3, places
    print("The answer was graded, and its page has a diagram of three states.")


if __name__ == "__main__":
    visit(*sys.argv[1:])
