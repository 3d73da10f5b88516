"""The YAML file of problems and assignments."""
