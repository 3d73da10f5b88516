from assignments.models.batches import Batch, BatchFile
from assignments.models.courses import AuditEntry, Course, Enrollment, Role, Section, StudentView
from assignments.models.exams import Draft, Sitting
from assignments.models.jobs import Job, JobStatus
from assignments.models.lms_courses import Delivery, DeliveryStatus, LmsCourse, LmsMember, Placement
from assignments.models.pictures import Picture
from assignments.models.platforms import Launch, LmsIdentity, Platform, RegistrationLink, ToolKey
from assignments.models.problems import Assignment, Counting, Extension, Feedback, Problem, ProblemVersion
from assignments.models.second_looks import SecondLook
from assignments.models.staff_invitations import StaffInvitation
from assignments.models.submissions import GradingRun, GroupRuling, RunStatus, ScoreOverride, Submission
from assignments.models.variants import Draw, Variant

__all__ = [
    "Assignment",
    "AuditEntry",
    "Batch",
    "BatchFile",
    "Counting",
    "Course",
    "Delivery",
    "DeliveryStatus",
    "Draft",
    "Draw",
    "Enrollment",
    "Extension",
    "Feedback",
    "GradingRun",
    "GroupRuling",
    "Job",
    "JobStatus",
    "Launch",
    "LmsCourse",
    "LmsIdentity",
    "LmsMember",
    "Picture",
    "Placement",
    "Platform",
    "Problem",
    "ProblemVersion",
    "RegistrationLink",
    "Role",
    "RunStatus",
    "ScoreOverride",
    "SecondLook",
    "Section",
    "Sitting",
    "StaffInvitation",
    "StudentView",
    "Submission",
    "ToolKey",
    "Variant",
]
