"""What is guessed about a text file, and the options that overrule it. A slash is a line break."""

import csv
import io
import random
import zipfile
from pathlib import Path

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlwt

import sqlsampler


@pytest.fixture
def read(cli, save):
    """Return a file's header and rows as `assign` sees them. It must warn of `warns` or nothing."""

    def call(text, *words, name="t.csv", warns=None):
        source = save(text.replace(" / ", "\n") + "\n", name) if " / " in text else text
        outcome = cli("assign", source, "--arms", "A", *words)
        assert outcome.status == 0, outcome.err
        assert warns in outcome.err if warns else not outcome.err, outcome.err
        return [row[:-1] for row in csv.reader(io.StringIO(outcome.out, newline=""))]

    return call


def cells(text, delimiter=","):
    return [line.split(delimiter) for line in text.split(" / ") if line]


@pytest.mark.parametrize("name", ["t.csv", pytest.param("t.tsv", marks=pytest.mark.slow), "t"])
@pytest.mark.parametrize(
    "text",
    [
        "genres / Action|Drama / Comedy|Drama / Horror|Cult",
        "movie genres / Action|Drama / Comedy|Drama / Horror|Cult",
        "tags / red;blue / green;red / a;b",
        "full name / Smith, John / Doe, Jane",
        "net price / 1,5 / 2,5",
        "a|b / x / y",
        "Name: / ann / bob",
        "sign / , / x",
    ],
)
def test_one_column_stays_one(read, text, name):
    assert read(text, name=name) == cells(text, "\0")


@pytest.mark.parametrize("form", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("text", "header"),
    [
        ("id,name, / 1,a,x / 2,b,y / 3,c,z", "id,name,column3"),
        ("name,city, / a,b, / c,d,x / e,f,y", "name,city,column3"),
        ("name, / a,1 / b,2", "name,column2"),
        ("#,name,note / 1,a, / 2,b,", "#,name,note"),
        ("Name:,Age: / ann,31 / bob,40", "Name:,Age:"),
        ("song,plays / Help,1 / Girl,1 / All My Days,2 / Rain,5", "song,plays"),
        ("name,age / a,12 / b,23 / c,8 / d,43", "name,age"),
        ("part,n / leg,1 / arm,2 / hip,5", "part,n"),
        ("word,kind / a,x / total,y / b,z", "word,kind"),
    ],
)
def test_line_1_is_the_header(read, workbook, text, header, form):
    source = text if form == "csv" else workbook(One=cells(text))
    assert read(source) == [header.split(","), *cells(text)[1:]]


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize(
    ("title", "table"),
    [
        ("Account:,12345 / Period:,May / ", "date,amount / 2024-01-01,5"),
        ("Account:,12345", "date,amount / 2024-01-01,5"),
        ("Report", "name,amount / a,5"),
        ("Report / ", "name,city / ann,Paris"),
        ("Staff in May", "name,city / ann,Paris / bob,Rome"),
        ("Staff,May 2024,", "name,city,job / ann,Paris,cook"),
        ("Report,,", "area,2019,2020 / a,1,2"),
    ],
)
def test_a_title_is_left_out(read, title, table, delimiter):
    text = f"{title} / {table}".replace(",", delimiter)
    assert read(text, warns="--header-line") == cells(table)


def test_a_title_above_one_column(read):
    assert read("# From: us / name / ann", warns="on line 2") == [["name"], ["ann"]]
    assert len(read("Our staff /  / name / ann", warns="give --header-line 3")) == 3


def test_the_header_line_can_be_given(read, refused, workbook, cli):
    text = "Account,Savings / Period,May /  / date,amount / 2024-01-01,5"
    for source in (text, workbook(One=[line.split(",") for line in text.split(" / ")])):
        assert read(source, warns="give --header-line 4") == cells(text)
        assert read(source, "--header-line", 1) == cells(text)
        assert read(source, "--header-line", 4) == cells(text)[2:]
    assert "empty from line 9" in refused("t.csv", "--header-line", 9)
    for function in (sqlsampler.run, sqlsampler.check):
        function("t.csv", header_line=4, quoting="none", n=1)
    (row,) = sqlsampler.generate("x=amount + 1", source="t.csv", header_line=4)
    assert row[-1] == 6
    assert read('"open / ' * 200 + "a,b / 1,2", "--header-line", 201) == cells("a,b / 1,2")


def test_what_was_taken_for_a_note_can_be_kept(read):
    text = "a,b / x,1 / # y, / z,2 / Source: us,"
    assert read(text, warns="give --header-line 1") == cells("a,b / x,1 / z,2")
    assert read(text, "--header-line", 1) == cells(text)


def test_a_last_row_of_text_alone(read):
    sentence = "all figures are rounded to tens"
    assert len(read(f"a,b / x,1 / {sentence},", warns="was read as data")) == 3
    assert len(read(f"a,b / one long line of text,1 / {sentence},")) == 3


