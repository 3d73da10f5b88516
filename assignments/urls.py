from django.urls import include, path, re_path

from assignments.pages.batches import views as batches
from assignments.pages.copying import views as copying
from assignments.pages.courses import deletion_views, people_views, student_views
from assignments.pages.courses import views as courses
from assignments.pages.exams import views as exams
from assignments.pages.exchange import gradescope_views
from assignments.pages.exchange import views as exchange
from assignments.pages.gradebook import export_views, staff_views
from assignments.pages.gradebook import views as gradebook
from assignments.pages.help import views as help_pages
from assignments.pages.insights import views as insights
from assignments.pages.jobs import views as jobs
from assignments.pages.library import drill_views as drills
from assignments.pages.library import views as library
from assignments.pages.problems import (
    assignment_views,
    authoring_views,
    doubt_views,
    extension_views,
    regrade_views,
    solution_views,
    variant_views,
)
from assignments.pages.rosters import invitation_views
from assignments.pages.rosters import staff_views as staff_invitations
from assignments.pages.rosters import views as rosters
from assignments.pages.statements import picture_views
from assignments.pages.submissions import second_look_views
from assignments.pages.submissions import views as submissions
from assignments.pages.workbench import practice_views, preview_views

_course = [
    path("", courses.show, name="course"),
    path("settings/", courses.edit, name="course-settings"),
    path("attention/", courses.attention, name="course-attention"),
    path("renew-code/", courses.renew_code, name="course-renew-code"),
    path("archive/", courses.archive, name="course-archive"),
    path("reopen/", courses.reopen, name="course-reopen"),
    path("delete/", deletion_views.delete_course, name="course-delete"),
    path("as-student/", student_views.of_course, name="course-student-view"),
    path("as-student/afresh/", student_views.start_afresh, name="student-view-afresh"),
    path("pictures/", picture_views.upload, name="picture-upload"),
    path("copy/", exchange.copy_course, name="course-copy"),
    path("export/", exchange.export_course, name="course-export"),
    path("import/", exchange.import_into_course, name="course-import"),
    path("doubts/", doubt_views.of_course, name="course-doubts"),
    path("undecided/", staff_views.undecided, name="undecided"),
    path("log/", staff_views.log, name="audit-log"),
    path("gradebook/export/", export_views.choose, name="gradebook-exports"),
    path("gradebook/fill/", export_views.fill, name="gradebook-fill"),
    path("roster/", rosters.upload, name="roster"),
    path("invitations.csv", invitation_views.links, name="invitation-links"),
    path("invitations/send/", invitation_views.send, name="invitation-mail"),
    path("people/invite/", staff_invitations.invite, name="staff-invitations"),
    path("people/", people_views.show, name="people"),
    path("assignments/new/", assignment_views.create, name="assignment-create"),
    path("gradebook/", gradebook.of_course, name="gradebook"),
    path("gradebook.csv", export_views.plain, name="gradebook-export"),
]
_member = [
    path("", people_views.member, name="member"),
    path("role/", people_views.change_role, name="member-role"),
    path("remove/", people_views.remove, name="member-remove"),
    path("restore/", people_views.restore, name="member-restore"),
    path("erase/", deletion_views.erase_member, name="member-erase"),
]
_assignment = [
    path("", assignment_views.show, name="assignment"),
    path("edit/", assignment_views.edit, name="assignment-edit"),
    path("delete/", assignment_views.delete, name="assignment-delete"),
    path("publish/", assignment_views.publish, {"is_published": True}, name="assignment-publish"),
    path("unpublish/", assignment_views.publish, {"is_published": False}, name="assignment-unpublish"),
    path("up/", assignment_views.move, {"direction": "up"}, name="assignment-up"),
    path("down/", assignment_views.move, {"direction": "down"}, name="assignment-down"),
    path("duplicate/", exchange.duplicate_assignment, name="assignment-duplicate"),
    path("export/", exchange.export_assignment, name="assignment-export"),
    path("gradescope/", gradescope_views.explain, name="assignment-gradescope"),
    path("gradescope.zip", gradescope_views.download, name="assignment-autograder"),
    path("import/", exchange.import_into_assignment, name="assignment-import"),
    path("doubts/", doubt_views.of_assignment, name="assignment-doubts"),
    path("extensions/", extension_views.show, name="assignment-extensions"),
    path("as-student/", student_views.of_assignment, name="assignment-student-view"),
    path("start/", exams.start, name="exam-start"),
    path("clock/", exams.clock, name="exam-clock"),
    path("sittings/", exams.of_class, name="exam-sittings"),
    path("similar/", copying.show, name="assignment-copying"),
    path("upload/", batches.upload, name="batch-upload"),
    path("library/", library.browse, name="library"),
    path("library/<slug:slug>/", library.show, name="library-problem"),
    path("problems/preview/", authoring_views.preview, name="authoring-preview"),
    path("problems/try/", authoring_views.try_answer, name="authoring-try"),
    path("problems/new/", authoring_views.create, name="problem-create"),
    path("gradebook/", gradebook.of_assignment, name="assignment-gradebook"),
]
_problem = [
    path("", submissions.solve, name="problem"),
    path("edit/", authoring_views.edit, name="problem-edit"),
    path("delete/", authoring_views.delete, name="problem-delete"),
    path("publish/", authoring_views.publish, {"is_published": True}, name="problem-publish"),
    path("unpublish/", authoring_views.publish, {"is_published": False}, name="problem-unpublish"),
    path("up/", authoring_views.move, {"direction": "up"}, name="problem-up"),
    path("down/", authoring_views.move, {"direction": "down"}, name="problem-down"),
    path("duplicate/", exchange.duplicate_problem, name="problem-duplicate"),
    path("export/", exchange.export_problem, name="problem-export"),
    path("preview/", preview_views.of_answer, name="problem-preview"),
    path("draft/", exams.save_draft, name="exam-draft"),
    path("try/", preview_views.try_word, name="problem-try"),
    path("regrade/", regrade_views.show, name="problem-regrade"),
    path("regrade/progress/", regrade_views.progress, name="problem-regrade-progress"),
    path("doubts/", doubt_views.of_problem, name="problem-doubts"),
    path("choose-reading/", doubt_views.choose, name="problem-choose-reading"),
    path("review/", authoring_views.review, name="problem-review"),
    path("as-student/", student_views.of_problem, name="problem-student-view"),
    path("variants/", variant_views.show, name="problem-variants"),
    path("solution/", solution_views.show, name="problem-solution"),
    path("answers/", insights.show, name="problem-insights"),
    path("students/<int:enrollment_id>/", gradebook.of_student, name="student-work"),
]
_attempt = [
    path("", submissions.show, name="attempt"),
    path("result/", submissions.result, name="attempt-result"),
    path("download/", submissions.download, name="attempt-download"),
    path("second-look/", second_look_views.ask, name="second-look"),
    path("second-look/<int:look_id>/", second_look_views.reply, name="second-look-reply"),
    path("decide/", staff_views.decide, name="attempt-decide"),
    path("grade-again/", submissions.grade_again, name="attempt-grade-again"),
]

