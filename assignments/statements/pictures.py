"""Storing a course's pictures. Callers check the right to ask, with `access`."""

import hashlib
import re
from collections.abc import Iterable
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet, Sum
from django.db.models.functions import Length
from django.utils import timezone

from assignments.database.storage import lock
from assignments.errors import RuleError
from assignments.models import Assignment, Course, Picture, Problem, ProblemVersion

MEBIBYTE = 1024 * 1024
MOST_BYTES = MEBIBYTE
# As base64 this still fits in a problem file, so the export of a whole course can be imported.
MOST_BYTES_IN_A_COURSE = 20 * MEBIBYTE
# A form may stay open this long between the upload of a picture and the save of its statement.
_KEPT_UNUSED = timedelta(days=1)
_NAME = re.compile(r"\b[0-9a-f]{16}\b")
# Each format has its opening, and the marker that ends a whole file.
_FORMATS = {
    "image/png": re.compile(rb"\x89PNG\r\n\x1a\n\0\0\0\rIHDR.*IEND\xaeB`\x82", re.DOTALL),
    "image/jpeg": re.compile(rb"\xff\xd8\xff(?>.*?\xff\xda).*\xff\xd9", re.DOTALL),
    "image/gif": re.compile(rb"GIF8[79]a.{7,}\0;", re.DOTALL),
    "image/webp": re.compile(rb"RIFF.{4}WEBPVP8[ LX]", re.DOTALL),
}


def name_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def media_type_of(data: bytes) -> str:
    """Tell a picture's format from its content. Raises RuleError for a file that cannot be taken."""
    if len(data) > MOST_BYTES:
        raise RuleError(f"This picture is over the limit of {MOST_BYTES // MEBIBYTE} MB. Scale it down.")
    # WebP has no closing marker, but begins with its length.
    is_cut_short = data.startswith(b"RIFF") and len(data) < 8 + int.from_bytes(data[4:8], "little")
    for media_type, pattern in _FORMATS.items():
        if pattern.match(data) and not is_cut_short:
            return media_type
    raise RuleError("This is not a whole PNG, JPEG, GIF or WebP picture. Save it in one of those formats.")


@transaction.atomic
def add_picture(*, course: Course, data: bytes) -> Picture:
    """Store a picture, unless the course has it already. Raises RuleError."""
    details = {"media_type": media_type_of(data), "data": data, "uploaded_at": timezone.now()}
    lock(course)
    picture, _ = course.pictures.update_or_create(name=name_of(data), defaults=details)
    if course.pictures.aggregate(size=Sum(Length("data")))["size"] > MOST_BYTES_IN_A_COURSE:
        raise RuleError(
            f"A course can hold {MOST_BYTES_IN_A_COURSE // MEBIBYTE} MB of pictures, and this one is full. "
            "A picture that no text uses makes room a day after its upload."
        )
    return picture


def used_by(problems: Iterable[Problem], assignments: Iterable[Assignment] = ()) -> QuerySet[Picture]:
    """Return the pictures that these texts name, themselves or through a parameter."""
    problems, assignments = list(problems), list(assignments)
    parameters = ProblemVersion.objects.filter(problem__in=problems).values_list("parameters", flat=True)
    texts = [
        *(problem.statement for problem in problems),
        *(assignment.description for assignment in assignments),
        *map(str, parameters),
    ]
    homes = {problem.assignment_id for problem in problems} | {assignment.pk for assignment in assignments}
    courses = Assignment.objects.filter(pk__in=homes).values("course")
    return Picture.objects.filter(course__in=courses, name__in=set(_NAME.findall(" ".join(texts))))


def in_use(course: Course) -> QuerySet[Picture]:
    return used_by(Problem.objects.filter(assignment__course=course), course.assignments.all())


def copy_pictures(original: Course, copy: Course) -> None:
    for picture in in_use(original):
        copy.pictures.create(name=picture.name, media_type=picture.media_type, data=picture.data)


def discard_unused(course: Course) -> None:
    old = course.pictures.filter(uploaded_at__lt=timezone.now() - _KEPT_UNUSED)
    if old.exists():
        old.exclude(pk__in=in_use(course)).delete()
