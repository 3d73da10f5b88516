from assignments.jobs.worker import run_next_job
from assignments.models import Problem
from grader.cli.gradescope import run


def test_the_page_gives_the_zip_that_the_command_makes(visit, instructor, assignment, make_problem, tmp_path):
    make_problem(max_attempts=2)
    make_problem(title="<b>Later</b>", is_published=False)
    browser = visit(instructor)
    assert "Export for Gradescope" in browser.get("assignment", assignment).text
    page = browser.get("assignment-gradescope", assignment).text
    assert all(
        text in page for text in ("ends-with-01.txt", "“&lt;b&gt;Later&lt;/b&gt;”", "not count attempts")
    )

    (tmp_path / "in.yaml").write_bytes(browser.get("assignment-export", assignment).content)
    run([str(tmp_path / "in.yaml"), "--output", str(tmp_path / "out.zip")])
    download = browser.get("assignment-autograder", assignment)
    assert download.content == (tmp_path / "out.zip").read_bytes()
    assert "homework-1-autograder.zip" in download["Content-Disposition"]


def test_a_failing_sample_is_named_by_a_worker(visit, instructor, assignment, problem, settings):
    Problem.objects.update(samples={"right": ["0*01"]})
    settings.ENGINE_SECONDS_PER_REQUEST = 0
    browser = visit(instructor)
    waiting = browser.get("assignment-gradescope", assignment)
    run_next_job()
    page = browser.client.get(waiting.url).text
    assert "Ends with 01: Sample 1 should be right" in page
    assert "Download" not in page


def test_an_assignment_without_problems_has_no_autograder(visit, instructor, assignment):
    assert (
        "no published problem" in visit(instructor).get("assignment-autograder", assignment, follow=True).text
    )
