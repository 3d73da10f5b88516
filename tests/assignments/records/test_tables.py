"""Whoever adds a table, or a relation to a person, must say here what backups and deletion do with it."""

import io

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from assignments.models import Course
from assignments.records.erasing import is_emptied, relations_to
from assignments.records.tables import AUTHORED, OF_AN_ACCOUNT, OF_AN_ENROLLMENT, personal_rows
from grader import backups
from grader.accounts.models import User
from tests.every_table import contents

PERSONAL = OF_AN_ACCOUNT | OF_AN_ENROLLMENT
ABOUT_NOBODY = {
    "accounts.SetupLink",
    "assignments.Assignment",
    "assignments.Course",
    "assignments.LmsCourse",
    "assignments.Picture",
    "assignments.Placement",
    "assignments.Platform",
    "assignments.Problem",
    "assignments.Variant",
    "assignments.RegistrationLink",
    "assignments.Section",
    "assignments.ToolKey",
    "auth.Group",
    "auth.Group_permissions",
    "auth.Permission",
    "contenttypes.ContentType",
}
# These have no foreign key to a person, so `deleting.py` and `server/accounts.py` look for their rows.
FOUND_BY_THEIR_CONTENTS = {
    "assignments.Launch",
    "axes.AccessAttempt",
    "axes.AccessAttemptExpiration",
    "axes.AccessFailureLog",
    "axes.AccessLog",
    "sessions.Session",
}
# The relations to a person, or to a personal row, besides each table's owner or author.
OTHER_RELATIONS = {
    "assignments.BatchFile.submission": "emptied",
    "assignments.LmsMember.candidate": "emptied",
    "assignments.Enrollment_rejected_matches.to_enrollment": "deleted",
    "assignments.Submission.result": "deleted",  # It is one of the submission's own runs.
}
NOT_BACKED_UP = {
    "django_migrations": "The manifest names the migrations, and a restore runs them.",
    "django_content_type auth_permission": "Migrating fills them.",
    "auth_group auth_group_permissions accounts_user_groups accounts_user_user_permissions": "Not used.",
    "django_session": "People sign in again.",
    "axes_accessattempt axes_accessattemptexpiration": "A lock ends after ten minutes.",
    "axes_accessfailurelog axes_accesslog": "These logs are turned off.",
}


def backed_up():
    latest = [key for key in MigrationLoader(None).graph.leaf_nodes() if key[0] in backups._APPS]
    return {model._meta.db_table for model in backups._models(latest)}


def test_every_table_is_accounted_for():
    known = {"accounts.User", *PERSONAL, *AUTHORED, *ABOUT_NOBODY, *FOUND_BY_THEIR_CONTENTS}
    assert {model._meta.label for model in apps.get_models(include_auto_created=True)} == known


def test_every_relation_to_a_person_is_accounted_for():
    """A relation that is followed by mistake would delete other people's rows, and so change their grades."""
    found = {}
    for table in (User, *map(apps.get_model, PERSONAL)):
        for relation in relations_to(table):
            name = f"{relation.related_model._meta.label}.{relation.field.name}"
            found[name] = "emptied" if is_emptied(relation) else "deleted"
    for label, table in PERSONAL.items():
        del found[f"{label}.{table.owner.split('__')[0]}"]
    authors = {f"{label}.{table.author}": "emptied" for label, table in AUTHORED.items()}
    assert found == authors | OTHER_RELATIONS


def test_a_course_takes_nothing_of_the_server_with_it():
    reached, waiting = set(), [Course]
    while waiting:
        reached.add(table := waiting.pop())
        waiting += {each.related_model for each in relations_to(table) if not is_emptied(each)} - reached
    of_the_server = {"accounts.User", "assignments.Platform", *OF_AN_ACCOUNT} - {"assignments.Enrollment"}
    assert {table._meta.label for table in reached} & of_the_server == set()


def test_zofia_has_a_row_in_every_personal_table(every_table):
    tables = [*personal_rows(every_table.zofia), *personal_rows(every_table.zofia.user)]
    empty = {rows.model._meta.db_table for _, rows in tables if not rows.exists()}
    assert empty == {"accounts_user_groups", "accounts_user_user_permissions"}


def test_every_table_is_backed_up_or_has_a_reason(db):
    excused = {table for tables in NOT_BACKED_UP for table in tables.split()}
    assert set(connection.introspection.table_names()) - backed_up() == excused


@pytest.mark.django_db(transaction=True)
def test_every_table_comes_back_from_a_backup(every_table):
    tables = backed_up()
    before = {table: rows for table, rows in contents().items() if table in tables}
    assert [table for table in tables if not before[table]] == []
    backups.write_backup(file := io.BytesIO())
    call_command("flush", interactive=False)
    backups.restore_backup(file)
    assert {table: rows for table, rows in contents().items() if table in tables} == before
