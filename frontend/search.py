"""Search that finds a name however its Persian was typed."""

import unicodedata

from frontend.reading import plain

_SAME_LETTER = str.maketrans("يىكةۀە", "ییکههه", "ـ")


def fold(text: str) -> str:
    """One spelling for Arabic and Persian letters and digits, with no marks, spaces or case."""
    letters = unicodedata.normalize("NFKD", plain(text)).translate(_SAME_LETTER).casefold()
    return "".join(char for char in letters if char.isalnum())


def matches(query: str, *texts: str | None) -> bool:
    """Whether each word of the query is in one of the texts."""
    folded = [fold(text) for text in texts if text]
    return all(any(fold(word) in text for text in folded) for word in query.split())
