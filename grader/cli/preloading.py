"""Importing before a server forks, so that its processes share the code and no early request waits for it."""

import pkgutil
from importlib import import_module

import engine


def import_whole_engine() -> None:
    """Import the readers too, which the engine otherwise imports when each is first needed."""
    for module in pkgutil.walk_packages(engine.__path__, "engine."):
        import_module(module.name)
