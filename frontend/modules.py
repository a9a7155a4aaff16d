"""Which ES modules a page needs, so that a browser can ask for all of them at once."""

import posixpath
import re
from functools import cache
from pathlib import Path

_STATIC = Path(__file__).parent / "static"
_IMPORT = re.compile(r'^import\s[^;"]*"(\.[^"]+)";', re.MULTILINE)


@cache
def imported_by(entry: str) -> tuple[str, ...]:
    """Every module that `entry` loads before it runs, as paths of static files."""
    found = [entry]
    for module in found:
        for relative in _IMPORT.findall((_STATIC / module).read_text(encoding="utf-8")):
            path = posixpath.normpath(posixpath.join(posixpath.dirname(module), relative))
            if path not in found:
                found.append(path)
    return tuple(found[1:])
