import json

import pytest

from solver.documents import read_json
from solver.errors import InvalidDocument

NAME = {"name": "تهران"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_json_is_read_in_each_unicode_form(encoding):
    assert read_json(json.dumps(NAME, ensure_ascii=False).encode(encoding)) == NAME


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{\n "a": 1\n "b": 2}', "line 3, column 2"),
        (b"", "line 1, column 1"),
        (b'{"a": 1, "a": 2}', "The key “a” stands twice"),
        (json.dumps(NAME, ensure_ascii=False).encode("cp1256"), "Save the file as UTF-8"),
        (b"[" * 100_000, "nested too deeply"),
    ],
    ids=["comma", "empty", "repeat", "code page", "depth"],
)
def test_what_cannot_be_read_gets_its_cause(content, cause):
    with pytest.raises(InvalidDocument, match=cause):
        read_json(content)
