import gzip

import pytest

import simplex_widgets as sw
from simplex_widgets.formats import read_bytes
from simplex_widgets.formats.limits import MAX_BYTES

TEXT = "max 3x + 5y\nx - y ≤ 4\ny ≤ 6\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "mac_roman", "cp437", "gbk"],
)
def test_encodings_and_line_ends(encoding, line_end):
    data = TEXT.replace("\n", line_end).encode(encoding)
    assert read_bytes(data, "a.txt") == read_bytes(gzip.compress(data), "a.txt.gz") == sw.parse(TEXT)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("max 3 café + 5 thé\ncafé – thé <= 4", "cp1252"),
        ("Задача о производстве\nmax 3х1 + 5x2\nсырьё: x1 + х2 <= 4", "cp1251"),
    ],
)
def test_a_guessed_code_page_is_announced(text, encoding):
    with pytest.warns(sw.InputWarning, match=encoding):
        assert read_bytes(text.encode(encoding), "a.txt") == sw.parse(text)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n", "is empty"),
        (bytes(range(256)), "binary"),
        (bytes(500), "binary"),
        (b"%PDF-1.7 max x", "PDF"),
        (b"PK\x03\x04 max x", "damaged"),
        (gzip.compress(TEXT.encode())[:-9], "incomplete gzip"),
        (gzip.compress(bytes(MAX_BYTES + 1), 1), "once unpacked"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_hold_no_text(data, cause):
    with pytest.raises(sw.ParseError, match=f"upload.* {cause}"):
        read_bytes(data, "upload")


def test_paths_that_lead_to_no_file(tmp_path):
    for path, cause in [(tmp_path / "no.lp", "not found"), (tmp_path, "folder"), (TEXT, "sw.parse"), ("a\0", "name")]:
        with pytest.raises(sw.SimplexError, match=cause):
            sw.read(path)
