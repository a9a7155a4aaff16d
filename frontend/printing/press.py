"""Typst as a process of its own: data in, a file out. It imports nothing of Manzel's."""

import sys
from typing import Any

import typst


def main(layout: str, font_folder: str, format: Any, ppi: str) -> None:
    content = typst.compile(
        layout,
        font_paths=typst.Fonts(include_system_fonts=False, font_paths=[font_folder]),
        format=format,
        ppi=float(ppi),
        sys_inputs={"data": sys.stdin.buffer.read().decode()},
        pdf_tags=False,
    )
    sys.stdout.buffer.write(content)


if __name__ == "__main__":
    main(*sys.argv[1:])
