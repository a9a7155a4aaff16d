"""A planner's browser, with ways to point at the graph and to read what it shows."""

import json
from itertools import combinations

from tests.support.processes import ROOT

CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update"]

_PIXEL = """([seconds, km]) => {
  const plot = document.querySelector("#graph .plot");
  const { xaxis, yaxis } = plot._fullLayout;
  const { left, top } = plot.getBoundingClientRect();
  return [left + xaxis._offset + xaxis.l2p(seconds), top + yaxis._offset + yaxis.l2p(km)];
}"""
_TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


def example(name):
    return json.loads((ROOT / "examples" / f"{name}.json").read_text(encoding="utf-8"))


def sign_in(page, installation):
    page.goto("/")
    page.fill("[name=username]", installation.username)
    page.fill("[name=password]", installation.password)
    page.keyboard.press("Enter")
    page.wait_for_url("/")


class Desk:
    def __init__(self, browser, url, cookies, *, language="en", **options):
        options = {"viewport": {"width": 1366, "height": 768}} | options
        context = browser.new_context(base_url=url, **options)
        context.add_cookies([*cookies, {"name": "django_language", "value": language, "url": url}])
        context.set_default_timeout(60_000)
        self.page = context.new_page()
        self.complaints = []
        self.page.on("pageerror", lambda error: self.complaints.append(error.stack))
        self.page.on("request", lambda r: r.url.startswith(url) or self.complaints.append(r.url))
        self.page.on("response", lambda r: r.status < 400 or self.complaints.append(r.url))

    def open_graph(self, path):
        self.page.goto(path)
        self.page.wait_for_selector("#graph[data-trains]")
        return self.page

    def settle(self):
        self.page.evaluate(_TWO_FRAMES)

    def _plot(self, expression):
        self.settle()
        return self.page.locator("#graph .plot").evaluate(f"plot => {expression}")

    def lines(self, name):
        """The unbroken lines that the traces of this name draw, each as (seconds, km) points."""
        lines = [[]]
        for trace in self._plot("plot.data.map(({ meta, x, y }) => ({ meta, x, y }))"):
            for point in zip(trace["x"], trace["y"], strict=True) if trace["meta"] == name else ():
                if point[0] is None:
                    lines.append([])
                else:
                    lines[-1].append(point)
        return [line for line in lines if line]

    @property
    def time_range(self):
        return self._plot("plot.layout.xaxis.range")

    def pixel(self, seconds, km):
        self.settle()
        return self.page.evaluate(_PIXEL, [seconds, km])

    def labels(self, selector):
        self.settle()
        return self.page.locator(f"#graph {selector} text").all_text_contents()

    def overlaps(self, selector):
        """The pairs of these labels of which one covers some of the other."""
        self.settle()
        boxes = self.page.locator(f"#graph {selector} text").evaluate_all(
            "all => all.map(text => [text.textContent, text.getBoundingClientRect().toJSON()])"
        )
        assert boxes
        return [
            (one, other)
            for (one, a), (other, b) in combinations(boxes, 2)
            if a["left"] < b["right"]
            and b["left"] < a["right"]
            and a["top"] < b["bottom"]
            and b["top"] < a["bottom"]
        ]
