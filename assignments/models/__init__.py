from assignments.models.courses import Course, Enrollment, Role
from assignments.models.problems import Assignment, Feedback, Problem, ProblemVersion
from assignments.models.submissions import GradingRun, RunStatus, ScoreOverride, Submission

__all__ = [
    "Assignment",
    "Course",
    "Enrollment",
    "Feedback",
    "GradingRun",
    "Problem",
    "ProblemVersion",
    "Role",
    "RunStatus",
    "ScoreOverride",
    "Submission",
]