_drill = [
    path("", drills.solve, name="drill"),
    path("preview/", drills.preview, name="drill-preview"),
    path("try/", drills.try_word, name="drill-try"),
    path("solution/", drills.solution, name="drill-solution"),
]

urlpatterns = [
    path("", courses.home, name="home"),
    re_path(r"^join/(?P<code>[0-9A-Za-z]+)/?$", courses.join, name="join"),
    path("help/notation/", help_pages.notation, name="notation"),
    path("invitation/<str:token>/", invitation_views.accept, name="invitation"),
    path("staff-invitation/<str:token>/", staff_invitations.accept, name="staff-invitation"),
    path("practice/", practice_views.practice, name="practice"),
    path("practice/drills/", drills.choose, name="drills"),
    path("practice/drills/<slug:slug>/<int:size>/<int:number>/", include(_drill)),
    path("as-staff/", student_views.leave, name="student-view-leave"),
    path("pictures/<slug:name>/", picture_views.show, name="picture"),
    path("jobs/<int:job_id>/", jobs.show, name="job"),
    path("preview/", preview_views.of_any_model, name="preview"),
    path("uploads/<int:batch_id>/", batches.show, name="batch"),
    path("uploads/<int:batch_id>/progress/", batches.progress, name="batch-progress"),
    path("courses/new/", courses.create, name="course-create"),
    path("courses/<int:course_id>/", include(_course)),
    path("members/<int:enrollment_id>/", include(_member)),
    path("assignments/<int:assignment_id>/", include(_assignment)),
    path("problems/<int:problem_id>/", include(_problem)),
    path("attempts/<int:submission_id>/", include(_attempt)),
    path("", include("assignments.pages.lti.urls")),
]
