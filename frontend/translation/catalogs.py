"""Finding the catalogs and handing them to Django."""

from functools import cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from django.utils.translation import trans_real

LOCALE = Path(__file__).resolve().parent.parent / "locale"
LANGUAGES = ("fa",)


def areas() -> list[str]:
    return sorted(folder.name for folder in LOCALE.iterdir() if folder.is_dir())


def path_of(area: str, language: str) -> Path:
    return LOCALE / area / language / "LC_MESSAGES" / "django.po"


def read(area: str, language: str) -> Catalog:
    path = path_of(area, language)
    if not path.exists():
        return Catalog(locale=language)
    with path.open("rb") as file:
        return read_po(file, locale=language, abort_invalid=True)


@cache
def _loaded(language: str) -> tuple[Catalog, ...]:
    return tuple(read(area, language) for area in areas())


def install() -> None:
    """Compile in memory, so that no installation needs gettext or can hold a stale .mo file."""
    for language in LANGUAGES:
        for catalog in _loaded(language):
            compiled = BytesIO()
            write_mo(compiled, catalog)
            compiled.seek(0)
            trans_real.translation(language).merge(GNUTranslations(compiled))


@cache
def script_strings(language: str) -> dict[str, str]:
    """The translations that ES modules ask for."""
    if language not in LANGUAGES:
        return {}
    return {
        message.id: message.string
        for catalog in _loaded(language)
        for message in catalog
        if isinstance(message.id, str)
        and isinstance(message.string, str)
        and any(source.endswith(".js") for source, _ in message.locations)
    }
