"""Tables as offices publish them. A slash stands for a line break."""

import random

import pytest

DRAW = ("--item", "area", "--weight", "w")
ALL = (*DRAW, "--fraction", 1, "--greedy")


@pytest.fixture(params=["csv", "xlsx"])
def table(request, save, workbook):
    def call(text):
        if request.param == "csv":
            return save(text.replace(" / ", "\n") + "\n")
        rows = [line.split(",") for line in text.split(" / ")]
        return workbook(One=[[int(x) if x.isdigit() else x or None for x in row] for row in rows])

    return call


@pytest.mark.parametrize("lines", ["area,w, / ,2019,2020", "area,w,x / area,2019,2020"])
def test_a_second_header_line(run, table, lines):
    name = table(f"{lines} / A,100,110 / B,300,290")
    run(name, *DRAW, warns="2 looks like a second header line")
    above = "above it was left out" if "x" in lines else None
    assert run(name, "--item", "area", "--weight", "2020", "--greedy", warns=above) == [("B",)]


@pytest.mark.parametrize(
    ("rows", "total"),
    [
        ("Total,3 / a,1 / b,2", "Total"),
        ("a,1 / b,2 / TOTAL:,3 / Source: a census", "TOTAL:"),
        ("a,1 / b,2 / All areas,3", "All areas"),
        ("a,100 / b,300 / Total (with unknown),430", "Total (with unknown)"),
        ("a,10 / b,25 / North,35 / c,5 / d,7 / South,12", "North"),
        ("Wales,400 / a,100 / b,300", "Wales"),
        ("a,12 / Wales,57 / b,31 / c,14", "Wales"),
        ("a,33.3 / b,33.3 / c,33.3 / Wales,100", "Wales"),
        ("a,41207 / b,18113 / Wales,59321", "Wales"),
        ("a,120 / b,35 / North,155 / c,71 / d,46 / South,117", "North"),
        ("Wales,272 / North,155 / a,120 / b,35 / South,117 / c,71 / d,46", "North"),
    ],
)
def test_a_total_is_pointed_out(run, save, rows, total):
    name = save(f"area,w / {rows}".replace(" / ", "\n"))
    assert total in dict(run(name, *ALL, warns=f"({total!r}) looks like a total"))


@pytest.mark.parametrize("item", [(), ("--item", "area")])
def test_headings_of_sections_are_pointed_out(run, table, item):
    name = table("area,w,x / North,, / a,10,3 / b,25,4 / South,, / c,7,1 / d,13,9")
    assert len(run(name, *item, "-n", 9, warns="2 ('North') looks like a section's")) == 6


@pytest.mark.parametrize(
    "text",
    [
        "area,w,x / e,, / a,10,3 / b,25,4 / c,7,1 / d,13,9",
        "area,w,x / a,10,3 / e,, / b,25,4 / f,, / c,7,1 / d,13,9",
        "area,w,x / e,, / a,10,3 / b,,4 / f,, / c,7,1 / d,13,9",
        "area,w,x / 5,, / 1,10,3 / 2,25,4 / 6,, / 3,7,1 / 4,13,9",
    ],
)
def test_missing_values_are_not_headings(run, table, text):
    assert len(run(table(text), "--fraction", 1)) == text.count("/")


def test_comments_are_not_headings(cli, table):
    outcome = cli("run", table("area,w,x / # n / a,10,3 / b,25,4 / # s / c,7,1 / d,13,9"), "-n", 9)
    assert "was left out" in outcome.err and "heading" not in outcome.err
    assert len(outcome.out.splitlines()) == 5


def test_a_total_among_many_rows(run, save):
    rows = [f"a{n},{n}\n" for n in range(1, 6001)]
    rows.insert(3000, f"Wales,{6000 * 6001 // 2}\n")
    run(save("area,w\n" + "".join(rows)), *DRAW, warns="line 3,002 ('Wales')")
    rows[3000] = "Total,9999\n"
    run(save("area,w\n" + "".join(rows)), "-n", 1, warns="line 3,002 ('Total')")


