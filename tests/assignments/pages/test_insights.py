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
