"""One page's marks, in points from its top left corner, and where there is still room for text."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from frontend.printing.typesetting import Data, text_width

Point = tuple[float, float]
Cells = tuple[NDArray[np.intp], NDArray[np.intp]]

_CELLS_PER_POINT = 2
_FIGURE_HEIGHT = 0.74  # of the font's size
_BOLD_WIDTH = 1.06


@dataclass(frozen=True)
class Type:
    """A style of text. `ink` names a colour of the layout."""

    size: float
    ink: str = "ink"
    bold: bool = False

    @property
    def height(self) -> float:
        return self.size * _FIGURE_HEIGHT

    def width(self, text: str) -> float:
        return text_width(text, self.size) * (_BOLD_WIDTH if self.bold else 1)


class Canvas:
    def __init__(self) -> None:
        self.marks: list[Data] = []

    def lines(self, pen: str, lines: Iterable[Sequence[Point]]) -> None:
        if drawn := [_rounded(line) for line in lines]:
            self.marks.append({"kind": "lines", "pen": pen, "lines": drawn})

    def area(self, ink: str, outline: Sequence[Point]) -> None:
        self.marks.append({"kind": "area", "ink": ink, "outline": _rounded(outline)})

    def symbols(self, symbol: str, points: Iterable[Point]) -> None:
        self.marks.append({"kind": "symbols", "symbol": symbol, "points": _rounded(points)})

    def text(
        self,
        text: str,
        at: Point,
        style: Type,
        side: Literal["left", "center", "right"] = "center",
        *,
        angle: float = 0,
        backed: bool = False,
    ) -> None:
        """`at` is halfway up the figures, at that side of the text. Backed text hides lines."""
        where = {"at": _rounded([at])[0], "side": side, "angle": round(angle, 3), "backed": backed}
        self.marks.append({"kind": "text", "text": text, **where, **vars(style)})


def _rounded(points: Iterable[Point]) -> list[Point]:
    return [(round(x, 2), round(y, 2)) for x, y in points]


class Room:
    """A raster of what is taken within a rectangle. All outside it counts as taken."""

    def __init__(self, corner: Point, far_corner: Point) -> None:
        self._corner = np.array(corner)
        size = np.ceil((np.array(far_corner) - corner) * _CELLS_PER_POINT).astype(int)
        self._lines = np.zeros(size, dtype=bool)
        self._labels = np.ones(size, dtype=bool)
        self._labels[1:-1, 1:-1] = False

    def _cells(self, points: NDArray[np.float64]) -> Cells:
        cells = ((points - self._corner) * _CELLS_PER_POINT).astype(np.intp)
        x, y = cells.clip(0, np.array(self._lines.shape) - 1).reshape(-1, 2).T
        return x, y

    def box(self, centre: Point, width: float, height: float, angle: float = 0) -> Cells:
        along, across = _samples(width)[:, None, None], _samples(height)[None, :, None]
        cos, sin = math.cos(angle), math.sin(angle)
        return self._cells(along * (cos, sin) + across * (-sin, cos) + centre)

    def add_line(self, points: Sequence[Point]) -> None:
        for a, b in pairwise(points):
            self._lines[self._cells(np.linspace(a, b, len(_samples(math.dist(a, b)))))] = True

    def add_label(self, box: Cells) -> None:
        self._labels[box] = True

    def is_free(self, box: Cells, *, over_lines: bool = False) -> bool:
        return not (self._labels[box].any() or (not over_lines and self._lines[box].any()))


def _samples(length: float) -> NDArray[np.float64]:
    count = math.ceil(length * _CELLS_PER_POINT) + 2
    return (np.arange(count, dtype=np.float64) / (count - 1) - 0.5) * length
