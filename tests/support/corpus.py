"""Expressions whose values on an engine are compared with DuckDB's own."""

import datetime
import decimal
import functools
import math

import duckdb

# Month ends, a leap day, the turn of an ISO year, a date before 1970, and a row of NULLs.
COLUMNS = {
    "id": ("integer", "1", "2", "3", "4", "5"),
    "i": ("integer", "7", "-7", "1", "13", None),
    "k": ("integer", "2", "3", "1", "0", None),
    "f": ("double", "2.5", "-3.75", "0.1", "12.0", None),
    "s": ("text", "Hello", "hello", "a_b%c ", "B\\x", None),
    "u": ("text", "héé", "日本語", "", "a,b", None),
    "n": ("text", "12", "-2.5", " 7", "1e2", None),
    "d": ("date", "2020-01-31", "2020-02-29", "2021-01-03", "1969-12-29", None),
    "e": ("date", "2021-02-28", "2019-03-31", "2021-01-03", "2000-06-15", None),
    "ts": (
        "timestamp",
        *("2020-03-31 10:20:30.5", "2020-02-29 00:00:00", "2020-12-31 23:59:59.999999"),
        *("1965-05-05 05:05:05.25", None),
    ),
}
_TYPES = {
    "mysql": {"integer": "SIGNED", "text": "CHAR(20)", "timestamp": "DATETIME(6)"},
    "postgres": {"double": "FLOAT8"},
    "spark": {"text": "STRING", "timestamp": "TIMESTAMP_NTZ"},
    "sqlite": {"date": "TEXT", "timestamp": "TEXT"},
    "clickhouse": {
        **{"integer": "Nullable(Int64)", "double": "Nullable(Float64)", "text": "Nullable(String)"},
        **{"date": "Nullable(Date32)", "timestamp": "Nullable(DateTime64(6, 'UTC'))"},
    },
}


def rows_sql(dialect):
    """Return a SELECT of the rows."""
    types = {"integer": "BIGINT"} | _TYPES.get(dialect, {})
    escapes = dialect in ("mysql", "clickhouse", "spark")

    def cell(name, kind, text):
        text = "NULL" if text is None else "'" + text.replace("\\", "\\" * (1 + escapes)) + "'"
        return f"CAST({text} AS {types.get(kind, kind)}) AS {name}"

    return " UNION ALL ".join(
        "SELECT " + ", ".join(cell(name, each[0], each[row]) for name, each in COLUMNS.items())
        for row in range(1, 6)
    )


def table_in(engine):
    """Return the name of a table of the rows, which the tests share."""
    if "corpus" not in vars(engine):
        engine.corpus = engine.new_name()
        engine.create_as(engine.corpus, rows_sql(engine.name))
    return engine.corpus


def with_rows(expressions):
    """Return the options of a `generate_sql` that makes the rows and then the expressions."""
    columns = {}
    for name, (kind, *texts) in COLUMNS.items():
        given = [(row, text) for row, text in enumerate(texts, 1) if text is not None]
        form = "{}" if kind == "integer" else "{}e0" if kind == "double" else f"'{{}}'::{kind}"
        whens = " ".join(f"WHEN {row} THEN {form.format(text)}" for row, text in given)
        columns[name] = f"CASE row_id {whens} END"
    columns |= {f"c{place}": text for place, text in enumerate(expressions)}
    return {"columns": columns, "rows": 5, "seed": 1}


def _split(text):
    return [each.strip() for each in text.replace("\n", ";").split(";") if each.strip()]


_UNITS = "year quarter month week day hour minute second millisecond microsecond".split()  # noqa: SIM905

