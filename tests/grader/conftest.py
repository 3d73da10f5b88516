import pytest

from grader.accounts.models import User


@pytest.fixture
def password():
    return "pumping-lemma-9"


@pytest.fixture
def ada(db, password):
    return User.objects.create_user("Ada", password=password, first_name="Ada")


@pytest.fixture
def demo_student(db, settings):
    return User.objects.create_user("student", password=settings.DEMO_PASSWORD, is_demo=True)
