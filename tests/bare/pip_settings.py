"""Lets pip in another root reach the index that this machine's pip uses."""

import ast
import configparser
import shutil
import subprocess
import sys
from pathlib import Path


def configured():
    listing = subprocess.check_output([sys.executable, "-m", "pip", "config", "list"], text=True)
    values = dict(line.split("=", 1) for line in listing.splitlines())
    return {
        name.removeprefix(section): ast.literal_eval(value)
        for section in ("global.", "install.", ":env:.")  # in rising precedence
        for name, value in values.items()
        if name.startswith(section)
    }


def copy_into(root):
    ours = configured()
    theirs = {name: ours[name] for name in ("index-url", "proxy", "trusted-host") if name in ours}
    # The other root cannot see this machine's folders.
    if remote := [url for url in ours.get("extra-index-url", "").split() if url.startswith("http")]:
        theirs["extra-index-url"] = " ".join(remote)
    if "cert" in ours:
        shutil.copyfile(ours["cert"], root / "etc/pip-certificates.pem")
        theirs["cert"] = "/etc/pip-certificates.pem"
    file = configparser.RawConfigParser()
    file["global"] = theirs
    with (root / "etc/pip.conf").open("w") as output:
        file.write(output)


if __name__ == "__main__":
    copy_into(Path(sys.argv[1]))
