from django.utils.html import strip_tags

from assignments.insights.summary import summary_of
from assignments.scores.records import problem_score

ENDS_1 = ["(0+1)*1", "(0*1)^+", "Σ*1"]


def test_wrong_answers_are_grouped_by_language_and_a_doubtful_target_is_flagged(
    visit, ta, enrol, problem, answer
):
    students = [enrol(f"s{n}") for n in range(4)]
    answer(problem, students[3], "0")
    answer(problem, ta, "0")
    for student, text in zip(students, ENDS_1, strict=False):
        answer(problem, student, text)
    answer(problem, students[0], ENDS_1[1])
    answer(problem, students[0], "Σ*01")
    summary = summary_of(problem)
    assert [len(group.students) for group in summary.groups] == [3, 1]
    assert (summary.solved, summary.tried, summary.bars[0], summary.bars[2]) == (
        1,
        4,
        ("1", 0, 3),
        ("3", 1, 0),
    )
    assert "The target may be the mistake" in visit(ta).get("problem-insights", problem).text
    for student in students[1:3]:
        answer(problem, student, "Σ*01")
    assert not summary_of(problem).is_target_in_doubt


def test_one_ruling_serves_a_group_and_never_lowers_a_better_attempt(visit, ta, enrol, problem, answer):
    early, solver, late, other = (enrol(f"s{n}") for n in range(4))
    mark = answer(problem, early, ENDS_1[0]).result.fingerprint
    for student, text in ((solver, ENDS_1[1]), (solver, "Σ*01"), (other, "0")):
        answer(problem, student, text)

    def rule(points):
        data = {"group": mark, f"{mark}-comment": "Mind the <0>.", f"{mark}-points": points}
        return visit(ta).post("problem-insights", problem, data=data)

    def scores():
        return [
            float(problem_score(problem=problem, enrollment=each).points)
            for each in (early, solver, late, other)
        ]

    assert "Give a score from 0 to 10." in rule("11").text
    rule("3.33")
    answer(problem, late, ENDS_1[2])
    assert scores() == [3.33, 10, 3.33, 0]
    assert ["Mind the &lt;0&gt;." in visit(each).get("problem", problem).text for each in (late, other)] == [
        True,
        False,
    ]
    rule("")
    assert scores() == [0, 10, 0, 0]


def groups_shown(page):
    cards = page.text.split('<section class="card group">')[1:]
    return [" ".join(strip_tags(card).split()) for card in cards]


def test_a_group_that_is_wrong_only_on_long_words_says_so(visit, ta, student, problem, answer):
    answer(problem, student, "Σ*01 + " + "1" * 20)
    [group] = groups_shown(visit(ta).get("problem-insights", problem))
    assert "It is right on the 32,767 words of up to 14 symbols, and goes wrong only on longer ones." in group


def test_groups_with_one_shortest_counterexample_say_how_they_differ(visit, ta, enrol, problem, answer):
    for number, text in enumerate(["ΣΣ*01", "ΣΣ*01", "Σ*001", "Σ*101 + 11Σ*"]):
        answer(problem, enrol(f"s{number}"), text)
    near, strict, both = groups_shown(visit(ta).get("problem-insights", problem))
    assert near.startswith(
        "Group 1: 2 students Wrong on 1 word, and right on all others. "
        "Too strict, but every word that it accepts is in the language. Wrongly rejects 01 "
        "Unlike group 2, it is right on 101 Unlike group 3, it is right on 11 "
        "Of the 32,767 words of up to 14 symbols, it rejects 1 of the 8,191 in the language, "
        "and accepts 0 of the 24,576 outside it."
    )
    assert "Wrong on infinitely many words. Too strict" in strict
    assert "Wrongly rejects 01, 101, 0101, 1101, 00101 and more" in strict
    assert "Both too strict and too lenient." in both
    assert "Unlike groups 1 and 2, it is wrong on 11" in both


def test_a_group_is_held_against_the_version_that_graded_it(visit, ta, student, problem, answer):
    answer(problem, student, "ΣΣ*01")
    version = problem.current_version
    version.pk, version.number, version.settings = None, 2, version.settings | {"target": "0*"}
    version._state.adding = True
    version.save()
    type(problem).objects.filter(pk=problem.pk).update(version=version)
    [group] = groups_shown(visit(ta).get("problem-insights", problem))
    assert "Wrong on 1 word" in group
    assert "This is against version 1" in group


def test_nothing_is_added_that_contradicts_the_stored_grade(visit, ta, student, problem, answer):
    run = answer(problem, student, "ΣΣ*01").result
    type(run).objects.filter(pk=run.pk).update(report=run.report | {"missing": "001"})
    [group] = groups_shown(visit(ta).get("problem-insights", problem))
    assert group.startswith("Group 1: 1 student Wrongly rejects 001 ")
