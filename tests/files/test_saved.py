"""However a table was saved, it gives the rows that Listing 5 gives for the table itself."""

import csv
import gzip
import io
import json
import os
import threading

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from support import reference

WEIGHTS = {"café": 1.5, "b, c": 0.25, 'say "hi"': 3, "NA": 2}
GROUPS = ["007", "7", "1e3", "1000", "12345678901234567890", "12345678901234567891", "NA"]
GROUPS += [str(number) for number in range(10, 40)]
HEADER = ("id", "item", "w")
ROWS = [(group, item, weight) for group in GROUPS for item, weight in WEIGHTS.items()]
EXPECTED = {
    (group, *reference.listing_5("s", (group,), {(k,): w for k, w in WEIGHTS.items()}))
    for group in GROUPS
}
DRAW = ("--by", "id", "--item", "item", "--weight", "w", "--seed", "s")


def text(rows=ROWS, header=HEADER, **form):
    file = io.StringIO()
    csv.writer(file, **{"lineterminator": "\n", **form}).writerows([header, *rows])
    return file.getvalue()


def spelt(spell, **form):
    return text([(group, item, spell(weight)) for group, item, weight in ROWS], **form)


def parquet():
    sink = io.BytesIO()
    pq.write_table(pa.table(dict(zip(HEADER, zip(*ROWS, strict=True), strict=True))), sink)
    return sink.getvalue()


CLEAN = text()
RECORDS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]
LINES = "".join(json.dumps(record) + "\n" for record in RECORDS)
SAVED = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "bom and quotes": text(quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
    "utf-16": text(delimiter="\t", lineterminator="\r\n").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "crlf": text(lineterminator="\r\n"),
    "cr": text(lineterminator="\r"),
    "mixed line ends": CLEAN.replace("\n", "\r\n", 20),
    "no last line end": CLEAN.rstrip(),
    "gzip": gzip.compress(CLEAN.encode("utf-16")),
    "semicolons": text(delimiter=";"),
    "bars": text(delimiter="|"),
    "sep line": "sep=:\r\n" + text(delimiter=":"),
    "decimal commas": spelt(lambda w: str(w).replace(".", ","), delimiter=";"),
    "quoted decimal commas": spelt(lambda w: str(w).replace(".", ",")),
    "thousands": spelt(lambda w: f"{w * 1000:,.1f}"),
    "thousands points": spelt(lambda w: f"{w * 1e6:,.0f}".replace(",", "."), delimiter=";"),
    "percent": spelt(lambda w: f"{w * 10}%"),
    "empty rows": "\n\n" + CLEAN.replace("\n", "\n\n  \n,,\n", 3) + ",,\n",
    "bare separators below": CLEAN + ",,\n,,\n",
    "empty columns": CLEAN.replace("\n", ",,\n"),
    "empty columns in the header alone": CLEAN.replace("\n", ",,\n", 1),
    "header in capitals": text(header=(" ID", "Item ", "\u00a0W")),
    "spaces around values": CLEAN.replace(",café,", " , café ,  "),
    "other columns, one name twice": text([(*row, 1, 2) for row in ROWS], (*HEADER, "x", "x")),
    "json lines": LINES,
    "json lines with a bom": LINES.replace("\n", "\r\n\r\n").encode("utf-8-sig"),
    "json array": json.dumps(RECORDS, indent=1),
    "parquet": parquet(),
}


@pytest.mark.parametrize("form", SAVED)
def test_gives_the_clean_rows(run, save, form):
    assert sorted(run(save(SAVED[form], "t"), *DRAW)) == sorted(EXPECTED)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (CLEAN.encode("cp1252"), "read as Windows-1252"),
        ("Offers; by id\n\n" + CLEAN, "header of t.csv is on line 3"),
        ("id\nExported,today,\n" + CLEAN, "header of t.csv is on line 3"),
        ("Offers, 2026;;\n" + text(delimiter=";"), "header of t.csv is on line 2"),
    ],
    ids=["cp1252", "title", "title that is a column's name", "title with a comma"],
)
def test_says_what_it_assumed(run, save, content, warning):
    assert set(run(save(content), *DRAW, warns=warning)) == EXPECTED


@pytest.mark.parametrize(
    "name", ["my (1).csv", 'it\'s "so".csv', "a[1].csv", "*.csv", "?\\[1].csv", "id=9/~.csv.gz"]
)
def test_a_name_is_only_a_name(run, save, name):
    save("id,item,w\ndecoy,x,1\n", "a1.csv")
    assert set(run(save(CLEAN, name), *DRAW)) == EXPECTED


def test_a_parquet_name_is_only_a_name(run, save):
    save(b"", "id=9/a1.parquet")
    assert set(run(save(parquet(), "id=9/a[1].parquet"), *DRAW)) == EXPECTED


