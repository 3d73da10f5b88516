"""`grader web`: the pages, the API and the static files, under gunicorn."""

import argparse
import gc
import os
from collections.abc import Callable
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from gunicorn.app.base import BaseApplication

from grader.cli.options import (
    add_address_options,
    add_installation_options,
    choose_host,
    choose_installation,
    create_folder,
    positive_number,
    require_data,
    require_free_port,
    start_django,
    url_host,
)
from grader.cli.preloading import import_whole_engine


class WebServer(BaseApplication):  # type: ignore[misc]
    def __init__(self, **configuration: object) -> None:
        self.configuration = configuration
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.configuration.items():
            self.cfg.set(name, value)

    def load(self) -> Callable[..., object]:
        # Import every view before forking, so that no visitor waits for it.
        import_module(settings.ROOT_URLCONF)
        import_whole_engine()
        import_module("kombu.transport.redis")
        import_module("assignments.library.catalogue").topics()
        gc.freeze()  # or each full collection would walk through all that code
        return get_wsgi_application()


def run(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="grader web", description="Serve the pages and the API.")
    add_installation_options(parser)
    add_address_options(parser)
    parser.add_argument(
        "--processes", type=positive_number, default=2, metavar="N", help="default: %(default)s"
    )
    options = parser.parse_args(argv)
    folder = choose_installation(options)
    choose_host(options)
    require_data(folder)
    require_free_port(options.host, options.port)
    if not os.environ.get("SECRET_KEY"):
        create_folder(folder)
    start_django()

    WebServer(
        bind=f"{url_host(options.host)}:{options.port}",
        workers=options.processes,
        threads=4,
        preload_app=True,
        graceful_timeout=3,
        control_socket_disable=True,
        loglevel=settings.LOG_LEVEL,
    ).run()
    return 0
