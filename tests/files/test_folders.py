"""Several files read as one table, and packed ones."""

import bz2
import datetime
import gzip
import io
import lzma
import zipfile
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.dataset as ds
import pyarrow.parquet as pq
import pytest

import sqlsampler
from sqlsampler import _limits

from support import reference

LAW = {"a": 1.0, "b": 2.5, "c": 4.0}
YEARS = range(2000, 2020)
EXPECTED = [
    (str(year), *reference.listing_5("s", (year,), {(k,): w for k, w in LAW.items()}))
    for year in YEARS
]
DRAW = ("--by", "year", "--item", "item", "--weight", "w", "--seed", "s")
TABLE = pa.Table.from_pylist(
    [{"year": y, "item": k, "w": w} for y in YEARS for k, w in LAW.items()]
)
CSV = ("year,item,w\n" + "".join(f"{y},{k},{w}\n" for y in YEARS for k, w in LAW.items())).encode()


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def arrow(writer, **options):
    sink = io.BytesIO()
    with writer(sink, TABLE.schema, options=pa.ipc.IpcWriteOptions(**options)) as file:
        file.write_table(TABLE, max_chunksize=7)
    return sink.getvalue()


PACKED = {
    "bzip2": bz2.compress(CSV),
    "xz": lzma.compress(CSV),
    "zstd": pa.compress(CSV, "zstd", asbytes=True),
    "zip": zipped({"t.csv": CSV, "__MACOSX/._t.csv": b"\0\5"}),
    "zip that climbs out": zipped({"../../t.csv.gz": gzip.compress(CSV)}),
    "feather": arrow(pa.ipc.new_file, compression="lz4"),
    "arrow stream": arrow(pa.ipc.new_stream),
}


@pytest.mark.parametrize("form", PACKED)
def test_a_packed_file(run, refused, save, form):
    assert run(save(PACKED[form], "t"), *DRAW) == EXPECTED
    error = refused(save(PACKED[form][:-30], "t"), *DRAW)
    assert "damaged or unfinished" in error or "Arrow file that cannot be read" in error


@pytest.mark.parametrize("pack", [gzip.compress, lzma.compress, lambda x: zipped({"t": x})])
def test_what_a_small_file_may_unpack_to(run, refused, save, monkeypatch, pack):
    monkeypatch.setattr(_limits, "UNPACKED_BYTES", 100)
    assert run(save(pack(CSV)), *DRAW) == EXPECTED
    assert "over the limit" in refused(save(pack(CSV + b"\n" * 1_000_000)), *DRAW)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"<stata_dta><header>", "Stata"),
        (b"\x72\x02\x01\x00\x03\x00", "Stata"),
        (b"$FL2@(#) IBM SPSS", "SPSS"),
        (b"ORC\x11\x00\x00\x0a\x06", "ORC"),
        (b"Obj\x01\x04\x14avro.codec", "Avro"),
        (gzip.compress(b"X\n\0\0\0\3\0\4", mtime=0), "R data"),
        (b'<?xml version="1.0"?>\n<a/>', "XML"),
        (b'{"data": [{"year": 1, "item": "a", "w": 1}], "n": 1}', "inside 'data'"),
        (b'{"year": {"0": 1}, "item": {"0": "a"}, "w": {"0": 1}}', "one JSON object"),
    ],
)
def test_another_format_is_named(refused, save, content, name):
    assert name in refused(save(content), *DRAW)


@pytest.mark.parametrize("form", ["parquet", "csv", "feather"])
def test_hive_partitions(run, save, form):
    ds.write_dataset(TABLE, "w=0/t", format=form, partitioning=["year"], partitioning_flavor="hive")
    for name in ("_SUCCESS", ".part-0.crc", "_temporary/0.csv"):
        save("x", f"w=0/t/{name}")
    save("", f"w=0/t/empty.{form}")
    assert run("w=0/t", *DRAW) == run(f"w=0/t/*/*.{form}", *DRAW) == EXPECTED


@pytest.mark.parametrize(
    ("texts", "values"),
    [
        (["007", "7"], ["007", "7"]),
        (["7", "__HIVE_DEFAULT_PARTITION__"], [7, None]),
        (["a%2Fb%20c", "it's"], ["a/b c", "it's"]),
        (["2024-01-31"], [datetime.date(2024, 1, 31)]),
    ],
)
def test_a_partitions_value_loses_nothing(texts, values):
    for text in texts:
        Path(f"t/k={text}").mkdir(parents=True)
        pq.write_table(pa.table({"file_index": ["x"]}), f"t/k={text}/0.parquet")
    assert list(sqlsampler.run("t", by="k", item="file_index")) == [(x, "x") for x in values]


