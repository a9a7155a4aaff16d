"""What is wrong with a catalog."""

import re
from collections.abc import Iterator, Sequence

from babel.messages import Catalog

PLACEHOLDER = re.compile(r"%\(\w+\)[a-z]|%[sd]|\{[^{}]*\}")


def _forms(text: str | Sequence[str] | None) -> Sequence[str]:
    return [text or ""] if text is None or isinstance(text, str) else text


def problems(catalog: Catalog) -> Iterator[str]:
    for message in catalog:
        if not message.id:
            continue
        english = _forms(message.id)[-1]
        translations = _forms(message.string)
        wanted = set(PLACEHOLDER.findall(english))
        if not all(translations):
            yield f"not translated: {english}"
        elif message.fuzzy:
            yield f"fuzzy: {english}"
        elif any(set(PLACEHOLDER.findall(text)) != wanted for text in translations):
            yield f"placeholders differ: {english}"
