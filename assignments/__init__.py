"""The Django app: course rules, and above them the pages and the API. docs/architecture.md has the order."""
