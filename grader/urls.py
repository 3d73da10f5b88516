from django.urls import include, path

from grader import errors
from grader.api import api
from grader.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/", api.urls),
    path("", include("grader.accounts.urls")),
    path("", include("grader.server.urls")),
    path("", include("assignments.urls")),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