@pytest.mark.parametrize("option", [{"header_line": 1}, {"quoting": "none"}])
def test_the_options_need_a_file(option):
    with pytest.raises(sqlsampler.UsageError, match="how to read a file"):
        sqlsampler.run(pa.table({"a": [1]}), n=1, **option)


def test_two_separators_that_fit(read):
    text = "Artikel;Preis, netto / Tee;1,50 / Kaffee;2,25"
    assert read(text, warns="--delimiter") == read(text, "--delimiter", ";") == cells(text, ";")
    assert read("a,b\tc / 1,2\t3", name="t.tsv") == [["a,b", "c"], ["1,2", "3"]]
    assert read("a,b|c / 1,x|y") == [["a", "b|c"], ["1", "x|y"]]


def test_stray_quotes_between_tabs(read):
    text = 'id\ttext / 1\t"Hello / 2\tplain / 3\tthe end"'
    assert read(text, warns="--quoting none") == read(text, "--quoting", "double")
    assert read(text, "--quoting", "none") == cells(text, "\t")


@pytest.mark.parametrize("delimiter", ",\t")
@pytest.mark.parametrize("before", [0, 300])
def test_quotes_as_spark_writes_them(read, delimiter, before):
    text = "id,text / " + "0,C:\\new / " * before + r'1,"say \"hi\", ok" / 2,"\"\\"'
    said = f'say "hi"{delimiter} ok'
    expected = [["id", "text"], *[["0", "C:\\new"]] * before, ["1", said], ["2", '"\\']]
    assert read(text.replace(",", delimiter)) == expected
    assert read('a,b / "C:\\",1') == [["a", "b"], ["C:\\", "1"]]


def test_a_name_that_recurs(read, refused, save):
    rows = read("id,Why?,Why?,Why?_1 / 1,a,b,c", warns="Column 3 was named 'Why?_2'")
    assert "both named '0'" in refused(save("0,0,2.5\n1,0,3.5\n"))
    assert rows == cells("id,Why?,Why?_2,Why?_1 / 1,a,b,c")


def test_quoted_empty_values_are_a_row(read):
    assert read('n / 1 / "" /  / 3') == [["n"], ["1"], [""], ["3"]]
    assert read('a,b / "","" / 1,2 / ,') == [["a", "b"], ["", ""], ["1", "2"]]


def test_a_row_of_separators_among_the_rows(read):
    text = "a,b / 1,2 / , / 3,4"
    assert read(text, warns="line 3 has no values") == cells("a,b / 1,2 / 3,4")
    assert read(text, "--quoting", "double") == cells(text)


def test_spaces_around_values(read, save, workbook, cli):
    text = "a,b / 1, x  /  2, "
    assert read(text) == cells(text)
    assert read("a, b / 1, x") == cells("a,b / 1,x")
    name = save("a,b\n1, x \n")
    with pytest.warns(sqlsampler.SamplerWarning, match="line 2 lost a space"):
        assert list(sqlsampler.run(name)) == [(1, "x")]
    assert list(sqlsampler.run(name, quoting="double")) == [(1, " x ")]
    cli("run", workbook(One=[["a", "b"], [1, " "]]), "-o", "out.xlsx")
    assert list(openpyxl.load_workbook("out.xlsx").active.values) == [("a", "b"), (1, " ")]


def test_labels_above_a_table_of_text(read):
    text = "Report,Sales / By,Ann /  / name,city / bob,Rome"
    assert read(text, warns="give --header-line 4") == cells(text)
    assert read(text, "--header-line", 4) == cells(text)[2:]


def test_quoted_empty_values_beside_a_weight(run, save):
    name = save('k,w,note\na,1,x\nb,2,""\n')
    assert run(name, "--weight", "w", "--keep", "k", "--keep", "note", "--greedy") == [("b", "")]
    save('k,w\na,1\n"",""\n')
    assert run(name, "--item", "k", "--keep", "*", "--probability") == [("a", "1", "1.0")]


@pytest.mark.parametrize("key", ["{} ", " {}"])
def test_a_seeded_key_that_loses_a_space(run, save, key):
    keys = [key.format(n) for n in range(20)]
    pq.write_table(pa.table({"x": ["x"] * 20, "k": keys}), "t.parquet")
    name, draw = save("x,k\n" + "".join(f"x,{k}\n" for k in keys)), ("--item", "k", "-n", 5)
    run(name, *draw)
    run(name, *draw, "--seed", 1, warns="give --quoting double")
    kept = run(name, *draw, "--seed", 1, "--quoting", "double")
    assert kept == run("t.parquet", *draw, "--seed", 1)


@pytest.mark.parametrize("again", ["g,i", "\ufeffg,i"])
def test_a_repeated_header_beside_an_item(run, save, again):
    run(save(f"g,i\n1,a\n{again}\n1,b\n"), "--item", "i", warns="line 3 repeats the header")


