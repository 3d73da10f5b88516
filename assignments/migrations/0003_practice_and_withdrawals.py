from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def sort_earlier_files(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    """A file's remark was the only sign that it could not be taken, or was only a receipt."""
    files = apps.get_model("assignments", "BatchFile").objects.using(schema_editor.connection.alias)
    waiting = files.filter(submission=None)
    waiting.filter(data=None).update(fault=models.F("remark"))
    waiting.filter(remark="It is Blackboard’s receipt, not an answer.").update(is_set_aside=True)


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0002_jobs"),
    ]
    operations = [
        migrations.AddField(
            model_name="batchfile",
            name="fault",
            field=models.CharField(blank=True, max_length=200),
        ),
        migrations.AddField(
            model_name="batchfile",
            name="is_set_aside",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="batchfile",
            name="is_suggested",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="submission",
            name="fault",
            field=models.CharField(blank=True, max_length=200),
        ),
        migrations.AddField(
            model_name="submission",
            name="original",
            field=models.BinaryField(null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="was_practice",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="submission",
            name="withdrawn_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.RunPython(sort_earlier_files, migrations.RunPython.noop),
    ]
