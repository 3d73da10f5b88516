# shellcheck shell=sh
# Finding and starting Python, for setup.sh and run_autograder. They set $source to the zip's folder.
: "${source:?}"

# A release candidate will not do: Ubuntu 22.04 has 3.11.0rc1 under the name python3.11.
IS_SUITABLE='import sys; sys.exit(sys.version_info < (3, 11) or sys.version_info.releaselevel != "final")'

# Sets $python to the full path of a suitable Python, or fails. The one that setup.sh tested comes first.
find_python() {
    tested=
    if [ -f "$source/tested-python" ]; then
        read -r tested <"$source/tested-python"
    fi
    for name in "$tested" "$source"/python/cpython-*/bin/python3 python3 python3.14 python3.13 python3.12 python3.11; do
        if python=$(command -v "$name") && "$python" -E -S -c "$IS_SUITABLE" 2>/dev/null; then
            return 0
        fi
    done
    return 1
}

# Runs a module of the zip. -E and -S keep the system's packages out, so only the zip's own are used.
run_module() {
    (cd "$source" && exec "$python" -E -S -X utf8 -m "$@")
}
