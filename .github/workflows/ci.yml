# Everything that is checked stands in .ci/run. This only gives it a Debian, a PostgreSQL and a Redis.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    container:
      image: python:3.11-bookworm
      # The tests kill server processes, whose children someone must then reap.
      options: --init
    services:
      postgres:
        image: postgres:17
        env:
          POSTGRES_HOST_AUTH_METHOD: trust
        options: --health-cmd "pg_isready --host 127.0.0.1" --health-interval 5s --health-retries 12
      redis:
        image: redis:7
        options: --health-cmd "redis-cli ping" --health-interval 5s --health-retries 12
    env:
      CI_DATABASE_URL: postgres://postgres@postgres:5432/postgres
      CI_REDIS_URL: redis://redis:6379/11
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to the runner's user, and one test installs from it with git.
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run