def test_each_shows_a_key_that_matched_nothing(run, save):
    name, people = save("g,i\nTRUE,a\nno,b\n"), save("id,g\n1,True\n2,no\n", "p.csv")
    each = ("--by", "g", "--item", "i", "--each", f"{people}(id)")
    assert run(name, *each, warns="g = 'True'") == [("2", "no", "b")]


def test_what_has_no_totals(run, save):
    run(save("song,w\nHelp,1\nGirl,1\nAll My Days,2\nRain,5\n"), "--weight", "w")
    sqlsampler.generate("x=age + 1", source=save("name,age\na,12\nb,23\nc,8\nd,43\n"))
    pairs = {"a": 120, "b": 35, "Total": 155}.items()
    run(save("".join(f'{{"k": "{k}", "w": {w}}}\n' for k, w in pairs)), "--weight", "w")
    pq.write_table(pa.table({k: [w] for k, w in pairs}), "t.parquet")
    run("t.parquet", "--wide")


@pytest.mark.parametrize("data", ["data.csv", "data.txt", "data"])
def test_papers_beside_the_data(read, data):
    for paper in ("README.txt", "about.txt")[: 1 + (data == "data.csv")]:
        with zipfile.ZipFile("t.zip", "w") as archive:
            archive.writestr(data, "a,b\n1,2\n")
            archive.writestr("more.txt" if "." in data else "more", "a,b\n3,x y\n")
            archive.writestr(paper, "Our data, in full.\nAsk us for more.\n")
        assert read("t.zip", warns=f"{paper!r} was left out") == cells("a,b / 1,2 / 3,x y")


def test_a_git_lfs_pointer(refused, save):
    pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n"
    assert "git lfs pull" in refused(save(pointer, "train.parquet"))


@pytest.mark.parametrize("source", ["d/*/*.parquet", "d/y=1", "d/y=1/*", "**/*.parquet"])
def test_the_inside_of_a_delta_table(run, refused, save, source):
    save("{}", "d/_delta_log/0.json")
    Path("d/y=1").mkdir()
    pq.write_table(pa.table({"a": [1]}), "d/y=1/0.parquet")
    assert "Arrow dataset" in refused(source)
    assert run("d/y=1/0.parquet") == [("1",)]


def test_an_xls_that_ends_like_a_zip(read):
    book = xlwt.Workbook()
    sheet = book.add_sheet("One")
    sheet.write(0, 0, "a")
    sheet.write(1, 0, 1)
    book.save("t.xls")
    with zipfile.ZipFile("t.xls", "a") as theme:
        theme.writestr("theme/theme1.xml", "<a/>" * 100)
    assert read("t.xls") == [["a"], ["1"]]


WORDS = ["red", "New York", "é", "7", "007", "-1.5", "2024-01-31", "n/a", "true", "it's", ""]
MARKS = [",", ", ", ";", "\t", "|", '"', "\n", "\r\n", "\\", '\\"', " "]
QUOTINGS = [csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC, csv.QUOTE_NONE]


def random_table(rng, marks):
    """No row is blank and no value ends in a space, since those are tidied away."""

    def text():
        pieces = [x for _ in range(rng.randint(0, 3)) for x in map(rng.choice, (marks, WORDS))]
        return (rng.choice(WORDS) + "".join(pieces)).strip()

    def number():
        return rng.choice([rng.randint(0, 50), round(rng.random(), 2)])

    def mixed():
        return rng.choice([text, number, str])()

    kinds = rng.choices([text, number, mixed], k=rng.choice([1, 1, 2, 3, 5]))
    rows = [[kind() for kind in kinds] for _ in range(rng.choice([3, 8, 30, 150]))]
    header = rng.sample(["id", "name", "Text", "net price", "größe", "x1"], len(kinds))
    return [header, *(row for row in rows if len(row) == 1 or any(x != "" for x in row))]


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.slow)])
@pytest.mark.parametrize("quoting", QUOTINGS)
@pytest.mark.parametrize("delimiter", ",;\t|")
def test_a_random_table_comes_back_whole(read, delimiter, quoting, seed):
    rng = random.Random(f"{delimiter}{quoting}{seed}")
    is_bare = quoting == csv.QUOTE_NONE
    marks = [x for x in MARKS if not (is_bare and set(x) & {delimiter, '"', "\n"})]
    for _ in range(12 if seed else 1):
        table = [row for row in random_table(rng, marks) if not (is_bare and row == [""])]
        name = rng.choice(["t.tsv" if delimiter == "\t" else "t.csv", "t.txt"])
        ending = rng.choice(["\n", "\r\n"])
        with Path(name).open("w", encoding="utf-8", newline="") as file:
            form = {"delimiter": delimiter, "quoting": quoting, "lineterminator": ending}
            csv.writer(file, **form).writerows(table)
        assert read(name) == [list(map(str, row)) for row in table]


@pytest.mark.parametrize("option", [("--header-line", 2), ("--quoting", "none")])
def test_an_option_for_text_tables_is_not_ignored(refused, save, option):
    assert "no input is one" in refused(save('{"a": 1}\n{"a": 2}\n'), *option, status=2)
