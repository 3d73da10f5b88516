import pytest
from django.test import Client
from django.urls import reverse


class Visitor:
    """A signed-in browser that goes to routes by name."""

    def __init__(self, who):
        self.client = Client()
        self.client.force_login(getattr(who, "user", who))

    def get(self, route, *rows, **options):
        return self.client.get(reverse(route, args=[row.pk for row in rows]), **options)

    def post(self, route, *rows, data=None, htmx=False, **options):
        url = reverse(route, args=[row.pk for row in rows])
        headers = {"HX-Request": "true"} if htmx else {}
        return self.client.post(url, data or {"sent": ""}, headers=headers, **options)


@pytest.fixture
def visit(db):
    return Visitor


@pytest.fixture
def problem_data():
    """The authoring form, filled in."""
    return {
        "title": "Even length",
        "statement": "Words of even length.",
        "points": "5",
        "is_published": "on",
        "exercise_type": "regex",
        "shown_type": "regex",
        "settings-alphabet": "a b",
        "settings-target_kind": "regex",
        "settings-target": "((a+b)(a+b))*",
        "settings-required_length": "10",
    }
