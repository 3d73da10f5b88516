import codecs

import pytest

import engine

GRAMMAR = "Übung 3\nS → aSb | ε\n"
PLAIN = engine.parse("S -> aSb | eps", "cfg", "ab")


@pytest.mark.parametrize(
    "data",
    [
        GRAMMAR.encode("utf-8-sig"),
        GRAMMAR.encode("utf-16"),
        codecs.BOM_UTF16_BE + GRAMMAR.encode("utf-16-be"),
        GRAMMAR.encode("utf-16-le"),
        GRAMMAR.encode("utf-16-be"),
        GRAMMAR.encode("utf-32"),
        GRAMMAR.replace("\n", "\r\n").encode(),
        GRAMMAR.replace("\n", "\r").encode(),
        "Übung 3\r\nS –> aSb |\u00a0“”\r\n".encode("cp1252"),
        "S -> aSb | ε".encode("cp1253"),
        *("S → aSb | ε".encode(codec) for codec in ("gbk", "cp932", "cp949", "cp950")),
        "S → aSb | ε  # caf".encode() + b"\xe9",
    ],
)
def test_the_encoding_makes_no_difference(data):
    assert engine.read(data, name="q.cfg", alphabet="ab") == PLAIN


@pytest.mark.parametrize(
    ("data", "found"),
    [
        (b"\x89PNG\r\n\x1a\n", "a picture (PNG)"),
        (b"\xff\xd8\xff\xe0", "a picture (JPEG)"),
        (b"%PDF-1.7", "a PDF"),
        (b"PK\x03\x04....", "a zip archive"),
        (b"PK\x03\x04..word/document.xml", "a Word document"),
        (b"{\\rtf1 a*}", "RTF"),
        (b"\x7fELF\x02\x01\x01\0\0", "binary data"),
    ],
)
def test_what_is_not_text_is_named_with_what_was_expected(data, found):
    with pytest.raises(engine.InputError) as refused:
        engine.read(data, name="q.dfa")
    assert found in str(refused.value)
    assert "Expected a DFA" in str(refused.value)


@pytest.mark.parametrize("name", ["q1.cfg", "Q1.CFG", "q1.cfg.txt", "my.answer.cfg"])
def test_the_extension_gives_the_kind(name):
    assert engine.read(b"S -> a", name=name).kind == "cfg"