def test_a_workbook(run, workbook):
    assert set(run(workbook(One=[HEADER, *ROWS]), *DRAW)) == EXPECTED


@pytest.mark.parametrize("form", ["clean", "gzip", "json lines", "parquet"])
def test_standard_input(run, form):
    content = SAVED[form]
    assert set(run("-", *DRAW, stdin=content.encode() if form[0] in "cj" else content)) == EXPECTED


def test_a_pipe_is_read_once_even_if_named_twice(run, tmp_path):
    os.mkfifo("pipe")
    feed = (tmp_path / "pipe").write_text
    threading.Thread(target=feed, args=["id,item\n1,a\n2,b\n"], daemon=True).start()
    rows = run("pipe", "--item", "item", "--weight-sql", "id - 1", "--each", "pipe(id)")
    assert rows == [("1", "b"), ("2", "b")]


@pytest.mark.parametrize(("word", "encoding"), [("Москва", "cp1251"), ("北京", "gbk")])
def test_another_code_page_needs_its_name(run, refused, save, word, encoding):
    name = save(f"id,item,w\n1,a,0\n1,{word},1\n".encode(encoding))
    assert "not UTF-8 text (line 3). Give --encoding" in refused(name, *DRAW)
    assert run(name, *DRAW, "--encoding", encoding) == [("1", word)]


def test_an_unusual_delimiter_needs_its_name(run, refused, save):
    name = save(text(delimiter=":"))
    assert "give --delimiter" in refused(name, *DRAW, status=2)
    assert set(run(name, *DRAW, "--delimiter", ":")) == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "t.csv is empty"),
        ("\n \n,,\n", "t.csv is empty"),
        ('id,item,w\n1,"a\nb",1\n\n2,b\n', "Line 5 of t.csv has 2 values, but the header has 3"),
        ("id,item,w\n1,a,1\n2,b,0,5\n", "Line 3 of t.csv has 4 values, but the header has 3"),
        ('id,w,item\n1,1,a\n2,1,"b\n3,1,c\n', "Line 3 of t.csv has a quote that is left open"),
        ("id,w,item,w\n1,1,a,2\n", "Columns 2 and 4 of t.csv are both named 'w'"),
        (CLEAN.encode() + b"1,\xe9,1\n", f"not UTF-8 text (line {len(ROWS) + 2})"),
        (gzip.compress(CLEAN.encode())[:-9], "damaged or unfinished gzip"),
        (parquet()[:-9], "damaged or unfinished Parquet"),
        (b"PK\x03\x04 and no more", "not an .xlsx workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "Save it as .xlsx"),
        (b"SQLite format 3\0", "--db sqlite:///"),
        (LINES + '\n{"id": 1,\n', f"Line {len(ROWS) + 2} of t.csv is not a JSON object"),
        (LINES + "null\n", f"Line {len(ROWS) + 1} of t.csv is not a JSON object"),
        (LINES + '{"id": 1, "item": "a", "W": 1}\n', "spells one key both 'w' and 'W'"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "bytes",
)
def test_a_broken_file_gets_its_cause(refused, save, content, message):
    assert message in refused(save(content), *DRAW)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["tt.csv"], "Did you mean 't.csv'?"),
        (["*.tsv"], "No file matches '*.tsv'"),
        (["file://user:secret@/t.csv"], "A URL is not fetched"),
        (["t.csv", "--keep", "itme"], "no column 'itme' in t.csv. Did you mean 'item'?"),
        (["t.csv", "--sheet", "One"], "once for each workbook"),
        (["t.csv", "--encoding", "hex"], "--encoding cannot be"),
        (["t.csv", "--delimiter", ";;"], "one character"),
        (["t.csv", "-o", "./t.csv"], "is an input"),
    ],
)
def test_a_wrong_call(refused, save, tmp_path, words, message):
    save(CLEAN)
    error = refused(*words, *DRAW, status=2)
    assert message in error and "secret" not in error
    assert (tmp_path / "t.csv").read_text() == CLEAN


def test_a_header_alone_gives_a_header(run, save):
    assert run(save("id,item,w"), *DRAW, header=True, warns="no rows") == [("id", "item")]


def test_a_row_that_is_blank_only_in_the_columns_used_is_a_row(run, save):
    assert run(save("id,x\n1,a\n,b\n,\n"), "--item", "id", "--probability")[0][1] == "0.5"


def test_quotes_keep_spaces(run, save):
    rows = run(save('id,x\n" a ",1\n a ,2\n'), "--by", "id", "--item", "x")
    assert rows == [(" a ", "1"), ("a", "2")]
