"""The names of uploaded files. Nothing here needs the database."""

import random
from itertools import pairwise

import pytest
from django.utils.text import slugify

from assignments.answer_files.wrappers import order_of
from assignments.batches.matching import match_all
from assignments.models import Enrollment, Problem
from grader.accounts.models import User


def problems_titled(titles):
    """A title may be followed by `=slug`."""
    pairs = [title.partition("=")[::2] for title in titles.split("|")]
    return [
        Problem(pk=n, title=title, slug=slug or slugify(title)) for n, (title, slug) in enumerate(pairs, 1)
    ]


def rostered(pk, login, first="", last="", **details):
    return Enrollment(pk=pk, login=login, first_name=first, last_name=last, **details)


def joined(pk, username, first="", last=""):
    return Enrollment(pk=pk, user=User(pk=pk, username=username, first_name=first, last_name=last))


PARTS = "Question 1a|Question 1b|Question 2a|Question 2b|Question 3|Question 10"
DOTTED = "Exercise 1.1|Exercise 1.2|Exercise 1.10|Exercise 2.1"
WORDS = "Ends with 01|Even length|Divisible by 3"
# For each assignment and each of its titles, the names that mean it. Those under None are in doubt.
SPELLINGS = {
    PARTS: {
        "Question 2a": "q02_a.jff|ex2a.jff|2(a).txt|Q2 part a.jff|q2/a.jff|2/a.jff|hw1_q2a.jff|HW1Q2A.JFF"
        "|2.1.re|p2-a final.jff"
        "|q2a-1.jff|q2a (1).jff|q2a(2).jff|q2_i.jff|q2/q2a.jff|hw3_2a.dfa.txt|q2a_v2.jff|q2a.pdf",
        "Question 2b": "Q2 part b.jff|2(ii).jff|problem 2 part 2.jff|q2/part_b.jff|q2b - Copy.jff|2.b",
        "Question 3": "3.pda|q3-1.jff|q3 (2).jff|question_03.tm|hw1_q3.jff|q3_2026-10-02.jff|cs301_q3.jff",
        "Question 10": "q10.jff",
        None: "q2.jff|2.pda|q2-1.jff|q2 (1).jff|q2(1).jff|q2_2.jff|q4.jff|q5.jff|q2c.jff|q3a.jff|q1a_q2a.jff"
        "|q1ab.jff|hw3.jff|Untitled 3.jff|dfa3.jff|q1/q3.jff|v3.jff|attempt 3.jff",
    },
    DOTTED: {
        "Exercise 1.1": "1.1.jff|ex1_1.jff|q1-1.jff|q1a.jff|1.1-1.jff|1.01.jff",
        "Exercise 1.10": "1.10.jff|ex1.10 (1).jff|ex1_10.jff",
        "Exercise 2.1": "2.1.jff|2(a).jff",
        None: "q1.jff|q2.jff|ex11.jff|ex110.jff|q3.jff|ex1 (2).jff",
    },
    "Question 1|Question 1.1": {"Question 1": "q1.jff", None: "q1-1.jff"},
    "1(a)(i) Zeros|1(a)(ii) Ones|1(b) Both": {
        "1(a)(ii) Ones": "q1aii.jff|1_a_ii.jff|ones.re",
        None: "q1a.re",
    },
    "Q1 h|Q1 i|Q1 a": {"Q1 i": "q1i.jff|1.9.jff", "Q1 a": "1.1.jff"},
    "Q1a|Q1h": {None: "q1i.jff"},
    "Problem 3: A DFA for parity|Problem 4 (10 points)|5. Palindromes|Bonus": {
        "Problem 3: A DFA for parity": "q3.jff|q3_dfa.jff",
        "Problem 4 (10 points)": "4.cfg",
        "5. Palindromes": "q5.cfg|palindromes.cfg",
        "Bonus": "bonus.jff",
        None: "q1.jff|q2.jff|q3 palindromes.jff",
    },
    "Problem III|Problem IV": {"Problem IV": "q4.jff|problem_iv.jff", None: "q1.jff"},
    "Even=q2b|Odd=q2a": {"Even": "2b.jff|even.jff", None: "q1.jff"},
    "Question 2=question-1|Question 1=question-1-2": {"Question 1": "question-1.jff", "Question 2": "q2.jff"},
    WORDS: {
        "Ends with 01": "q1.jff|p01.jff|Ends with 01.jff|endswith01.re|q1 ends-with-01-1.re",
        "Even length": "2.jff|problem-2.txt|even-length.txt|EvenLength (1).jff",
        "Divisible by 3": "q3.jff|divisible_by_3.jff",
        None: "q4.jff|q1a.jff|q1 q2.jff|q1 even length.jff|ends with 010.jff",
    },
    "3 zeros in a row|Even length": {"3 zeros in a row": "q1.jff", None: "q3.jff"},
    "Automaton 2|Automaton 3": {"Automaton 3": "automaton3.jff", None: "q1.jff|2.jff"},
    "Part 2: DFA|Part 3: NFA|Part 4: Regex": {None: "1.jff|2.jff|3.jff"},
    "Part 1: DFA|Part 2: NFA": {"Part 2: NFA": "2.jff|q2.jff"},
    "Part II|Part III": {None: "2.jff"},
    "Warm-up|DFA 1: even zeros|DFA 2: odd ones": {None: "1.jff|2.jff|3.jff"},
    "Übung 2: DFA|Übung 3: NFA": {None: "2.jff"},
    "Bài tập 2|Bài tập 3": {None: "2.jff"},
    "HW2.3|HW2.1|HW2.2": {None: "q1.jff|q2.jff"},
    "HW2.1|HW2.2": {"HW2.1": "q1.jff"},
    "Divisible by 3|Divisible by 5": {"Divisible by 5": "q2.jff"},
    "Contains 101|Does not contain 101|Contains 101 exactly twice": {
        "Contains 101": "contains_101.jff|my_contains_101_final.jff",
        None: "not_contains_101.jff|contains_101_twice.jff",
    },
    "Question 2": {"Question 2": "mine.jff|q2.jff", None: "q1.jff"},
}


