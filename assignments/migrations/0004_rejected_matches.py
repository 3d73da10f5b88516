from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("assignments", "0003_practice_and_withdrawals"),
    ]

    operations = [
        migrations.AddField(
            model_name="enrollment",
            name="rejected_matches",
            field=models.ManyToManyField(blank=True, related_name="+", to="assignments.enrollment"),
        ),
    ]