def test_columns_are_matched_by_name(run, refused, save):
    save("year,item,w\n1,a,0\n", "p/1.csv")
    save("W;Year;item;note\n0,5;1;b;hi\n", "p/2.csv")
    save("Read me", "p/README.md")
    assert run("p/*.csv", *DRAW) == run("p", *DRAW, warns="README.md") == [("1", "b")]
    kept = run("p/?.csv", *DRAW, "--keep", "*", warns="p/1.csv has no column 'note'")
    assert kept == [("1", "b", "0,5", "hi")]
    save("year,item,w\n\n2,a,x\n", "p/3.csv")
    assert "line 3 of p/3.csv has 'x'" in refused("p", *DRAW)
    save("year,w\n2,1\n", "p/3.csv")
    assert "no column 'item' in p/3.csv" in refused("p", *DRAW, status=2)


def test_parquet_columns_are_matched_by_name(run, refused, save):
    pq.write_table(TABLE[:31], "1.parquet")
    pq.write_table(TABLE[31:].select(["w", "item", "year"]), "2.parquet")
    assert run("*.parquet", *DRAW) == EXPECTED
    pq.write_table(TABLE.select(["w", "item"]), "3.parquet")
    assert "no column 'year' in 3.parquet" in refused("*.parquet", *DRAW, status=2)
    save(b"PAR1\x15 cut", "3.parquet")
    assert "3.parquet is a damaged" in refused("*.parquet", *DRAW)


def test_what_is_not_one_table(refused, save):
    save(CSV, "t/1.csv")
    pq.write_table(TABLE, "t/2.parquet")
    assert "Name files of one format" in refused("t", *DRAW)
    save("{}", "t/_delta_log/0.json")
    assert "Delta Lake" in refused("t", *DRAW)


@pytest.mark.parametrize("source", ["p", "p/*.csv", "**/*.csv"])
def test_an_output_replaces_no_file_that_was_read(refused, save, source):
    save(CSV, "p/1.csv")
    assert "is an input" in refused(source, *DRAW, "-o", "p/../p/1.csv", status=2)
    assert Path("p/1.csv").read_bytes() == CSV


def test_a_list_of_files_and_a_name_like_a_pattern(run, save):
    lines = CSV.splitlines(keepends=True)
    names = [save(b"".join(lines[:20]), "a.csv"), Path(save(b"".join(lines[:1] + lines[20:])))]
    call = {"by": "year", "item": "item", "weight": "w", "seed": "s"}
    assert list(sqlsampler.run(names, **call)) == EXPECTED
    assert run(save(CSV, "[a].csv"), *DRAW) == EXPECTED
    with pytest.raises(sqlsampler.UsageError, match="read twice"):
        sqlsampler.run(["a.csv", "?.csv"], **call)


def test_parquet_files_that_disagree_on_a_type(run):
    for name, values in enumerate([pa.array([1], "int32"), [2**60 + 1], pa.nulls(1)]):
        pq.write_table(pa.table({"k": values}), f"{name}.parquet")
    assert sorted(run("*.parquet", "-n", 3))[-2:] == [("1",), (str(2**60 + 1),)]
    pq.write_table(pa.table({"k": [0.5]}), "3.parquet")
    run("*.parquet", "-n", 3, warns="'k' is DOUBLE in some files of *.parquet and INTEGER")


@pytest.mark.slow
def test_a_folder_of_parquet_larger_than_the_memory_limit(run, monkeypatch):
    rows = """SELECT i % 4 AS part, repeat('x', 200) || i AS item, (i = 777777)::INT AS w
        FROM range(1500000) AS r(i)"""
    duckdb.sql(f"COPY ({rows}) TO 'big' (FORMAT parquet, PARTITION_BY part, ROW_GROUP_SIZE 20000)")
    monkeypatch.setenv("SQLSAMPLER_MEMORY_LIMIT", "150MB")
    winner = ("x" * 200 + "777777", "1", "1")
    assert run("big", "--weight", "w", "-n", 5, "--seed", 1, warns="only 1 of the 5") == [winner]