@pytest.mark.parametrize(
    ("titles", "title", "name"),
    [
        (titles, title, name)
        for titles, meanings in SPELLINGS.items()
        for title, names in meanings.items()
        for name in names.split("|")
    ],
)
def test_a_problem_is_found_by_its_own_number(titles, title, name):
    paths = [f"ann/{name}", f"leeann_4411_90210_{name}", f"HW1_ann_attempt_2026-12-01-10-11-12_{name}"]
    for owner, choice, *_ in match_all(paths, [rostered(1, "ann", "Ann", "Lee")], problems_titled(titles)):
        assert (owner.student.login, choice.problem and choice.problem.title) == ("ann", title)
        assert bool(choice.doubt) == (title is None)


def test_the_count_that_canvas_adds_is_no_number_of_a_problem():
    [match] = match_all(["leeann_4411_90210_ann-1.jff"], CLASS, problems_titled(WORDS))
    assert match.choice.problem is None


@pytest.mark.parametrize(
    ("paths", "numbers"),
    [
        ("ann/1-1.re|ann/1-2.re|ann/1-3.re", [None, None, None]),
        ("ann/ex2-1.re|ann/ex2-2.re", [None, None]),
        ("leeann_4411_7_q1-2.re|ann/q3-1.re", [1, 3]),
        ("Exercise 2/ann/dfa_1.jff|Exercise 2/ann/dfa-1.jff", [None, None]),
        ("Exercise 2/ann/dfa.jff|Exercise 2/ann/dfa2.jff|2/ann/hw1_v3.jff", [2, 2, 2]),
        ("03 - Ann Lee/dfa1.jff|03 - Ann Lee/dfa.jff|03 - Ann Lee/1.jff", [None, None, 1]),
    ],
)
def test_the_number_of_a_sheet_or_a_person_is_no_problems(paths, numbers):
    matches = match_all(paths.split("|"), CLASS, problems_titled("Problem 1|Problem 2|Problem 3"))
    assert [match.choice.problem and match.choice.problem.pk for match in matches] == numbers


@pytest.mark.parametrize(
    ("paths", "found"),
    [
        ("carla/q2_tm.jff|hw1/latecomer.re|parity/q1.re", [("tm", True), ("hw1", True), ("parity", True)]),
        ("hw1/smith/q2_tm.jff|p1234567/q1.re", [("smith", False), ("p1234567", False)]),
        ("downloads/smith.re|downloads/p1234567.re", [("smith", False), ("p1234567", False)]),
    ],
)
def test_a_word_of_the_course_or_of_the_whole_upload_proves_nobody(paths, found):
    logins = ["tm", "hw1", "parity", "smith", "p1234567"]
    students = [rostered(pk, login) for pk, login in enumerate(logins, 1)]
    matches = match_all(paths.split("|"), students, problems_titled(WORDS), title="Parity")
    assert [(match.owner.student.login, match.owner.is_suggested) for match in matches] == found


