"""Time lost against search time, drawn by Plotly in a headless Chromium."""

import os
import shutil
from importlib.resources import files
from pathlib import Path
from typing import Any

from playwright.sync_api import Error, sync_playwright

from benchmarks.results import METHODS, Method, Record, Result

_CASES = (
    *("mashhad-16-window", "mashhad-30-window", "mashhad-24-early-40"),
    *("single-track-14", "desert-30", "desert-300"),
)
_COLUMNS, _ROWS = 3, 2
_SIZE = {"width": 1200, "height": 680}
_STYLES: dict[Method, tuple[str, str]] = {
    "manzel": ("#0072b2", "circle"),
    "plain": ("#d55e00", "square"),
    "big_m": ("#009e73", "diamond"),
    "crossings": ("#cc79a7", "triangle-up"),
}
Json = dict[str, Any]


def write(record: Record, path: Path) -> None:
    path.parent.mkdir(exist_ok=True)
    chromium = os.environ.get("MANZEL_CHROMIUM") or shutil.which("chromium")
    try:
        with sync_playwright() as playwright:
            page = playwright.chromium.launch(executable_path=chromium).new_page()
            page.set_content('<div id="plot" style="width: fit-content"></div>')
            page.add_script_tag(path=str(files("plotly") / "package_data" / "plotly.min.js"))
            page.evaluate("figure => Plotly.newPlot('plot', figure).then(() => 0)", figure(record))
            page.locator("#plot").screenshot(path=path)
    except Error as error:
        advice = "Name a Chromium in MANZEL_CHROMIUM, and run again with --report."
        raise SystemExit(f"The plot was not drawn. {advice}\n{error}") from None


def figure(record: Record) -> Json:
    measured = [case for case in dict.fromkeys([*_CASES, *record.cases]) if _firsts(record, case)]
    layout: Json = {
        **_SIZE,
        "grid": {"rows": _ROWS, "columns": _COLUMNS, "pattern": "independent", "ygap": 0.36},
        "margin": {"l": 70, "r": 20, "t": 80, "b": 55},
        "legend": {"orientation": "h", "y": 1.13},
        "annotations": [],
    }
    data: list[Json] = []
    for index, case in enumerate(measured[: _COLUMNS * _ROWS]):
        axis, results = str(index + 1) if index else "", _firsts(record, case)
        for trace in (trace for result in results for trace in _traces(result)):
            new = all(other["name"] != trace["name"] for other in data)
            data.append(trace | {"xaxis": f"x{axis}", "yaxis": f"y{axis}", "showlegend": new})
        empty = ", ".join(METHODS[result.run.method] for result in results if result.lost is None)
        title = f"<b>{case}</b>" + (f"<br>no timetable from {empty}" if empty else "")
        place = {"xref": f"x{axis} domain", "yref": f"y{axis} domain", "x": 0, "y": 1}
        anchor = {"xanchor": "left", "yanchor": "bottom", "align": "left", "showarrow": False}
        layout["annotations"].append({"text": title, **place, **anchor})
        seconds = {"type": "log", "range": [-2, 1.9], "dtick": 1, "title": {"text": "seconds"}}
        layout[f"xaxis{axis}"] = seconds
        label = "" if index % _COLUMNS else "minutes lost"
        layout[f"yaxis{axis}"] = {"rangemode": "tozero", "title": {"text": label}}
    return {"data": data, "layout": layout, "config": {"staticPlot": True}}


def _firsts(record: Record, case: str) -> list[Result]:
    return [result for method in METHODS for result in record.timed(method, case)[:1]]


def _traces(result: Result) -> list[Json]:
    """The best timetable, with a marker where the run ended; and for Manzel the bound too."""
    if result.lost is None:
        return []
    method = result.run.method
    colour, symbol = _STYLES[method]
    points = [*result.history, (result.seconds, result.lost, result.bound)]
    times, values, bounds = zip(*points, strict=True)
    line = {"color": colour, "shape": "hv"}
    marker = {"symbol": symbol, "size": [0] * len(result.history) + [10], "opacity": 1}
    best = {"name": METHODS[method], "mode": "lines+markers", "line": line, "marker": marker}
    bound = {"name": "Manzel's bound", "mode": "lines", "line": line | {"dash": "dot"}}
    traces = [best | {"x": times, "y": values}, bound | {"x": times, "y": bounds}]
    return traces if method == "manzel" else traces[:1]
