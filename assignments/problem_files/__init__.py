"""The YAML file of problems and assignments. It needs no Django, so `grader check` reads it too."""