DATES = [
    *_split("""
    d + i::int; d - i::int; i::int + d; d + 1; DATE '2020-01-01' + CAST(f AS INTEGER); d - e
    d + k::int + 3 - e; '2020-03-01'::date - d; d + INTERVAL 1 MONTH; d - INTERVAL '1' YEAR
    INTERVAL 2 WEEKS + d; d + INTERVAL '1 year 2 months 3 days 04:05:06.5'; d + '36 hours'::interval
    d + INTERVAL '1.5 days'; d + INTERVAL '-1 mon'; d + INTERVAL (f) DAY; ts + INTERVAL (f) SECOND
    d + i * INTERVAL 1 DAY; d + INTERVAL '1 month 1 day' * i; ts - f * INTERVAL 1 HOUR
    d + f * INTERVAL 1 DAY; d + 1.5 * INTERVAL 1 MONTH; d + INTERVAL 1 DAY / 4; d + -INTERVAL 1 DAY
    d + (INTERVAL 1 MONTH - INTERVAL 1 DAY); d + INTERVAL 1 MONTH + INTERVAL 1 MONTH
    d + INTERVAL (i * 100000000) SECOND; d + INTERVAL (i + 1) DAY + INTERVAL (k) HOUR
    d + to_days(i::int); ts + to_months(i::int); d + to_seconds(f); d + INTERVAL (k) DECADE
    date_add(d, INTERVAL 1 MONTH); date_add(d, 3); (d + INTERVAL (i) MONTH)::date; ts::date
    date(ts); d::timestamp; TIMESTAMP '2020-01-01 10:00' + INTERVAL (i) MINUTE; DATE '2020-1-5'
    d::text::date; ts::text::timestamp; d::varchar; (d + INTERVAL 1 DAY)::varchar; 'on ' || d
    epoch(ts - d); extract(day FROM ts - d); hour(ts - e); e + (ts - d); ts - d > INTERVAL 30 DAY
    d + (e::timestamp - d) * 0.5; d < e; d = ts::date; d = ts; d >= ts; ts > '2020-02-29'
    d = '2020-01-31'; ts <= DATE '2020-02-29'; d BETWEEN '2020-02-01' AND e; d IN ('2020-01-31', e)
    d + INTERVAL 0 DAY = d; greatest(d, e); least(d, ts); coalesce(d, '2000-01-01') + 1
    CASE WHEN i > 0 THEN d ELSE ts END; if(i > 0, d, e) + 1; [d, e][k] + 1; nullif(d, e)
    max(d) OVER () - d; lag(d) OVER (ORDER BY id) + 1; year(d); month(ts); day(d); dayofmonth(d)
    quarter(d); dayofweek(d); isodow(ts); dayofyear(d); week(d); weekofyear(e); isoyear(d)
    yearweek(d); hour(d); minute(ts); second(ts); epoch(d); epoch(ts); epoch_ms(d); epoch_us(ts)
    century(d); decade(d); date_part('dow', d); datepart('years', d); extract(doy FROM ts)
    extract(epoch FROM ts); dayname(d); monthname(ts); last_day(d); last_day(ts)
    make_date(2020, k + 1, 29); make_date(2000 + i, 12, 31); make_timestamp(2020, 1, 2, k, 4, 5.5)
    strftime(d, '%Y-%m-%d'); strftime(ts, '%d/%-m/%y %H:%M:%S.%f'); strftime(ts, '%a %b %j %I%p')
    datediff('day', d, e); date_trunc('month', d); date_trunc('decade', d); date_sub('year', e, d)
    date_sub('month', d, e); current_date - current_date; year(now()) > 2000
    strftime(ts, '%U %W %g %c'); epoch_ms(i * 1000); to_timestamp(i)::date
    d + INTERVAL (i) DAY + INTERVAL (k) HOUR + INTERVAL (i) MINUTE
    TIMESTAMP '2020-01-01' + (TIMESTAMP '2021-01-01' - TIMESTAMP '2020-01-01') * f
    strftime(d + INTERVAL (i) DAY, '%Y-%m'); date_trunc('month', ts + INTERVAL (f) HOUR)
    """),
    *(f"ts + INTERVAL (i) {unit}" for unit in _UNITS),
    *(f"extract({unit} FROM ts)" for unit in _UNITS),
    *(f"date_trunc('{unit}', ts)" for unit in _UNITS),
    *(f"date_diff('{unit}', ts, e)" for unit in _UNITS),
    *(f"date_sub('{unit}', ts, e)" for unit in ("month", "week", "hour")),
]
NUMBERS = _split("""
    i % 2; i % (k + 1); f % 2; 7.5 % i; mod(i, 4); i // 2; id // 2; f // 2; i / 2; 1 / (i * 2) / 4
    i / f; f > 0.5; NOT f > 0.5; (f > 0.5) = (i > 1); (f > 0.5)::int; coalesce(f > 0.5, false)
    CASE WHEN i > 0 THEN f > 1 ELSE k = 3 END; i > 0 AND k; (i > 0) IS TRUE; (i > 0) IS NOT FALSE
    i IS NULL; i IN (7, NULL); i NOT IN (7, 1); i IS DISTINCT FROM 7; i BETWEEN 0 AND 7; k::boolean
    least(i, 2); greatest(i, k, NULL); greatest(f, 0); least(i, f); nullif(k, 0); ifnull(i, 0)
    i & 6; i | 8; xor(i, 5); ~i; k << 20; i >> 1; [10, 20, 30][k]; [10, 20, 30][-k]
    list_extract([1, 2], k); round(i, -1); round(f, 1); trunc(f); ceil(f); floor(i); sign(f); abs(i)
    cbrt(f); fmod(f, 2); even(f); atan2(f, i); degrees(f); radians(f); pi(); sqrt(k); ln(k + 1)
    n::double; try_cast(s AS DOUBLE); try_cast(i AS INTEGER); f::int; f::decimal(9, 1)
    avg(i) OVER (); sum(f) OVER (ORDER BY id); count(i) OVER (); count(*) OVER (PARTITION BY i > 0)
    row_number() OVER (ORDER BY i); rank() OVER (ORDER BY k DESC); lag(i) OVER (ORDER BY id)
    lead(f) OVER (ORDER BY id); first_value(i) OVER (ORDER BY id); sum(i > 0) OVER ()
    min(f) OVER (ORDER BY id); sum(i) OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND CURRENT ROW)
    lag(id) OVER (ORDER BY id); dense_rank() OVER (ORDER BY i > 0); ntile(2) OVER (ORDER BY id)
    last_value(i) OVER (ORDER BY id); cume_dist() OVER (ORDER BY id)
    percent_rank() OVER (ORDER BY id); nth_value(id, 2) OVER (ORDER BY id)
    first_value(i) OVER (ORDER BY id DESC)
""")
TEXT = _split(r"""
    s[1]; ['a', 'b', 'c'][1]; ['a', 'b', 'c'][-1]; s NOT ILIKE 'h%'
    s || u; 'id-' || id; s || NULL; i || '-' || f; concat(s, '-', i, NULL); concat_ws(', ', s, i, u)
    i::varchar; f::varchar; (i / 3)::varchar; (i > 0)::varchar; 2.50::varchar; ts::varchar
    f::decimal(9, 2)::varchar; length(s); len(u); upper(s); lower(s); substring(u, 2, 1)
    substr(s, 2); substring(s, i % 5, k); substring(s, -2); substring(s, k, 2); substring(s, 4, -2)
    s[k]; left(u, 2); left(s, -1); right(s, k); right(u, -1); lpad(id::text, 3, '0')
    rpad(u, 2, 'xy'); lpad(s, 8, 'xy'); repeat(s, k); replace(s, 'h', 'j'); trim(s); rtrim(s, 'o')
    instr(s, 'h'); position('é' IN u); contains(s, 'H'); starts_with(s, 'h'); ends_with(s, 'c')
    s = 'hello'; s = 'a_b%c'; s <> 'HELLO'; s < 'a'; u = 'hee'; s IN ('hello', 'x')
    s BETWEEN 'A' AND 'Z'; nullif(s, 'hello'); CASE s WHEN 'hello' THEN 1 ELSE 0 END; least(s, 'a')
    s LIKE 'h%'; s NOT LIKE '_ello'; u LIKE 'h__'; s ILIKE 'H%'; s LIKE 'B\x'
    s LIKE 'a!_b!%%' ESCAPE '!'; s LIKE s; 'a*' LIKE 'a' || s; s || '\'; max(s) OVER ()
    count(*) OVER (PARTITION BY s); row_number() OVER (ORDER BY s); chr(65 + k::int)
    ['a', 'b'][k] || 'c'; 'true'::boolean; 'é''$'; printf('%s-%05d', s, i); format('{}!', i)
    ascii(u); unicode(u); chr(233); chr(26085)
""")
EVERYWHERE = [*DATES, *NUMBERS, *TEXT]
"""These work on every executed engine."""

