"""Python's own codecs write the bytes; the text that went in is the expected value."""

import codecs

import pytest

from icebelt.geometry.errors import HullError
from icebelt.geometry.reading.text import decode_text, decoded

TEXT = 'name = "Kong Håkon, Größe 3°"\nuiwl_m = 7.5\n'


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_encoding_and_line_ending_gives_the_same_text(encoding, ending):
    assert decode_text(TEXT.replace("\n", ending).encode(encoding)) == TEXT


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *((name, "cp1251") for name in ("Ледокол Капитан Драницын", "Ямал", "ТАЙМЫР", "«Обь» №2")),
        *((name, "gbk") for name in ("雪龙", "雪龙2号", "极地破冰船", "中山大学极地", "海冰722")),
        ("砕氷船しらせ", "cp932"),
        ("쇄빙선 아라온", "cp949"),
        ("Väinämöinen", "cp1252"),
    ],
)
def test_a_name_in_a_windows_code_page_survives(name, encoding):
    text = f'[ship]\nname = "{name}"\nuiwl_m = 7.5\n'
    assert decode_text(text.encode(encoding)) == text
    assert "Line 2 is not UTF-8" in decoded(text.encode(encoding)).doubt
    assert decoded(text.encode()).doubt is None


def test_a_stray_byte_spoils_no_other_letter_and_is_reported():
    text, doubt = decoded(TEXT.encode().replace(b"uiwl", b"#\xff\nuiwl"))
    assert text == TEXT.replace("uiwl", "#\ufffd\nuiwl")
    assert "Line 2 has a byte" in doubt


def test_a_doubled_mark_and_a_dos_end_of_file_are_dropped():
    assert decode_text(codecs.BOM_UTF8 * 2 + b"1,2\r\n\x1a") == "1,2\n"


def test_binary_data_is_refused():
    with pytest.raises(HullError, match="binary data"):
        decode_text(b"PK\x03\x04\x14\x00\x00\x00\x08\x00" + bytes(range(1, 128)))


def test_truncated_utf16_is_refused():
    with pytest.raises(HullError, match="UTF-16 text but is damaged"):
        decode_text(TEXT.encode("utf-16")[:-1])
