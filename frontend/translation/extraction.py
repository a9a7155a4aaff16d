"""Finding the strings in the source, and bringing a catalog in line with them."""

from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.pofile import write_po
from django.utils.translation.template import templatize

from frontend.translation import catalogs

ROOT = catalogs.LOCALE.parent.parent
PACKAGES = ("solver", "planner", "frontend")
PYTHON_KEYWORDS = {
    **DEFAULT_KEYWORDS,
    "gettext_lazy": None,
    "gettext_noop": None,
    "ngettext_lazy": DEFAULT_KEYWORDS["ngettext"],
    "pgettext_lazy": DEFAULT_KEYWORDS["pgettext"],
    "Message": None,
    "Term": None,
}
HEADER = "# Manzel in Persian; model-translated. Refresh with `python manage.py translations`."


def area_of(source: Path, areas: list[str]) -> str:
    """The innermost folder of a file's path that has a catalog of its name."""
    return next(folder for folder in reversed(source.parts[:-1]) if folder in areas)


def sources(area: str) -> Iterator[Path]:
    areas = catalogs.areas()
    for package in PACKAGES:
        for path in sorted((ROOT / package).rglob("*")):
            source = path.relative_to(ROOT)
            is_text = path.suffix in {".py", ".html", ".js"} and "migrations" not in source.parts
            if is_text and area_of(source, areas) == area:
                yield source


def strings_in(source: Path) -> Iterator[tuple[str | tuple[str, ...], str | None]]:
    text = (ROOT / source).read_text(encoding="utf-8")
    if source.suffix == ".js":
        found = extract("javascript", BytesIO(text.encode()), {"t": None})
    else:
        if source.suffix == ".html":
            # Django rewrites a template as gettext calls, but indented as Python could not be.
            text = "\n".join(line.strip() for line in templatize(text).splitlines())
        found = extract("python", BytesIO(text.encode()), PYTHON_KEYWORDS)
    for _line, message, _comments, context in found:
        yield message, context


def refreshed(area: str, language: str) -> Catalog:
    """The area's strings as they now stand, each with its translation from any catalog."""
    known = [catalogs.read(name, language) for name in (area, *catalogs.areas())]
    catalog = Catalog(locale=language, fuzzy=False)
    for source in sources(area):
        for text, context in strings_in(source):
            matches = (other.get(text, context) for other in known)
            old = next((match for match in matches if match and any(match.string or "")), None)
            catalog.add(
                text,
                old.string if old else None,
                locations=[(source.as_posix(), 0)],
                flags=["fuzzy"] if old and old.fuzzy else [],
                context=context,
            )
    return catalog


def write(area: str, language: str, catalog: Catalog) -> None:
    """Sorted, with no dates or line numbers, so that only a changed string changes the file."""
    body = BytesIO()
    write_po(body, catalog, width=100, omit_header=True, sort_output=True, include_lineno=False)
    head = (
        f'{HEADER}\nmsgid ""\nmsgstr ""\n"Language: {language}\\n"\n'
        '"Content-Type: text/plain; charset=utf-8\\n"\n'
        f'"Plural-Forms: {catalog.plural_forms}\\n"\n\n'
    )
    path = catalogs.path_of(area, language)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(head.encode() + body.getvalue().rstrip() + b"\n")
