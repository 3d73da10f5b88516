"""No row of a file vanishes without a word."""

import io

import pytest
from openpyxl import Workbook

from assignments.errors import RuleError
from assignments.rosters.cells import MOST_ROWS
from assignments.rosters.reading import read_roster


def book_of(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    return book


def saved(book):
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def logins(roster):
    return [entry.values.get("login") for entry in roster.entries]


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('Login,Notes\n\nann,"needs room\nbo,\ncy,', "line 3 is never closed"),
        ('Login,Notes\nann,"needs room\n' + "bo,xxxxxxxxxxxxxx\n" * 9000, "line 2 is never closed"),
        ('Login,Notes\nann,"needs room\nbo,\ncy,5\'10"\ndi,', "line 2 is not closed until line 4"),
        ('Name,Email,Notes\nAnn,a@x.edu,"room\nBo,b@x.edu,"late"', "line 2 is not closed until line 3"),
        ('Login\n"ann\nbo"\ncy', "line 2 is not closed until line 3"),
    ],
    ids=["short", "long", "stray", "quoted later", "one column"],
)
def test_a_quotation_that_swallows_rows_is_refused(text, cause, delimiter):
    with pytest.raises(RuleError, match=cause):
        read_roster(text.replace(",", delimiter).encode())


def test_a_cell_of_several_lines_is_read_and_mentioned():
    roster = read_roster(b'Login,Address\nann,"1 High St,\nTown, County"\nbo,')
    assert [(entry.values["login"], entry.line) for entry in roster.entries] == [("ann", 2), ("bo", 4)]
    assert roster.notes[0].endswith("runs on: line 2.")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("zed,\nLogin,Notes\nann,", "above the headings: line 1."),
        ("Login,Notes\nann,\n,bo", "columns that are used: line 3."),
        ("Login" + "," * 500 + "Email\nann", "beyond column 500: line 1."),
    ],
)
def test_what_is_not_read_is_named(text, note):
    roster = read_roster(text.encode())
    assert (logins(roster), [each.endswith(note) for each in roster.notes]) == (["ann"], [True])


def test_a_student_taken_for_the_headings_is_named():
    roster = read_roster(b"Ann One,ann\nBo Two,bo", meanings=["name", "login"])
    assert roster.notes == ["Line 1 (“Ann One, ann”) is taken for the headings, not for a student."]


def test_every_sheet_is_read_or_accounted_for():
    sections = {f"S{n}": f"Login,Name\ns{n},Ann One" for n in range(12)}
    book = book_of(About="Read me", **sections, Turned="Name,Login\nBo Two,bo", Old="Login\nold")
    book["Old"].sheet_state = "hidden"
    roster = read_roster(saved(book))
    assert logins(roster) == [*(f"s{n}" for n in range(12)), "bo"]
    assert [(each.name, each.remark[:12]) for each in roster.sheets if not each.is_read] == [
        ("About", "No column is"),
        ("Old", "It is hidden"),
    ]
    assert logins(read_roster(saved(book), sheets=["S3", "Old"])) == ["s3", "old"]


def test_unchanged_meanings_read_every_sheet_as_the_preview_did():
    data = saved(book_of(A="ID,Login\n5550001,ann", B="ID,Login\n1,bo"))
    roster = read_roster(data, meanings=read_roster(data).meanings)
    assert [entry.values.get("student_number") for entry in roster.entries] == ["5550001", None]


def test_blank_rows_do_not_count_and_lines_keep_their_numbers():
    book = book_of(A="Login,Name\nann,")
    for line in range(3, MOST_ROWS + 100):
        book["A"].cell(line, 1).number_format = "00000"
    book["A"].cell(800_003, 1, "bo")
    for data in (saved(book), b"Login,Name\nann,\n" + b",\n\n" * 400_000 + b"bo,"):
        roster = read_roster(data)
        assert (logins(roster), roster.entries[1].line, roster.notes) == (["ann", "bo"], 800_003, [])


def test_the_limit_is_on_people():
    text = "Login\n" + "".join(f"s{n}\n" for n in range(MOST_ROWS))
    assert len(read_roster(text.encode()).entries) == MOST_ROWS
    with pytest.raises(RuleError, match="more than 20,000 rows"):
        read_roster(f"{text}more".encode())


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Łucja Przykład", "cp1250"),
        ("Paweł Wąs", "cp1250"),
        ("Šťastný Jiří", "cp1250"),
        ("Søren O’Núñez", "cp1252"),
        ("élodie ÉTÉ", "cp1252"),
        ("Åsa de Sá", "cp1252"),
        ("Jürgen Müller", "mac_roman"),
        ("René García", "mac_roman"),
    ],
)
def test_an_old_encoding_is_told_by_the_names_it_makes(name, encoding):
    roster = read_roster(f"Name;Login\n{name};x".encode(encoding))
    assert (roster.entries[0].name, roster.guessed_encoding) == (name, encoding)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Name,Surname", "Ann Marie,van Lee"),
        ("Surname,Name", "van Lee,Ann Marie"),
        ("First name,Name", "Ann Marie,van Lee"),
        ("Name,Surname", "Ann Marie van Lee,van Lee"),
        ("Name,First name", "Ann Marie van Lee,Ann Marie"),
        ("Student,Last name", '"van Lee, Ann Marie",van Lee'),
    ],
)
def test_a_name_beside_one_of_its_parts_gives_the_other(headings, cells):
    [entry] = read_roster(f"{headings},Email\n{cells},a@x.edu".encode()).entries
    assert (entry.values["first_name"], entry.values["last_name"]) == ("Ann Marie", "van Lee")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a@x.edu, b@x.edu, c@x.edu", "column 2 and column 3 are not read: line 1."),
        ("Name,Email,Name,Email\nAnn Lee,a@x.edu,Bo Li,b@x.edu", "column 4 (“Email”) are not read: line 2."),
        ("Login,Partner\nann,\ncy,Bo Li <b@x.edu>", "column 2 (“Partner”) are not read: line 3."),
    ],
)
def test_addresses_in_unread_columns_are_mentioned(text, said):
    [note] = read_roster(text.encode()).notes
    assert said in note