CLASS = [
    rostered(1, "zo12", "Zoë", "O'Neil", lms_id="4411", student_number="20260001"),
    rostered(2, "ann", "Ann", "Lee", email="a.lee@example.edu"),
    rostered(3, "alp", "Ann", "Lee Park"),
    rostered(4, "k1", "Kim", "Twin", lms_id="501"),
    rostered(5, "k2", "Kim", "Twin", lms_id="502"),
    rostered(6, "smith"),
    rostered(7, "j_smith"),
    rostered(8, "latecomer"),
    rostered(9, "gone", is_active=False),
    rostered(10, "ann1"),
    rostered(11, "r7", user=User(pk=11, username="nick")),
    joined(20, "hw1"),
    joined(21, "zo12", "Ann", "Lee"),
    joined(22, "newcomer", "New", "Comer"),
    joined(23, "gone"),
    joined(24, "x_smith"),
]


def owners(*paths):
    """The id of each file's student, negative where it is only suggested."""
    found = [match.owner for match in match_all(paths, CLASS, problems_titled(WORDS))]
    assert all(owner.student or owner.remark for owner in found)
    return [owner.student and owner.student.pk * (-1 if owner.is_suggested else 1) for owner in found]


@pytest.mark.parametrize(
    ("path", "owner"),
    [
        ("oneilzoe_4411_90210_q2.jff", 1),
        ("oneilzoe_LATE_4411_90210_hw3_Problem 1-1.jff", 1),
        ("oneilzoe_4411_text.html", 1),
        ("oneilzo_4411_90210_q2.jff", -1),
        ("twinkim_502_1_q1.jff", 5),
        ("leeann_4411_1_q1.jff", None),
        ("oneilzoe_999_1_q1.jff", None),
        ("stranger_999_1_copied from zo12 q1.jff", None),
        ("leeann_1_2_copied from zo12 q1.jff", 2),
        ("Zoë O'Neil_77_assignsubmission_file_/even-length.txt", 1),
        ("Zoë O'Neil_77_assignsubmission_onlinetext/onlinetext.html", 1),
        ("Ann Lee_555_assignsubmission_file_/oneilzoe_4411_1_q1.jff", 2),
        ("Kim Twin_5_assignsubmission_file_/q1.jff", None),
        ("Homework 1_zo12_attempt_2026-12-01-10-11-12_p01.jff", 1),
        ("101-2002 - Ann Lee - Dec 1, 2026 1030 AM - Ends with 01.jff", 2),
        ("101-2002 - Ann Lee Park - Dec 1, 2026 1030 AM/q2.jff", 3),
        ("hw/Ann Lee Park/q1.jff", 3),
        ("zo12.zip/q2.re", 1),
        ("20260001_q1.jff", 1),
        ("a.lee@example.edu/q1.jff", 2),
        ("ann/cs_4411_1_q1.jff", 2),
        ("ann_1.jff", 2),
        ("hw1_q2_a_smith_final.jff", 6),
        ("smith q 1.jff", 6),
        ("j_smith_q1.jff", 7),
        ("ann and zo12 q1.jff", None),
        ("joanna q1.jff", None),
        ("k_smith_q1.jff", None),
        ("hw1_a_smith.jff", None),
        ("Mary Ann Lee/q1.jff", None),
        ("Ann Lee-Jones/q1.jff", None),
        ("ann@elsewhere.org/q1.jff", None),
        ("gone/q1.jff", None),
        ("hw1/latecomer.re", 8),
        ("hw1/stranger.re", None),
        ("newcomer/latecomer.re", -8),
        ("Smith - Carla/q1.jff", -6),
        ("Smith/Carla Diaz/q1.jff", -6),
        ("carla/q1_smith.jff", -6),
        ("smith.42_q1.jff", -6),
        ("smith/my attempt.jff", 6),
        ("newcomer/q1.re", -22),
        ("nick/q1.re", -11),
        ("comernew_12_34_q1.re", -22),
        ("New Comer_5_assignsubmission_file/q1.re", -22),
        ("HW1_newcomer_attempt_2026-12-01-10-11-12_q1.re", -22),
    ],
)
def test_the_roster_decides_and_a_chosen_name_only_suggests(path, owner):
    assert owners(path) == [owner]


