"""What is held about one person, as a zip of JSON files and their answers."""

import json
from collections.abc import Mapping
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.text import slugify

from assignments.courses import access
from assignments.models import Assignment, Enrollment, Problem
from assignments.people import User
from assignments.records.coursework import Coursework, Entry
from assignments.records.people import places_of
from assignments.records.tables import authored_rows, personal_rows


def write_export(file: IO[bytes], *, user: User, account: Mapping[str, object], in_full: bool) -> None:
    """Write the zip. `account` is what the caller knows of the account itself.

    Unless it is `in_full`, it holds only what the person may see now.
    """
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        about = {"exported_at": timezone.now(), **account, **_listed(user, in_full=in_full)}
        _write_json(archive, "account.json", about)
        for member in places_of(user) if in_full else places_of(user).filter(user=user):
            folder = f"courses/{slugify(member.course.title)[:60] or 'course'}-{member.pk}"
            work = Coursework(member, archive, folder, in_full=in_full).described()
            _write_json(archive, f"{folder}/course.json", _place(member, user, in_full=in_full) | work)


def _place(member: Enrollment, user: User, *, in_full: bool) -> Entry:
    entry: Entry = {
        "course": member.course.title,
        "term": member.course.term,
        "role": member.role,
        "is_dropped": not member.is_active,
        "enrolled_at": member.created_at,
        "invited_at": member.invited_at,
        "on_the_roster": member.rostered_details,
        **_listed(member, in_full=in_full),
    }
    # What staff make is about other people or about targets, so it is only counted.
    made = {table.heading: rows.count() for table, rows in authored_rows(user, member.course)}
    if member.is_staff or made["log_entries"]:
        entry["made_as_staff"] = made
    return entry


def _listed(owner: User | Enrollment, *, in_full: bool) -> Entry:
    """Return the rows of each table that names its columns for an export."""
    entry: Entry = {}
    for table, rows in personal_rows(owner):
        if not table.columns or (table.is_for_operators and not in_full):
            continue
        if isinstance(owner, Enrollment) and not in_full:
            rows = _of_visible_work(rows, owner)
        entry[table.heading] = list(rows.order_by("pk").values(*table.columns))
    return entry


def _of_visible_work(rows: QuerySet[Any], viewer: Enrollment) -> QuerySet[Any]:
    """Leave out the rows that refer to an assignment or a problem that the viewer may not see."""
    visible: dict[object, QuerySet[Any]] = {
        Assignment: access.visible_assignments(viewer),
        Problem: access.visible_problems(viewer),
    }
    for field in rows.model._meta.concrete_fields:
        if field.related_model in visible:
            hidden = field.related_model.objects.exclude(pk__in=visible[field.related_model].values("pk"))
            rows = rows.exclude(**{f"{field.name}__in": hidden})
    return rows


def _write_json(archive: ZipFile, name: str, entry: Entry) -> None:
    text = json.dumps(entry, cls=DjangoJSONEncoder, ensure_ascii=False, indent=2)
    archive.writestr(name, f"{text}\n")
