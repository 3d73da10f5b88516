"""A request and its response as bytes, to pass between a web process and a worker through the database."""

import base64
import hashlib
import json
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.messages.storage.base import BaseStorage, Message
from django.core.exceptions import RequestDataTooBig
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, QueryDict
from django.middleware.csrf import get_token

from assignments.courses import student_view
from assignments.models import Job
from assignments.problem_files.pictures import MOST_FILE_BYTES
from engine.service.files import MAX_INPUT_BYTES

# The views read no other part of META. The session's cookie is left out on purpose.
_META = ("CSRF_COOKIE", "HTTP_HX_REQUEST", "QUERY_STRING")
# These routes take a problem file, which its pictures make larger than any answer.
_IMPORTS = ("course-import", "assignment-import")


class _KeptMessages(BaseStorage):
    """Holds what a view tells its user, since a worker has no cookie or session to put it in."""

    def _get(self, *args: Any, **kwargs: Any) -> tuple[list[Message], bool]:
        return [], True


class ReplayedRequest(HttpRequest):
    """The request of a job, as its view sees it on the worker."""

    def __init__(self, job: Job) -> None:
        super().__init__()
        record = json.loads(bytes(job.request))
        self.job = job
        self.user = job.owner
        self.method = record["method"]
        self.path = self.path_info = job.path
        self.META = record["meta"]
        # This is all that a view needs of the session. A job from an earlier release lacks it.
        self.session: Any = {student_view.SESSION_KEY: record.get("student_view")}
        self.GET = _query_dict(record["query"])
        self.POST = _query_dict(record["form"])
        for field, name, content in record["files"]:
            self.FILES[field] = SimpleUploadedFile(name, base64.b64decode(content))
        self._messages = _KeptMessages(self)

    def unshown_messages(self) -> list[Message]:
        return [] if self._messages.used else list(self._messages)


def _query_dict(lists: list[tuple[str, list[str]]]) -> Any:
    values = QueryDict(mutable=True)
    for name, each in lists:
        values.setlist(name, each)
    return values


def record_request(request: HttpRequest) -> bytes:
    get_token(request)  # so that the forms in the worker's page fit this browser's cookie
    record = {
        "method": request.method,
        "meta": {name: request.META[name] for name in _META if name in request.META},
        "query": list(request.GET.lists()),
        "form": list(request.POST.lists()),
        "files": _files_of(request),
        "student_view": student_view.stored_in(request),
    }
    return json.dumps(record).encode()


def digest_of(request: HttpRequest) -> str:
    """Return a digest of the posted form.

    It is the same for a form that is sent twice, even from two pages, whose tokens differ.
    """
    form = [each for each in request.POST.lists() if each[0] != "csrfmiddlewaretoken"]
    return hashlib.sha256(json.dumps([form, _files_of(request)]).encode()).hexdigest()


def _files_of(request: HttpRequest) -> list[tuple[str, str, str]]:
    files = []
    size = 0
    is_import = request.resolver_match is not None and request.resolver_match.url_name in _IMPORTS
    most = MOST_FILE_BYTES if is_import else MAX_INPUT_BYTES
    for field in request.FILES:
        upload = request.FILES.getlist(field)[-1]
        upload.seek(0)
        content = upload.read(most + 1)  # enough for the view to see that it is too large
        size += len(content)
        if size > max(most + 1, settings.DATA_UPLOAD_MAX_MEMORY_SIZE):
            raise RequestDataTooBig
        files.append((field, upload.name or "file", base64.b64encode(content).decode()))
    return files


def record_response(request: ReplayedRequest, response: HttpResponse) -> bytes:
    record = {
        "status": response.status_code,
        "headers": dict(response.headers),
        "content": base64.b64encode(response.content).decode(),
        "messages": [(each.level, str(each)) for each in request.unshown_messages()],
    }
    return json.dumps(record).encode()


def recorded_response(request: HttpRequest, job: Job) -> HttpResponse:
    """Return what the view answered on the worker. Its messages are passed on to `request`."""
    record = json.loads(bytes(job.response or b""))
    for level, text in record["messages"]:
        messages.add_message(request, level, text)
    if record["status"] == HttpResponseRedirect.status_code:
        return HttpResponseRedirect(record["headers"]["Location"])
    content = base64.b64decode(record["content"])
    return HttpResponse(content, status=record["status"], headers=record["headers"])
