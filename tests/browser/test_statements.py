"""A statement shows whole, however long its formulas are."""

import pytest
from django.urls import reverse

pytestmark = pytest.mark.browser

LANGUAGE = (
    r"w \in \{0,1\}^* \mid w \text{ has an even number of zeros, never three ones in a row, and ends in } 1"
)
STATEMENT = rf"""
Give an expression for $L = \{{ {LANGUAGE} \}}$, where $n \ge -1$.

$$L = \left\{{ {LANGUAGE} \right\}} \cup \frac{{a}}{{b}}$$

- It holds ${"01" * 50}$ and ${"ab" * 50}$.
- It lacks `{"10" * 60}`.

```
{"S -> aSb | " * 15}
```
"""
HIDDEN_PIXELS = (
    "(all) => [...all, ...all[0].querySelectorAll('pre')].map((e) => e.scrollWidth - e.clientWidth)"
)


@pytest.mark.parametrize("width", [1280, 320])
def test_nothing_of_a_statement_or_a_description_is_cut_off(open_page, student, problem, width):
    problem.statement = problem.assignment.description = STATEMENT
    problem.save()
    problem.assignment.save()
    page = open_page(student, viewport={"width": width, "height": 900})

    for address in (
        reverse("problem", args=[problem.pk]),
        reverse("assignment", args=[problem.assignment_id]),
    ):
        page.goto(address)
        statement = page.locator(".statement")
        assert statement.evaluate_all(HIDDEN_PIXELS) == [0, 0]
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert statement.text_content().replace("\xa0", " ").count("and ends in 1}") == 2
