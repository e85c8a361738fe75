"""From one format to the same, each value comes back as it was, by an independent reader."""

import datetime
import json
import random
import struct
import warnings
import zipfile
from decimal import Decimal
from pathlib import Path

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from odf import opendocument, table, text

import sqlsampler

WORDS = ["n/a", "NA", "007", "1e3", "true", "é ü", " a ", "a,b;c", 'say "hi"', "x\ny", "2024-01-31"]
NAMES = ["id", "Name", "a b", "é", "a.b", "x/y~", "rowid", "json", "text", "result", "c1", "w"]
MOMENT = datetime.datetime(2024, 1, 31, 9, 30, 15, 250_000)
CELLS = [31, -2, 2.5, 1e-7, 1e20, True, False, None, MOMENT, datetime.datetime(1900, 3, 1)]
CELLS += [
    datetime.time(9, 30),
    datetime.timedelta(hours=30, seconds=1),
    datetime.date(1850, 5, 1),
    *WORDS,
]
JSON = [*map(json.dumps, WORDS), "3", "2.5", "1.0", "1.10", "-0.0", "1E+400", "null", "true", '""']
JSON += ["9" * 30, "0.12345678901234567890123", "[]", '[1, "1", {"a": 2.50}]', '{"": {"b": null}}']
ARROW = [
    pa.array([1, -(2**63), None]),
    pa.array([2**64 - 1, 0, None], pa.uint64()),
    pa.array([1.5, -2, None], pa.float32()).cast(pa.float16()),
    pa.array([*WORDS, "", None], pa.large_string()),
    pa.array([*WORDS, None], pa.string_view()),
    pa.array([b"ab", b"\xff\0", None], pa.binary(2)),
    pa.array([Decimal("1." + "7" * 50), None], pa.decimal256(60, 50)),
    pa.array([90, -1, None], pa.duration("s")),
    pa.array([1, 2**62, None], pa.duration("ns")),
    pa.array([1, 2**60 + 1, None], pa.timestamp("ns", "America/New_York")),
    pa.array([1, 86_399_999_999_999, None], pa.time64("ns")),
    pa.array([None, None]),
    pa.DictionaryArray.from_arrays(
        pa.array([2, 0, None], "int8"), ["z", "unused", "a"], ordered=True
    ),
    pa.array([[1, 2], [3, None]], pa.list_(pa.float32(), 2)),
    pa.array([[90], [], None], pa.large_list(pa.duration("ms"))),
    pa.array(
        [{"t": 5, "s": "a"}, None],
        pa.struct([("t", pa.timestamp("ms", "+05:30")), ("s", "string")]),
    ),
    pa.array([[("k", 1)], [], None], pa.map_("string", pa.duration("us"))),
    pa.array([b"0123456789abcdef", None], pa.binary(16)).cast(pa.uuid()),
    pa.array(pd.period_range("2024-01", periods=3, freq="M").array),
]


def spelt(line):
    """Parse JSON, with each number as its text and each object as its pairs in order."""
    number = lambda digits: ("number", digits)  # noqa: E731
    return json.loads(line, parse_int=number, parse_float=number, object_pairs_hook=list)


def read(path):
    """Return a file's rows as pairs of a name and a value, in a form that tells 1 from True."""
    if path.endswith("jsonl"):
        return list(map(spelt, Path(path).read_text("utf-8").splitlines()))
    if path.endswith("xlsx"):
        header, *rows = openpyxl.load_workbook(path).active.rows
        return [
            [(a.value, (b.value, b.data_type)) for a, b in zip(header, x, strict=True)]
            for x in rows
        ]
    whole = pq.read_table(path, partitioning=None)
    return [[(x, whole[x][row]) for x in whole.column_names] for row in range(len(whole))]