@pytest.mark.parametrize(
    "weights",
    [
        "1 2 3",
        ".25 .25 .5",
        ".2 .3 .5",
        "50 30 20",
        "10 20 30",
        "100 200 300",
        "1 2 3 6",
        "5 5 5 5",
    ],
)
def test_plain_weights_get_no_warning(run, save, weights):
    lines = [f"{g},a{n},{w}\n" for g in range(3) for n, w in enumerate(weights.split())]
    run(save("g,area,w\n" + "".join(lines[: len(lines) // 3])), *DRAW)
    run(save("g,area,w\n" + "".join(lines)), *DRAW, "--by", "g")


def test_random_weights_and_an_item_called_total_get_none(run, save):
    rng = random.Random(1)
    for top in (5, 100, 10_000):
        lines = [f"{n // 3},a{n % 3},{rng.randint(1, top)}\n" for n in range(3000)]
        run(save("g,area,w\n" + "".join(lines)), *DRAW, "--by", "g")
    run(save("area,w\nShell,9\nTotal,4\nTotal Recall,7\nAll Saints,3\n"), *DRAW)


@pytest.mark.parametrize(
    "text",
    [
        "area,w / a,2 / b,1 / Source: a census",
        "area,w / a,2 / b,1 / Source: a census,",
        "area,w / a,2 / b,1 /  / Figures are rounded / to tens",
        "area,w / a,2 / b,1 / 1) Rounded, or estimated, or both",
        "area,w / a,2 / # checked / b,1",
        "area,w / a,2 / # checked, twice / b,1",
    ],
)
def test_a_note_is_left_out(run, table, text):
    assert run(table(text), *ALL, warns="was left out") == [("a", "1"), ("b", "2")]


def test_comments_above_a_header_that_the_call_does_not_name(run, save):
    name = save('# made by x, y\n# "quoted" words\n# more\nbus,car\n1,0\n')
    assert run(name, "--wide", warns="on line 4") == [("bus",)]


def test_a_note_that_could_be_a_row_is_kept(run, save):
    name = save("area,w\na,2\nb,1\nSource: a census,2021\n")
    assert len(run(name, *ALL, warns="was read as data")) == 3
    assert len(run(save("area\na\n# checked\nb\n"), "--item", "area", "-n", 9, warns="line 3")) == 3
    assert len(run(save("area,w\n#ff0000,1\n#2,1\n# 3,1\nStar Wars: A New Hope,1\n"), *ALL)) == 4


def test_a_last_row_that_is_cut_short_is_no_note(refused, save):
    assert "Line 3" in refused(save("area,w,x\na,1,1\nNew York City,5\n"), *DRAW)


def test_marks_for_missing_weights(run, table):
    marks = [":", "..", "-", ".", "#N/A", "\\N", "\u2013"]
    name = table("area,w / a,1 / " + " / ".join(f"b{n},{x}" for n, x in enumerate(marks)))
    assert run(name, *DRAW, warns="7 rows had a missing weight") == [("a",)]


@pytest.mark.parametrize("rows", ["a\t1.234\t55,8\nb\t950\t44,2", "a\t1.200\tx\nb\t950\ty"])
def test_a_point_that_may_mark_thousands(run, save, rows):
    name = save(f"area\tw\tshare\n{rows}\n")
    assert run(name, *DRAW, "--greedy", warns="--decimal") == [("b",)]
    assert run(name, *DRAW, "--greedy", "--decimal", ",") == [("a",)]


def test_a_pivot_table(run, table):
    name = table("g,area,w / N,a,1 / ,b,1 / S,c,1 / ,d,1")
    run(name, *DRAW, "--by", "g", warns="2 rows had no group")


@pytest.mark.parametrize("pair", ["a a\u00a0", "a_b a\u00a0b", "é e\u0301", "a \u200ba"])
def test_keys_that_look_alike(run, save, pair):
    name = save("g,area,w\n" + "".join(f"{x.replace('_', ' ')},a,1\n" for x in pair.split(" ")))
    assert len(run(name, *DRAW, "--by", "g", warns="look alike")) == 2


@pytest.mark.parametrize(
    "days",
    [
        "31/01/2023|15/06/2024",
        "1/31/2023|6/15/2024",
        "31.01.2023 10:00|15.06.2024",
        "2023/1/31|2024/6/15",
        "31-Jan-2023|15-Jun-2024",
    ],
)
def test_dates_compare_as_dates(run, save, days):
    old, new = days.split("|")
    name = save(f"area,day\nold,{old}\nnew,{new}\n")
    for test in ("day >= '2024-01-01'", "day = '2024-06-15'", "year(day) = 2024", f"day = '{new}'"):
        words = ("--weight-sql", f"CASE WHEN {test} THEN 1 ELSE 0 END", "--keep", "day")
        assert run(name, "--item", "area", *words) == [("new", new)]


@pytest.mark.parametrize("days", [("02/01/2023", "01/06/2024"), ("31/01/23", "15/06/24")])
def test_dates_whose_order_is_not_known(run, refused, save, days):
    call = (save("area,day\nold,{}\nnew,{}\n".format(*days)), "--item", "area", "--weight-sql")
    error = refused(*call, "(day >= '2024-01-01')::INT")
    assert f"line 2 has '{days[0]}'" in error and "strptime" in error
    form = "%d/%m/%Y" if len(days[0]) > 8 else "%d/%m/%y"
    assert run(*call, f"(strptime(day, '{form}') >= '2024-01-01')::INT") == [("new",)]


def test_tabs_with_no_quoting(run, save):
    name = save('area\tw\n"Big" Ben\t3\n"open\t2\nplain\t1\n')
    assert [row[0] for row in run(name, *ALL)] == ['"Big" Ben', '"open', "plain"]


def test_a_line_break_in_a_name(run, save):
    name = save('area,"w\nin kg"\na,1\n')
    for weight in ("w in kg", "w\nin kg"):
        assert run(name, "--item", "area", "--weight", weight) == [("a",)]


@pytest.mark.parametrize("key", ["1.0", "2024-01-01 00:00:00", "TRUE"])
def test_a_seeded_key_that_formats_spell_differently(run, save, key):
    name = save(f"area,w\n{key},1\n")
    run(name, *DRAW)
    run(name, *DRAW, "--seed", 1, warns="this seed may give other rows elsewhere")


@pytest.mark.parametrize(("ours", "theirs"), [("1", "1.0"), ("1.0", "1")])
def test_each_matches_a_whole_number_however_it_is_spelt(run, save, ours, theirs):
    name = save(f"zone,area,w\n{ours},a,1\n2,b,1\n2.0,c,1\n")
    people = save(f"id,zone\n1,{theirs}\n2,2\n3,2.0\n4,9\n", "people.csv")
    rows = run(name, *DRAW, "--by", "zone", "--each", f"{people}(id)", warns="zone = '9'")
    assert rows == [("1", ours, "a"), ("2", "2", "b"), ("3", "2.0", "c")]


def test_no_header(run, refused, table):
    name = table("a,1 / b,3 / c,2")
    words = ("--item", "column1", "--weight", "column2", "--greedy", "-n", 3)
    assert [row[0] for row in run(name, *words, "--no-header")] == ["b", "c", "a"]
    assert "--no-header" in refused(name, *words, status=2)


@pytest.mark.parametrize("line", ["code,2019,2020", "1,2,3", ",2019,2020"])
def test_a_row_that_labels_the_columns(run, table, line):
    run(table(f"area,w,x / {line} / A,2010,1 / B,300,2"), *DRAW, warns="second header line")


def test_a_header_that_is_repeated(run, table):
    run(table("area,w / A,1 / area,w / B,3"), "-n", 1, warns="3 repeats the header")


def test_a_note_is_kept_where_it_was_drawn_before(run, table):
    name = table("area,w / a,2 / # checked, / b,1 / Source: a census,")
    assert len(run(name, "--item", "area", "-n", 9, warns="and 1 more) was read as data")) == 4
    assert sorted(run(name, "-n", 9, warns="was left out")) == [("a", "2"), ("b", "1")]