@pytest.mark.parametrize(
    ("names", "found"),
    [
        ("HW1_j_smith HW1_smith", [7, 6]),
        ("HW1_j_smith HW1_stranger", [7, None]),
        ("HW1_j_smith", [None]),
        ("HW1_j_smith HW1_j_ann", [6, 2]),
        ("HW_1_j_smith HW_1_ann HW_1_zo12", [7, 2, 1]),
        ("HW1_k_smith HW1_ann", [None, 2]),
        ("HW1_k_smith", [-6]),
        ("HW1_x_smith HW1_ann", [-24, 2]),
    ],
)
def test_the_other_files_settle_where_blackboards_login_begins(names, found):
    assert owners(*(f"{name}_attempt_2026-12-01-10-11-12_q1.jff" for name in names.split())) == found


def test_files_are_grouped_by_pattern_and_by_sender():
    paths = ["all/nicky/A.jff", "all/nicky/B.jff", "all/ann/a (1).jff", "all/smith_a.jff", "all/bobby_q1.re"]
    assert [match[2:] for match in match_all(paths, CLASS, problems_titled(WORDS))] == [
        ("nicky", "all/a.jff"),
        ("nicky", "all/b.jff"),
        ("ann", "all/a.jff"),
        ("smith", "all/smith_a.jff"),
        ("bobby", "all/bobby_q1.re"),
    ]


@pytest.mark.parametrize(
    "paths",
    [
        ["q1.jff", "q1 (2).jff", "q1 (10).jff"],
        ["leeann_1_99_q1.jff", "leeann_1_100_q1-1.jff"],
        [f"1-2 - Ann Lee - {time} - q1.jff" for time in ("Nov 30, 2026 930 PM", "Dec 1, 2026 115 AM")],
    ],
)
def test_files_are_taken_in_the_order_in_which_they_were_made(paths):
    assert all(earlier < later for earlier, later in pairwise(map(order_of, paths)))


def test_a_whole_class_is_matched_without_a_mistake():
    chance = random.Random(11)
    numbers = [
        (1, "a"),
        (1, "b"),
        (1, "c"),
        (2, "a"),
        (2, "b"),
        (3, ""),
        (4, "a"),
        (4, "b"),
        (5, ""),
        (11, ""),
    ]
    problems = problems_titled("|".join(f"Question {main}{part}" for main, part in numbers))
    firsts, lasts = ["Ann", "Jo", "Joann", "Zoë", "Li"], ["Lee", "Lee Park", "Smith", "O'Neil", "Özil", "Ng"]
    lasts += ["Park", "de la Cruz", "Smith-Jones", "Wu", "Tan", "Stan", "Kim"]
    names = [(first, last) for first in firsts for last in lasts]
    students = [
        rostered(n, slugify(f"{first} {last}").replace("-", "_"), first, last, lms_id=str(7000 + n))
        for n, (first, last) in enumerate(names, 1)
    ]
    spellings = ["q{:02}_{}", "ex{}{}", "{}{}", "hw1_q{}{}", "Question {} {}", "Problem{}{}", "HW1 Q{}.{}"]
    wrappers = [
        "{sortable}_{s.lms_id}_{n}_{file}",
        "HW_1_{s.login}_attempt_2026-10-01-10-11-12_{file}",
        "{s.first_name} {s.last_name}_{n}_assignsubmission_file/{file}",
        "{n}-55 - {s.first_name} {s.last_name} - Oct 1, 2026 1030 AM - {file}",
        "{s.login}/{file}",
        "{s.login}_{file}",
    ]
    meant = {}
    for student in students:
        wrapper, spelling = chance.choice(wrappers), chance.choice(spellings)
        sortable = slugify(student.last_name + student.first_name).replace("-", "")
        for number, problem in zip(numbers, problems, strict=True):
            file = spelling.format(*number).rstrip("_ .") + chance.choice(["", "", "-1", " (1)"]) + ".jff"
            path = wrapper.format(s=student, sortable=sortable, n=90000 + len(meant), file=file)
            meant[path] = (student, "", problem)
            if file == f"{number[0]}-1.jff" and wrapper != wrappers[0]:  # only Canvas counts copies so
                meant[path] = (student, "", None)
    matches = match_all(list(meant), students, problems)
    assert len(meant) == 650
    assert {
        path: (*match.owner, match.choice.problem) for path, match in zip(meant, matches, strict=True)
    } == meant
