"""The folder that holds an installation's embedded database, queue and secret."""

import os
import secrets
from pathlib import Path

from filelock import FileLock
from platformdirs import user_data_path


def open_data_folder() -> Path:
    """The folder that MANZEL_DATA names, or the user's own; created if need be."""
    named = os.environ.get("MANZEL_DATA")
    folder = Path(named).expanduser() if named else user_data_path("manzel", appauthor=False)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder.resolve()


def secret_key(folder: Path) -> str:
    """This installation's secret, made on first use and readable by its owner alone."""
    path = folder / "secret-key"
    with FileLock(folder / "secret-key.lock"):
        path.touch(mode=0o600)
        if not path.read_text().strip():
            path.write_text(secrets.token_urlsafe(50))
        return path.read_text().strip()