def write(form, rng, numbered=False, name=None):
    """Write a random table. If `numbered`, its first column is n = 0, 1, 2... and its second g."""
    name, height = name or f"t.{form}", 12 if numbered else rng.randint(1, 12)
    names = NAMES[:9] if numbered else rng.sample(NAMES, rng.choice([1, 1, 2, 3, 6]))
    first = [{"n": n, "g": n % 3} if numbered else {} for n in range(height)]
    if form == "parquet":
        kinds = ARROW if numbered else rng.sample(ARROW, len(names))
        names = [*names, *(f"k{n}" for n in range(len(names), len(kinds)))]
        columns = {x: pa.array([row[x] for row in first]) for x in first[0]}
        for each, kind in zip(names, kinds, strict=True):
            picks = [kind.slice(rng.randrange(len(kind)), 1) for _ in first]
            columns[each] = pa.concat_arrays(picks)
        fields = [pa.field(k, v.type, bool(v.null_count), {"unit": k}) for k, v in columns.items()]
        whole = pa.table([*columns.values()], schema=pa.schema(fields, {"owner": "us"}))
        pq.write_table(whole, name, row_group_size=5)
        return name
    pools = {
        x: rng.sample(JSON if form == "jsonl" else CELLS, rng.choice([1, 2, 8])) for x in names
    }
    rows = [row | {x: rng.choice(pools[x]) for x in names} for row in first]
    if form == "jsonl":
        rows[1:] = [
            {k: v for k, v in x.items() if k in "ng" or rng.random() < 0.8} for x in rows[1:]
        ]
        lines = (", ".join(f"{json.dumps(k)}: {v}" for k, v in row.items()) for row in rows)
        Path(name).write_text("".join(f"{{{line}}}\n" for line in lines), "utf-8")
        return name
    book = openpyxl.Workbook()
    book.active.append([*rows[0]])
    for values in ([*row.values()] for row in rows):
        book.active.append(values if any(x is not None for x in values) else [0])  # Not blank.
    book.save(name)
    return name


def without(rows, *names):
    return [[pair for pair in row if pair[0] not in names] for row in rows]


def number(value):
    """Return the integer that `read` gave."""
    return value.as_py() if hasattr(value, "as_py") else int(value[value[0] == "number"])


FORMS = ["jsonl", "xlsx", "parquet"]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("seeds", [range(4), pytest.param(range(4, 50), marks=pytest.mark.slow)])
def test_a_random_table_comes_back_whole(form, seeds):
    for seed in seeds:
        name, out = write(form, random.Random(seed)), f"out.{form}"
        sqlsampler.assign(name, arms=["A"], output=out)
        assert without(read(out), "arm") == read(name), seed
        assert {row[-1][0] for row in read(out)} == {"arm"}
        if form == "parquet":
            schema = pq.read_schema(out)
            assert schema.field("arm").nullable
            assert schema.remove(len(schema) - 1).equals(pq.read_schema(name), check_metadata=True)


CALLS = {
    "weighted": ("run", {"n": 5, "weight": "n", "probability": True}),
    "replace": ("run", {"n": 20, "replace": True, "by": "g", "sampling_weight": True}),
    "clusters": ("run", {"n": 2, "cluster": "g"}),
    "kept": ("run", {"n": 4, "keep": ["Name", "n", "x/y~", "a b", "json"], "replicates": 2}),
    "item": ("run", {"item": "n", "by": "g", "keep": "*"}),
    "exact": ("assign", {"arms": ["A", "B"], "exact": True, "by": "g", "key": "n"}),
    "generate": ("generate", {"key": "n"}),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "call",
    [x if x in ("replace", "kept") else pytest.param(x, marks=pytest.mark.slow) for x in CALLS],
)
def test_every_kind_of_call_gives_the_rows_of_its_seed_as_they_were(form, call):
    name, out = write(form, random.Random(call), numbered=True), f"out.{form}"
    command, options = CALLS[call]
    if (form, call) == ("xlsx", "item"):
        options = {"key": "n", "by": "g"}  # Beside an item, a workbook's mixed cells are text.
    first, options = (
        ("u=uniform(n, 20)", {**options, "source": name}) if call == "generate" else (name, options)
    )
    getattr(sqlsampler, command)(first, **options, seed=1, output=out)
    with warnings.catch_warnings(action="ignore"):  # Python cannot be given every Arrow type.
        result = getattr(sqlsampler, command)(first, **options, seed=1)
    given, rows = read(name), read(out)
    own = {key for row in given for key, _ in row}
    added = [x for x in result.columns if x not in own]
    assert [number(dict(x)["n"]) for x in rows] == [
        int(x[result.columns.index("n")]) for x in result
    ]
    for row in rows:
        was = [pair for pair in given[number(dict(row)["n"])] if pair[0] in result.columns]
        assert dict(without([row], *added)[0]) == dict(was)
        assert [key for key, _ in row] == [
            x for x in result.columns if x in added or x in dict(was)
        ]


