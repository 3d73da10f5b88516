from collections import Counter

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

import grader.accounts.fields
from assignments.database.letter_case import caseless


def fold_usernames(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    """Accounts whose names differ only in letter case are numbered, so that all of them can stay."""
    manager = apps.get_model("accounts", "User")._base_manager
    users = list(manager.order_by("pk").only("username"))
    seen: Counter[str] = Counter()
    for user in users:
        user.caseless_username = caseless(user.username)
        user.namesake_number = seen[user.caseless_username]
        seen[user.caseless_username] += 1
    manager.bulk_update(users, ["caseless_username", "namesake_number"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [("accounts", "0001_initial")]

    operations = [
        migrations.RemoveConstraint(model_name="user", name="username_unique_in_any_case"),
        migrations.AddField(
            model_name="user",
            name="caseless_username",
            field=grader.accounts.fields.CaselessUsernameField(blank=True, editable=False),
        ),
        migrations.AddField(
            model_name="user",
            name="namesake_number",
            field=models.PositiveIntegerField(default=0, editable=False),
        ),
        migrations.RunPython(fold_usernames, migrations.RunPython.noop),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.UniqueConstraint(
                fields=("caseless_username", "namesake_number"),
                name="one_account_per_caseless_username",
                violation_error_message="That username is taken.",
            ),
        ),
    ]
