"""A text with several meanings gets a button for each, and the kind of a language is recognised."""

import re
from dataclasses import replace
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from assignments.models import Feedback, Problem
from assignments.pages.workbench import preview_views
from assignments.submissions.disclosure import visible_score
from engine.errors import Remark
from grader.accounts.tokens import create_token
from tests.questions import *  # noqa: F403

ASKED = '1  0 // "><i>'
REWRITES = ['10 // "><i>', '(1+0) // "><i>']
SET = "{ a^n b^n | n >= 0 }"


def buttons(html):
    assert "<i>" not in html
    assert "<b>" not in html
    return [unescape(text) for text in re.findall(r'data-rewrite="([^"]*)"', html)]


def test_a_preview_offers_each_meaning(visit, problem, student, changed_reader):
    for data in ({"text": ASKED}, {"file": SimpleUploadedFile("a.re", ASKED.encode())}):
        html = visit(student).post("problem-preview", problem, data=data | {"box": "answer"}).json()["html"]
        assert buttons(html) == REWRITES
        assert "unclear. Which do you mean?" in html


@pytest.mark.parametrize("feedback", Feedback.values)
def test_a_result_offers_each_meaning_for_no_attempt(
    visit, make_problem, student, answer, changed_reader, feedback
):
    problem = make_problem(feedback=feedback, max_attempts=1)
    submission = answer(problem, student, ASKED)
    assert buttons(visit(student).get("problem", problem).text) == REWRITES
    assert buttons(visit(student).get("attempt-result", submission).text) == REWRITES
    assert visible_score(problem=problem, author=student, viewer=student).attempts_left == 1


def test_an_attempts_page_opens_a_meaning_in_its_authors_editor(
    visit, problem, student, ta, answer, changed_reader
):
    submission = answer(problem, student, ASKED)
    links = re.findall(r'href="([^"]*meaning=\d)"', visit(student).get("attempt", submission).text)
    pages = [visit(student).client.get(unescape(link)) for link in links]
    assert [page.context["form"].initial["answer"] for page in pages] == REWRITES
    assert "meaning=" not in visit(ta).get("attempt", submission).text


def test_the_api_has_the_rewrites_and_opens_a_report_without_any(problem, student, answer, changed_reader):
    client = Client(headers={"Authorization": f"Bearer {create_token(user=student.user, name='test')}"})
    asked, broken = (
        client.get(f"/api/v1/submissions/{answer(problem, student, text).pk}").json()["result"]["problems"][
            -1
        ]
        for text in (ASKED, "((")
    )
    assert asked["rewrites"][1] == {"meaning": "(1+0)", "text": REWRITES[1]}
    assert broken["rewrites"] == []


def test_practice_and_a_trial_answer_offer_each_meaning(
    visit, instructor, assignment, problem_data, changed_reader
):
    sides = {"first_kind": "recognise", "first": "0", "second_kind": "recognise", "second": ASKED}
    page = visit(instructor).post("practice", data={"alphabet": "0 1"} | sides, htmx=True).text
    assert (buttons(page), 'data-box="second"' in page) == (REWRITES, True)
    data = problem_data | {"settings-alphabet": "0 1", "settings-target": "0", "trial": ASKED}
    page = visit(instructor).post("authoring-try", assignment, data=data).text
    assert (buttons(page), 'data-box="trial"' in page) == (REWRITES, True)


def test_a_new_problem_recognises_and_stores_its_kinds(visit, instructor, assignment, problem_data):
    form = visit(instructor).get("problem-create", assignment).context["settings_form"]
    assert [form[name].value() for name in ("target_kind", "second_kind")] == ["recognise"] * 2
    data = problem_data | {"exercise_type": "cfg", "shown_type": "cfg", "settings-target": SET}
    data |= {"settings-second_definition": "S -> aSb | ε"}
    data |= dict.fromkeys(("settings-target_kind", "settings-second_kind"), "recognise")
    assert (
        "a language in set notation"
        in visit(instructor).post("authoring-preview", assignment, data=data).text
    )
    visit(instructor).post("problem-create", assignment, data=data)
    settings = Problem.objects.get().version.settings
    assert (settings["target_kind"], settings["second_kind"]) == ("language", "cfg")


def test_an_unreadable_target_gets_the_errors_of_its_kind_once(visit, instructor, assignment, problem_data):
    text = "{ a^n b^n | n >= }"
    seen = (
        visit(instructor).post("preview", data={"alphabet": "a b", "kind": "recognise", "text": text}).json()
    )
    assert (seen["kind"], len(seen["problems"])) == ("language", 1)
    data = problem_data | {"settings-target_kind": "recognise", "settings-target": text}
    pane = visit(instructor).post("authoring-preview", assignment, data=data).text
    assert seen["problems"][0]["message"] not in unescape(pane)
    assert pane.count("cannot be read yet") == 1


def test_phrases_stand_with_the_reading_and_not_with_the_notes(visit, student, monkeypatch):
    notes = (Remark("phrase", "One phrase.", 1, 3), Remark("title", "One note."))
    preview = preview_views.preview

    def with_notes(*arguments):
        seen = preview(*arguments)
        return seen._replace(model=replace(seen.model, notes=notes))

    monkeypatch.setattr(preview_views, "preview", with_notes)
    data = {"alphabet": "a b", "kind": "recognise", "text": SET}
    before, reading = visit(student).post("preview", data=data).json()["html"].split('aria-label="Read as"')
    assert ("One note." in before, "One phrase." in before) == (True, False)
    assert "<li>One phrase.</li>" in reading


def test_the_help_has_only_the_problems_own_notation(visit, problem, student):
    help_text = (
        visit(student).get("problem", problem).text.split("Help on notation")[1].split("</details>")[0]
    )
    assert re.findall("<h3>(.*?)</h3>", help_text)[:1] == ["Regular expressions"]
    assert ("JFLAP files" in help_text, "a file from another tool" in help_text) == (False, True)


def test_an_answer_that_only_draws_a_question_is_not_headed_as_invalid(
    visit, student, problem, answer, changed_reader
):
    def page_of(text):
        return visit(student).get("attempt", answer(problem, student, text)).text

    assert "<h2>Needs clarifying" in page_of(ASKED)
    assert "<h2>Not valid" in page_of("(01")
