from tests.course import *  # noqa: F403
