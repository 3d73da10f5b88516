"""The `grader` command. Each subcommand is imported only when it is called, so `check` never loads Django."""

import gc
import sys
from importlib import import_module

OWN_COMMANDS = ("check", "convert", "gradescope", "serve", "web", "worker")

USAGE = """\
Automata Grader: grades automata, regular expressions and grammars, with counterexamples.

usage: grader COMMAND [options]

  serve [--demo]           run the whole service: web, workers, sweep and broker
  check TARGET ANSWER...   grade files, with no server and no database
  convert FILE --to FORM   determinise, minimise, or bring into another form
  gradescope PROBLEMS      make an autograder for Gradescope, which needs no server
  instructor USERNAME      create an instructor, or make an existing user one
  operator USERNAME        let a user register an LMS, and export or delete a person
  token USERNAME           print a new API token
  reset_link USERNAME      print a link at which a user can choose a new password
  sign_in_link USERNAME    print a link that signs a user in once, with no password
  lti link ADDRESS         register an LMS; `lti --help` has the other ways
  backup FILE              write all data to a zip file, even while the service runs
  restore FILE             fill a new installation from such a file
  export_person USERNAME FILE
                           write all that is held about a person to a zip file
  delete_person USERNAME   delete an account with all its work, for good
  delete_course NUMBER     delete a course with all its work, for good
  queue                    show how much work waits for the workers

The parts of `serve`, to run apart on PostgreSQL and Redis:
  migrate                  create or upgrade the database
  web                      serve the pages and the API
  worker                   grade submissions
  sweep                    queue stranded submissions again

`grader COMMAND --help` describes a command, and `grader help` lists Django's, which work too.
All but `check`, `convert` and `gradescope` take --data-dir DIR (default: ./grader-data),
or --demo for ./grader-demo-data."""


def main(argv: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if argv is None else argv
    if not arguments:
        print(USAGE, file=sys.stderr)
        return 2
    command = arguments[0]
    gc.set_threshold(50_000, 20, 20)  # importing and grading make many objects, and few cycles
    if command in ("-h", "--help"):
        print(USAGE)
        return 0
    if command == "--version":
        print(f"Automata Grader {import_module('engine').__version__}")
        return 0
    if command in OWN_COMMANDS:
        return int(import_module(f"grader.cli.{command}").run(arguments[1:]))
    return int(import_module("grader.cli.manage").run(arguments))
