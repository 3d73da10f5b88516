import json
from typing import Any

from django.core.management.base import BaseCommand
from django.db.models import Count, Min, Q
from django.utils import timezone

from assignments.models import GradingRun, RunStatus


class Command(BaseCommand):
    help = "Print, as JSON, how much work waits for the workers, and for how long the oldest live answer has."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> str:
        is_queued = Q(status=RunStatus.QUEUED)
        depth = GradingRun.objects.exclude(status=RunStatus.GRADED).aggregate(
            live=Count("pk", filter=is_queued & Q(is_bulk=False)),
            bulk=Count("pk", filter=is_queued & Q(is_bulk=True)),
            grading=Count("pk", filter=~is_queued),
            oldest=Min("created_at", filter=Q(is_bulk=False)),
        )
        oldest = depth.pop("oldest")
        waited = round((timezone.now() - oldest).total_seconds()) if oldest else 0
        return json.dumps(depth | {"oldest_live_seconds": waited})