@pytest.mark.parametrize("form", FORMS)
def test_a_folder_comes_back_with_the_columns_of_its_names(form):
    given = []
    for year in (2023, 2024):
        Path(f"t/year={year}").mkdir(parents=True)
        given += read(write(form, random.Random(year), True, f"t/year={year}/0.{form}"))
    sqlsampler.assign("t", arms=["A"], output=f"out.{form}")
    rows = read(f"out.{form}")
    assert without(rows, "year", "arm") == given
    assert ["2024" in str(dict(row)["year"]) for row in rows] == [False] * 12 + [True] * 12


@pytest.mark.parametrize("title", ["", "A title\n\n"])
@pytest.mark.filterwarnings("ignore:.*is on line 3")
def test_csv_keeps_empty_text_apart_from_null(save, title):
    rows = ['1,"",,1', '2,,"",2', '3,a,b,""']
    name = save(title + "\n".join(["n,g,x,w", *rows, ""]))

    def written(call, *first, **options):
        call(*first, **options, seed=1, output="out.csv")
        return Path("out.csv").read_text().splitlines()[1:]

    assert written(sqlsampler.assign, name, arms=["A"], key="n") == [f"{x},A" for x in rows]
    assert written(sqlsampler.generate, "u=1", source=name, key="n") == [f"{x},1" for x in rows]
    # To the draw both are NULL: one group, and a missing weight.
    with pytest.warns(sqlsampler.SamplerWarning, match="missing weight|no group|nothing to choose"):
        assert written(sqlsampler.run, name, by="g", weight="w", greedy=True) == [rows[1]]
    save('n,x,w\n1,"",1\n2,a,0\n', "plain.csv")
    assert written(sqlsampler.run, "plain.csv", n=1, weight="w", keep="x") == ['""']
    drawn = [rows[n - 1] for n, *_ in sqlsampler.run(name, n=9, replace=True, seed=1)]
    assert written(sqlsampler.run, name, n=9, replace=True) == drawn


def test_json_keeps_its_keys_and_its_numbers(cli, save):
    records = '[\n {"": 1, "x": 3},\n {"x": 2.5, "": null},\n {},\n {"x": "n/a", "y": NaN}\n]'
    printed = cli("assign", save(records, "t.json"), "--arms", "A", "--format", "json")
    assert (printed.status, printed.err) == (0, "")
    assert spelt(printed.out.replace("NaN", "0")) == [
        [*row, ("arm", "A")] for row in spelt(records.replace("NaN", "0"))
    ]
    assert cli("assign", "t.json", "--arms", "A").out.splitlines()[:2] == [
        "column1,x,y,arm",
        "1,3,,A",
    ]


def test_a_trailing_comma_does_not_spoil_the_result(cli, save):
    name = save('{"a": [1, ], "b": ", }", }\n', "t.jsonl")
    printed = cli("assign", name, "--arms", "A", "--format", "jsonl").out
    assert json.loads(printed) == {"a": [1], "b": ", }", "arm": "A"}


def test_one_record_is_a_row_unless_it_holds_the_table(cli, save):
    row, wrapper = '{"id": 1, "tags": ["a"]}', '{"n": 1, "data": [{"id": 1}]}'
    names = [save(row, "a.json"), save(wrapper, "b.jsonl"), save(wrapper, "c.json")]
    assert [cli("assign", name, "--arms", "A").status for name in names] == [0, 0, 1]


