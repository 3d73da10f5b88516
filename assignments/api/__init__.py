"""The REST routes. Whoever mounts `router` authenticates, and sets `request.auth` to the user."""

from ninja import Router

from assignments.api import courses, submissions

router = Router()
router.add_router("", courses.router, tags=["Courses"])
router.add_router("", submissions.router, tags=["Submissions"])
