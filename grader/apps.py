from importlib import import_module

from django.apps import AppConfig


class GraderConfig(AppConfig):
    name = "grader"

    def ready(self) -> None:
        # Celery's guide does this in the package's __init__, which would slow `grader check` down.
        import_module("grader.celery")
