"""The views and forms, by subject. Each has its templates in the folder of the same name in `templates`."""
