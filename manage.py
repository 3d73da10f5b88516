#!/usr/bin/env python
"""Django's management commands. `grader COMMAND` runs the same ones."""

import sys

from grader.cli.manage import run

if __name__ == "__main__":
    sys.exit(run(sys.argv[1:], program="manage.py"))
