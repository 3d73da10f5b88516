from assignments.models.batches import Batch, BatchFile
from assignments.models.courses import AuditEntry, Course, Enrollment, Role, Section
from assignments.models.jobs import Job, JobStatus
from assignments.models.problems import Assignment, Counting, Extension, Feedback, Problem, ProblemVersion
from assignments.models.submissions import GradingRun, GroupRuling, RunStatus, ScoreOverride, Submission

__all__ = [
    "Assignment",
    "AuditEntry",
    "Batch",
    "BatchFile",
    "Counting",
    "Course",
    "Enrollment",
    "Extension",
    "Feedback",
    "GradingRun",
    "GroupRuling",
    "Job",
    "JobStatus",
    "Problem",
    "ProblemVersion",
    "Role",
    "RunStatus",
    "ScoreOverride",
    "Section",
    "Submission",
]
