"""Running Typst on one of the layouts, in the font of the pages."""

import hashlib
import json
import subprocess
import sys
import threading
from collections.abc import Sequence
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any, Literal

from django.conf import settings
from filelock import FileLock
from fontTools.ttLib import TTFont, woff2
from pypdf import PdfWriter

Format = Literal["pdf", "svg", "png"]
Data = dict[str, Any]

_HERE = Path(__file__).parent
_WEB_FONT = _HERE.parent / "static/frontend/fonts/vazirmatn.woff2"
_LONGEST_S = 300
_presses = threading.Semaphore(2)


@cache
def _font_file() -> Path:
    """Typst reads no WOFF2, so the font is unpacked into the data folder, once."""
    digest = hashlib.sha256(_WEB_FONT.read_bytes()).hexdigest()[:16]
    font: Path = settings.DATA_FOLDER / "fonts" / digest / "vazirmatn.ttf"
    font.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(font.with_suffix(".lock")):
        if not font.exists():
            woff2.decompress(_WEB_FONT, font.with_suffix(".part"))
            font.with_suffix(".part").replace(font)
    return font


@cache
def _advances() -> dict[str, float]:
    with TTFont(_font_file()) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def text_width(text: str, size: float) -> float:
    """In points. Joined Persian letters take less than this."""
    advances = _advances()
    return size * sum(advances.get(char, 0.6) for char in text if char.isprintable())


def typeset(layout: str, data: Data, format: Format = "pdf", ppi: float = 144) -> bytes:
    """The data reach the layout as JSON, so no text of a user's is ever read as Typst.

    Typst keeps hundreds of megabytes after a long document; its own process gives them back.
    """
    arguments = [_HERE / "layouts" / f"{layout}.typ", _font_file().parent, format, ppi]
    with _presses:
        return subprocess.run(
            [sys.executable, "-P", _HERE / "press.py", *map(str, arguments)],
            input=json.dumps(data).encode(),
            stdout=subprocess.PIPE,
            timeout=_LONGEST_S,
            check=True,
        ).stdout


def bound(parts: Sequence[bytes]) -> bytes:
    """Several PDFs as one, with their bookmarks."""
    if len(parts) == 1:
        return parts[0]
    writer, whole = PdfWriter(clone_from=BytesIO(parts[0])), BytesIO()
    for part in parts[1:]:
        writer.append(BytesIO(part))
    writer.write(whole)
    return whole.getvalue()
