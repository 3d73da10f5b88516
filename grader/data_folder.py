"""The folder that holds one installation's SQLite database and secret key."""

import os
import secrets
import tempfile
from dataclasses import dataclass
from pathlib import Path

DEFAULT_FOLDER = "grader-data"
DEFAULT_DEMO_FOLDER = "grader-demo-data"


@dataclass(frozen=True)
class DataFolder:
    path: Path

    @classmethod
    def locate(cls, chosen: str | None = None, *, demo: bool = False) -> "DataFolder":
        """Return the folder named on the command line, else in the environment, else the mode's default."""
        default = DEFAULT_DEMO_FOLDER if demo else DEFAULT_FOLDER
        return cls(Path(chosen or os.environ.get("GRADER_DATA_DIR") or default).expanduser().resolve())

    @property
    def database(self) -> Path:
        return self.path / "grader.sqlite3"

    @property
    def secret_key_file(self) -> Path:
        return self.path / "secret_key"

    @property
    def lock_file(self) -> Path:
        return self.path / "serve.lock"

    @property
    def broker_file(self) -> Path:
        """Where `grader serve` notes the address of its embedded broker, for other commands to find."""
        return self.path / "broker_url"

    def broker_url(self) -> str | None:
        return _read(self.broker_file)

    def secret_key(self) -> str | None:
        return _read(self.secret_key_file)

    def create(self) -> None:
        """Make the folder and its secret key, readable by their owner alone, unless they exist."""
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        if os.environ.get("SECRET_KEY") or self.secret_key():
            return
        # The key is renamed into place, so that a crash never leaves half a key.
        with tempfile.NamedTemporaryFile("w", dir=self.path, delete=False) as draft:
            draft.write(secrets.token_urlsafe(50) + "\n")
        os.replace(draft.name, self.secret_key_file)


def _read(file: Path) -> str | None:
    try:
        return file.read_text().strip()
    except (FileNotFoundError, NotADirectoryError):
        return None