SOMEWHERE = _split(r"""
    avg(ts) OVER () > d; strftime(d, 'x'); hex(s); hex(i); bit_xor(i) OVER (ORDER BY id)
    list_sort([id, 2])[k]; list_sort([id, 2])[-1]; [[1, 2], [3, 4]][2][1]
    stddev(i) OVER (); var_pop(i) OVER (); stddev(f) OVER (ORDER BY id); ts::time::text
    printf('%s-%.2f', s, f); strptime('04/03/2020', '%d/%m/%Y'); strptime(s, '%Y'); ts - d
    INTERVAL (i) DAY; d + INTERVAL 1 DAY - e; i / k; f / 0; ln(k); sqrt(i); n::int; s::int; s::date
    try_cast(s AS DATE); try_cast(n AS INTEGER); s::boolean; make_date(2021, 2, k + 27)
    (f * 1e20)::varchar; (f / 1e7)::varchar; upper(u); lower('É'); reverse(u); md5(s); sha256(s)
    sha1(s); hex(k); to_base64(s::blob); trim(s, 'oH'); split_part(u, ',', 2); split_part(s, 'l', 1)
    translate(s, 'el', 'ip'); strlen(u); bit_length(u); regexp_matches(s, '^h'); s ~ 'h.*'
    regexp_full_match(s, 'h.l'); s SIMILAR TO 'h.*'; regexp_replace(s, 'l', 'L')
    regexp_replace(s, 'l', 'L', 'g'); regexp_extract(s, 'l+'); s GLOB 'h*'; levenshtein(s, 'hallo')
    s ^@ 'h'; s[2:3]; string_split(u, ','); [i, k]; len([i, k]); list_contains([1, 2], k)
    list_sum([i, k]); [1] || [id]; string_split(s, 'l')[1]; list_reverse([id, 0])
    list_sort([id, 2]); array_to_string(['a', s], '-'); {'a': i}.a; isnan(f); isinf(f); isfinite(f)
    factorial(k::int); gcd(i, 14); lcm(i, 2); lgamma(k + 1); bit_count(k); sinh(f); cosh(f); tanh(f)
    asinh(f); acosh(k + 1); atanh(f / 20); cot(f); asin(f); round_even(f, 0); signbit(f); f ^ 0.5
    log(k); exp(f); typeof(i); hash(i); uuid() IS NULL; strptime('2020-03-04', '%Y-%m-%d')
    time_bucket(INTERVAL 1 DAY, ts); ts::timestamptz; ts AT TIME ZONE 'UTC'; julian(d); s::blob
    json_extract_string('{"a": "b"}', '$.a'); '{"a": "b"}' ->> 'a'; [id]::int[]
    s COLLATE NOCASE = 'HELLO'; median(f) OVER (); quantile_cont(f, 0.5) OVER (); corr(i, f) OVER ()
    covar_pop(i, f) OVER (); covar_samp(i, f) OVER (); regr_slope(i, f) OVER ()
    bool_and(i > 0) OVER (); bool_or(i > 0) OVER (); count_if(i > 0) OVER (); product(f) OVER ()
    arg_max(id, f) OVER (); bit_or(k) OVER (); string_agg(s, '-') OVER (ORDER BY id)
    list(id) OVER (ORDER BY id); any_value(1) OVER (); sum(i) FILTER (WHERE i > 0) OVER ()
    count(DISTINCT k) OVER (); lag(i, 2, 0) OVER (ORDER BY id)
    last_value(i IGNORE NULLS) OVER (ORDER BY id); f::decimal; i::hugeint; (s).upper()
    current_time IS NULL; localtimestamp IS NULL; (s || ' days')::interval IS NULL
""")
"""Each engine gives DuckDB's value for these, or an error."""


@functools.cache
def _duckdb():
    connection = duckdb.connect()
    connection.execute(f"SET TimeZone = 'UTC'; CREATE TABLE t AS {rows_sql('duckdb')}")
    return connection


def wanted(expression):
    """Return DuckDB's values, or None if it fails."""
    try:
        rows = _duckdb().execute(f"SELECT {expression} FROM t ORDER BY id").fetchall()
    except duckdb.Error:
        return None
    return [row[0] for row in rows]


def is_same(found, value):
    """Whether an engine's value is DuckDB's. SQLite's dates are text, and some booleans 1 and 0."""
    if isinstance(value, datetime.date | datetime.time) and isinstance(found, str):
        return found == (str(value).rstrip("0") if "." in str(value) else str(value))
    numbers = (int, float, decimal.Decimal)
    if isinstance(value, numbers) and isinstance(found, numbers):
        if isinstance(value, int):
            return found == value
        return math.isclose(found, value, rel_tol=1e-12) or (found != found and value != value)
    return found == value


def differs(found, expression):
    values = wanted(expression)
    return values is None or not all(map(is_same, found, values)) or len(found) != len(values)
