from assignments.models.batches import Batch, BatchFile
from assignments.models.courses import Course, Enrollment, Role
from assignments.models.problems import Assignment, Feedback, Problem, ProblemVersion
from assignments.models.submissions import GradingRun, GroupRuling, RunStatus, ScoreOverride, Submission

__all__ = [
    "Assignment",
    "Batch",
    "BatchFile",
    "Course",
    "Enrollment",
    "Feedback",
    "GradingRun",
    "GroupRuling",
    "Problem",
    "ProblemVersion",
    "Role",
    "RunStatus",
    "ScoreOverride",
    "Submission",
]