def test_an_added_column_is_not_taken_for_one_of_the_files(save):
    name = save('{"id": 1, "probability": "old", "sampling_weight": 2, "x": 1.10}\n', "t.jsonl")
    sqlsampler.run(name, item="id", keep="x", probability=True, output="a.jsonl")
    assert Path("a.jsonl").read_text() == '{"id":1,"x":1.10,"probability":1.0}\n'
    sqlsampler.run(name, n=1, base_weight="sampling_weight", sampling_weight=True, output="b.jsonl")
    assert (
        Path("b.jsonl").read_text()
        == '{"id":1,"probability":"old","x":1.10,"sampling_weight":2.0}\n'
    )
    sqlsampler.generate("y=[1e308 * 10, 1]", source=name, output="c.jsonl")
    assert json.loads(Path("c.jsonl").read_text())["y"] == ["Infinity", 1]


def test_a_workbook_keeps_errors_zeros_long_numbers_and_its_header(workbook):
    def change(book):
        book["One"]["A2"].number_format = "000"
        book["One"]["A3"], book["One"]["A5"] = str(2**60 + 1), "=1+1"
        book["One"]["A3"].data_type, book["One"]["A5"].data_type = "n", "s"

    name = workbook(change, One=[["x", 2024], [7, "a"], [0, "b"], ["#DIV/0!", "c"], [0, "d"]])
    sqlsampler.assign(name, arms=["A"], output="out.xlsx")
    assert without(read("out.xlsx"), "arm") == read(name)
    assert openpyxl.load_workbook("out.xlsx").active["A2"].number_format == "000"


def test_a_date_before_1900_is_read_from_a_workbook(run, workbook):
    name = workbook(One=[["born", "n"], [datetime.datetime(1850, 5, 1, 6, 30), -3]])
    assert run(name, "-n", 1) == [("1850-05-01 06:30:00", "-3")]


def test_a_cell_that_is_merged_down_in_ods_counts_in_each_row():
    def row(*cells, **repeats):
        made = table.TableRow(**repeats)
        for cell in cells:
            made.addElement(word(cell) if isinstance(cell, str) else cell)
        return made

    def word(value, **spans):
        cell = table.TableCell(valuetype="string", **spans)
        cell.addElement(text.P(text=value))
        return cell

    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="One")
    for each in (
        row("p", "q", "g"),
        row("a", "b", "c", numberrowsrepeated=2),
        row(word("d", numbercolumnsrepeated=2), word("north", numberrowsspanned=2)),
        row("e", "f", table.CoveredTableCell()),
    ):
        sheet.addElement(each)
    book.spreadsheet.addElement(sheet)
    book.save("t.ods")
    assert [x[2] for x in sqlsampler.assign("t.ods", arms=["A"])] == ["c", "c", "north", "north"]


def test_a_cell_that_is_merged_down_in_xlsb_counts_in_each_row():
    """No library writes this format. The records are those of [MS-XLSB], by their numbers."""

    def record(number, body=b""):
        return (
            bytes([number] if number < 128 else [number & 127 | 128, 1]) + bytes([len(body)]) + body
        )

    def wide(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    rows = [["region", "shop"], ["north", "a"], [None, "b"], ["south", "c"]]
    sheet = record(129) + record(148, struct.pack("<4I", 0, 3, 0, 1)) + record(145)
    for top, row in enumerate(rows):
        sheet += record(0, struct.pack("<I13x", top))
        sheet += b"".join(
            record(6, struct.pack("<I4x", n) + wide(x)) for n, x in enumerate(row) if x
        )
    sheet += record(146) + record(177, struct.pack("<I", 1))
    sheet += record(176, struct.pack("<4I", 1, 2, 0, 0)) + record(178) + record(130)
    listed = record(156, struct.pack("<2I", 0, 1) + wide("rId1") + wide("shops"))
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = '<Relationships><Relationship Id="rId1" Type="{}/{}" Target="{}"/></Relationships>'
    with zipfile.ZipFile("t.xlsb", "w") as book:
        book.writestr("[Content_Types].xml", "<Types/>")
        book.writestr("_rels/.rels", link.format(kind, "officeDocument", "xl/workbook.bin"))
        book.writestr("xl/workbook.bin", record(131) + listed + record(144) + record(132))
        book.writestr(
            "xl/_rels/workbook.bin.rels", link.format(kind, "worksheet", "worksheets/sheet1.bin")
        )
        book.writestr("xl/worksheets/sheet1.bin", sheet)
    assert [x[0] for x in sqlsampler.assign("t.xlsb", arms=["A"])] == ["north", "north", "south"]
