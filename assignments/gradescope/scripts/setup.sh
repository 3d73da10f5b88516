#!/bin/sh
# Gradescope runs this once, as it builds the image. The autograder needs only Python 3.11 or later.
# The system's python3 is left as it is, because Gradescope's own programs run on it.
set -eu

source=$(cd "$(dirname "$0")" && pwd)
# shellcheck source-path=SCRIPTDIR
. "$source/python.sh"
export DEBIAN_FRONTEND=noninteractive

apt_install() {
    apt-get update && apt-get install --yes --no-install-recommends "$@"
}

# Each release of uv knows fixed builds of Python and their checksums, so a rebuild gets the same one.
install_with_uv() {
    echo "Installing Python with uv."
    { python3 -m pip --version || apt_install python3-pip; } &&
        python3 -m pip install --only-binary :all: --upgrade --target "$source/uv" uv==0.13.15 &&
        "$source/uv/bin/uv" python install --no-config --no-cache --no-bin --install-dir "$source/python" 3.12.16
}

# This comes second, as the archive drops a release of Ubuntu at its end of life.
install_from_deadsnakes() {
    echo "Installing Python from the deadsnakes archive."
    apt_install software-properties-common gnupg &&
        add-apt-repository --yes ppa:deadsnakes/ppa &&
        apt_install python3.12
}

fail() {
    echo "SETUP FAILED: $1" >&2
    exit 1
}

if ! find_python; then
    install_with_uv || echo "That failed."
fi
if ! find_python; then
    install_from_deadsnakes || echo "That failed."
fi
if ! find_python; then
    fail "Python 3.11 or later could not be installed. Build again, or choose a base image that has it."
fi
if ! run_module assignments.gradescope.autograder.self_test; then
    fail "The autograder did not pass its self-test on $python."
fi
echo "$python" >"$source/tested-python"
echo "The autograder passed its self-test on $("$python" --version)."
