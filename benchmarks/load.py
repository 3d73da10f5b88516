"""Deadline night: 2,000 students each send one answer within a minute, and poll as the page does."""

import http.client
import json
import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from statistics import median, quantiles
from typing import Any

from benchmarks.installation import PATIENCE_SECONDS, new_database, request, serving
from benchmarks.measuring import Goal, print_table
from engine.exercises.contract.interface import Settings

STUDENTS = 2_000
SECONDS = 60
_FIRST_POLL, _POLL = 0.25, 0.5


def _settings(target: str) -> Settings:
    return {"alphabet": "a b", "target_kind": "language", "target": target}


_PROBLEMS = [
    ("dfa", _settings("{ w | w contains aba }")),
    ("nfa", _settings("{ w | w ends with abb }")),
    ("regex", _settings("{ w | #a(w) is even }")),
    ("cfg", _settings("{ w | #a(w) = #b(w) }")),
    ("cfg", _settings("{ a^n b^m | n > m }")),
]
# By problem, a right answer and a wrong one. # becomes the student's number, and @ a word of their own.
_ANSWERS = [
    ("a b\n->p# q p#\nq q r\nr s p#\n*s s s", "a b\n->p# q p#\nq p# r\nr s p#\n*s s s"),
    tuple(f"start: p#\naccept: s\np# -{loop}-> p#\np# -a-> q\nq -b-> r\nr -b-> s" for loop in ("a,b", "a")),
    ("(b + ab*a)* + @@", "(b + aa)* + @"),
    ("S# -> aS#bS# | bS#aS# | ε", "S -> aSb | bSa | abS | @ | ε"),
    ("S# -> aS# | aT\nT -> aTb | ε", "S -> aS | aSb | @"),
]


def _answer(student: int) -> tuple[int, str, bool]:
    """The problem, the text, and whether it is right. A fifth are grammars, and half are right."""
    problem = (0, 0, 0, 1, 1, 2, 2, 2, 3, 4)[student % 10]
    is_right = student // 10 % 2 == 0
    word = f"{student:b}".translate(str.maketrans("01", "ab"))
    return problem, _ANSWERS[problem][not is_right].replace("#", str(student)).replace("@", word), is_right


def _call(port: int, token: str, path: str, body: object = None) -> Any:
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    return json.loads(request(port, f"/api/v1{path}", headers, json.dumps(body) if body else None).content)


def _visit(port: int, token: str, student: int, problems: list[int]) -> tuple[float, float] | None:
    """The seconds until the receipt and until the result; None after an error or a wrong verdict."""
    problem, text, is_right = _answer(student)
    start = time.perf_counter()
    try:
        receipt = _call(port, token, f"/problems/{problems[problem]}/submissions", {"answer": text})
        received, pause = time.perf_counter() - start, _FIRST_POLL
        while time.perf_counter() < start + PATIENCE_SECONDS:
            time.sleep(pause)
            state, pause = _call(port, token, f"/submissions/{receipt['id']}"), _POLL
            if state["status"] == "graded":
                expected = 10 if is_right else 0
                return (received, time.perf_counter() - start) if state["score"] == expected else None
    except (OSError, http.client.HTTPException) as error:
        print(f"Student {student}: {error}")
    return None


def deadline_night() -> Iterator[Goal]:
    with new_database():
        from assignments.models import GradingRun
        from benchmarks.classes import add_problems, new_course
        from grader.accounts.models import User
        from grader.accounts.tokens import create_token

        problems = [problem.pk for problem in add_problems(new_course(STUDENTS), _PROBLEMS)]
        tokens = [create_token(user=user, name="load") for user in User.objects.exclude(username="teacher")]
        chance = random.Random(0)
        arrivals = sorted((chance.uniform(0, SECONDS), student) for student in range(STUDENTS))
        with serving() as port, ThreadPoolExecutor(STUDENTS) as pool:
            start, visits = time.perf_counter(), []
            for moment, student in arrivals:
                time.sleep(max(0, start + moment - time.perf_counter()))
                visits.append(pool.submit(_visit, port, tokens[student], student, problems))
            times = [result for visit in visits if (result := visit.result())]
        graded_once = GradingRun.objects.filter(status="graded", tries=1).count()
    print_table(
        ["until", "median", "95%", "longest"],
        (
            [name, *(f"{seconds:.2f} s" for seconds in (median(each), quantiles(each, n=20)[-1], max(each)))]
            for name, each in zip(
                ("the receipt", "the result is seen"), zip(*times, strict=True), strict=True
            )
        ),
    )
    failed, soon = STUDENTS - min(len(times), graded_once), sum(result <= 2 for _, result in times) / STUDENTS
    yield Goal("2,000 students in a minute: lost, failed or misgraded", "0", str(failed), failed == 0)
    yield Goal("2,000 students in a minute: result within 2 s", "95%", f"{soon:.1%}", soon >= 0.95)
