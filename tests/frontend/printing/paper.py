"""Reading what was printed."""

import re
from io import BytesIO

from pypdf import PdfReader


def pages(content):
    return PdfReader(BytesIO(content)).pages


def plain(text):
    return " ".join(re.sub("[\u2068\u2069]", "", text).split())


def texts(response):
    assert (response.status_code, response["Content-Type"]) == (200, "application/pdf")
    return [plain(page.extract_text()) for page in pages(response.content)]


def millimetres(page):
    return [round(side * 25.4 / 72) for side in (page.mediabox.width, page.mediabox.height)]
