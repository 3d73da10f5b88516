"""setup.sh, with stand-ins for everything that would install something. Nothing is downloaded."""

import shutil

import pytest

from tests.autograder import PYTHON

# It is too old, and its pip "installs" the stand-in for uv into the folder after --target.
OLD_PYTHON = """
[ "$1 $2" = "-m pip" ] || exit 1
[ -f "$AUTOGRADER_ROOT/has-pip" ] || exit 1
[ "$3" = install ] || exit 0
while [ "$1" != --target ]; do shift; done
mkdir -p "$2/bin" && ln -s "$AUTOGRADER_ROOT/programs/stand-in-uv" "$2/bin/uv"
"""
UV = f"""
while [ "$1" != --install-dir ]; do shift; done
mkdir -p "$2/cpython-3.12/bin" && ln -s "{PYTHON}" "$2/cpython-3.12/bin/python3"
"""
APT = f"""
cd "$AUTOGRADER_ROOT"
case "$*" in
*python3-pip) : >has-pip ;;
*python3.12) [ -f has-archive ] && ln -s "{PYTHON}" programs/python3.12 ;;
esac
"""


@pytest.fixture(scope="module")
def unpacked(make_autograder):
    """With the engine compiled, which is most of the work of a setup."""
    autograder = make_autograder({})
    assert set_up(autograder).returncode == 0
    return autograder


@pytest.fixture
def autograder(unpacked, tmp_path):
    copy = type(unpacked)(tmp_path, unpacked.root / "autograder.zip")
    shutil.copytree(unpacked.source / "engine", copy.source / "engine", dirs_exist_ok=True)
    for name in ("mkdir", "ln"):
        (copy.programs / name).symlink_to(shutil.which(name))
    return copy


def stand_in(autograder, **scripts):
    for name, script in scripts.items():
        program = autograder.programs / name.replace("_", "-")
        program.unlink(missing_ok=True)
        program.write_text(f"#!/bin/sh\n{script}")
        program.chmod(0o755)


def set_up(autograder):
    return autograder.call(shutil.which("bash"), autograder.source / "setup.sh")


def test_a_suitable_python_is_used_as_it_is(autograder):
    setup = set_up(autograder)
    assert (setup.returncode, "Installing" in setup.stdout) == (0, False)
    (autograder.source / "tested-python").write_text(f"{PYTHON}\n")
    stand_in(autograder, python3="exit 1")
    assert autograder.grade({"q1.re": "(0+1)*01"})["score"] == 10


def test_an_old_image_gets_pip_and_then_python_from_uv(autograder):
    stand_in(autograder, python3=OLD_PYTHON, stand_in_uv=UV, apt_get=APT)
    setup = set_up(autograder)
    assert (setup.returncode, "deadsnakes" in setup.stdout) == (0, False)
    assert autograder.grade({"q1.re": "(0+1)*01"})["score"] == 10


def test_if_uv_fails_python_comes_from_the_archive(autograder):
    add_archive = ': >"$AUTOGRADER_ROOT/has-archive"'
    stand_in(
        autograder, python3=OLD_PYTHON, stand_in_uv="exit 1", apt_get=APT, add_apt_repository=add_archive
    )
    assert set_up(autograder).returncode == 0
    assert (autograder.source / "tested-python").read_text().endswith("python3.12\n")


def test_without_python_the_build_fails_and_no_score_is_given(autograder):
    stand_in(autograder, python3=OLD_PYTHON, apt_get="exit 100")
    setup = set_up(autograder)
    assert (setup.returncode, "SETUP FAILED: Python 3.11" in setup.stderr) == (1, True)
    autograder.submit({"q1.re": "(0+1)*01"})
    run = autograder.call(autograder.root / "run_autograder")
    assert (run.returncode, "needs Python 3.11" in run.stderr) == (1, True)
    assert not (autograder.root / "results").exists()


def test_a_release_candidate_is_not_taken(autograder):
    pretend = "import collections, sys; V = collections.namedtuple('V', 'major minor micro releaselevel')"
    stand_in(
        autograder, python3=f'''"{PYTHON}" -c "{pretend}; sys.version_info = V(3, 11, 0, 'candidate'); $4"'''
    )
    autograder.submit({})
    assert "needs Python 3.11" in autograder.call(autograder.root / "run_autograder").stderr


@pytest.mark.parametrize(
    ("file", "old", "new", "complaint"),
    [
        ("yaml/__init__.py", "from .error", "from .lost", "yaml.lost"),
        ("problems.json", "111000", "2", "Question 1: "),
        ("assignments/scores/rounding.py", "return points if", "return 0 if", "A right DFA should score 1"),
    ],
)
def test_the_self_test_fails_the_build(autograder, file, old, new, complaint):
    damaged = autograder.source / file
    damaged.write_text(damaged.read_text().replace(old, new))
    setup = set_up(autograder)
    assert setup.returncode == 1
    assert complaint in setup.stderr
    assert "did not pass its self-test" in setup.stderr
