"""Pages as a planner sees and fills them, without a browser."""

from bs4 import BeautifulSoup
from django.conf import settings
from django.urls import reverse


def _words(element):
    return " ".join(element.get_text(" ").split())


class Page:
    def __init__(self, client, response):
        assert response.status_code == 200
        self.client = client
        self.path = response.request["PATH_INFO"]
        self.soup = BeautifulSoup(response.content, "html.parser")
        for blank_row in self.soup.select("template"):
            blank_row.decompose()

    def text(self, selector="main"):
        return " ".join(map(_words, self.soup.select(selector)))

    def rows(self, selector="main"):
        rows = self.soup.select(f"{selector} tbody tr")
        return [[_words(cell) for cell in row.select("th, td")] for row in rows]

    @property
    def values(self):
        """What a browser would send for the page's first form."""
        form = self.soup.select_one("main form[method=post]")
        values = {area["name"]: area.text.strip() for area in form.select("textarea")}
        for box in form.select("input[name]"):
            if box["type"] not in ("checkbox", "radio"):
                values[box["name"]] = box.get("value", "")
            elif box.has_attr("checked"):
                values[box["name"]] = box.get("value", "on")
        for select in form.select("select"):
            values[select["name"]] = (select.select_one("[selected]") or select.option)["value"]
        return values

    @property
    def errors(self):
        """By the name of the field that each stands beside."""
        lists = self.soup.select(".errorlist")
        return {each.parent.select_one("[name]")["name"]: _words(each) for each in lists}

    def submit(self, changes=None, **tables):
        """Send the form with `changes` typed in (None unticks), and rows added to its tables."""
        values = self.values | (changes or {})
        for table, rows in tables.items():
            first = int(values[f"{table}-TOTAL_FORMS"])
            values[f"{table}-TOTAL_FORMS"] = first + len(rows)
            for index, row in enumerate(rows, first):
                values |= {f"{table}-{index}-{name}": value for name, value in row.items()}
        sent = {name: value for name, value in values.items() if value is not None}
        return Page(self.client, self.client.post(self.path, sent, follow=True))


class Reader:
    def __init__(self, client):
        self.client = client

    def speak(self, language):
        self.client.cookies[settings.LANGUAGE_COOKIE_NAME] = language

    def get(self, name, *args, **query):
        return self.client.get(reverse(name, args=args), query)

    def open(self, name, *args, **query):
        return Page(self.client, self.get(name, *args, **query))

    def post(self, name, *args, **data):
        return Page(self.client, self.client.post(reverse(name, args=args), data, follow=True))
