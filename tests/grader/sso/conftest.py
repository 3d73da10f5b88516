from tests.course import *  # noqa: F403
from tests.provider import *  # noqa: F403
