"""The Django project and the `grader` command. Nothing is imported here, so `grader check` starts fast."""
