from tests.every_table import every_table  # noqa: F401
