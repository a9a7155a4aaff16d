"""How the solvers' inner loops are compiled with numba, and where the machine code is kept."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, Self, TypeVar, cast

import numpy as np
import platformdirs
from numpy.typing import NDArray

Function = TypeVar("Function", bound=Callable[..., Any])
Table = NDArray[Any]
Row = Any

# Compiled code allocates nothing, so numba's reference counting (`_nrt`) would be pure cost.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def row(whole: str, real: str = "") -> np.dtype[np.void]:
    """The type of a table's rows, from the names of its whole-number and its real fields."""
    fields = [(name, "i8") for name in whole.split()] + [(name, "f8") for name in real.split()]
    return np.dtype(fields, align=True)


def compiled(function: Function) -> Function:
    """Compile a function that only other compiled functions call."""
    import numba

    return cast(Function, numba.njit(**_OPTIONS, no_cpython_wrapper=True)(function))


def entry_point(function: Function) -> Function:
    """Compile a function that Python calls, and keep its machine code for later runs."""
    import numba

    config: Any = numba.config
    usual = config.CACHE_LOCATOR_CLASSES
    config.CACHE_LOCATOR_CLASSES = f"{__name__}.{PackageLocator.__name__}"
    try:
        return cast(Function, numba.njit(**_OPTIONS, cache=True)(function))
    finally:
        config.CACHE_LOCATOR_CLASSES = usual


@cache
def cache_folder(package: Path) -> Path:
    """The folder for the machine code of this exact source, wherever it is installed."""
    sources = [Path(__file__), *sorted(package.glob("*.py"))]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    folder = platformdirs.user_cache_path("manzel") / f"{package.name}-{digest[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return Path(tempfile.mkdtemp(prefix="manzel-"))
    return folder if os.access(folder, os.W_OK) else Path(tempfile.mkdtemp(prefix="manzel-"))


class PackageLocator:
    """Keys numba's cache by a whole package: by itself it misses a change to a callee's file."""

    def __init__(self, source: str) -> None:
        self._py_file = source
        self._folder = cache_folder(Path(source).parent)

    @classmethod
    def from_function(cls, _function: object, source: str) -> Self:
        return cls(source)

    def ensure_cache_path(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> str:
        return self._folder.name

    def get_disambiguator(self) -> str:
        return "0"
