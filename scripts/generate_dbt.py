"""Rewrites dbt_package/macros/generated/ from dialects/ and the core's own steps."""

from pathlib import Path

from scripts._dbt import engine, laws
from scripts._dbt.macros import Writer, engines_own, macro
from scripts._dbt.printer import LONG
from scripts._dbt.steps import arms, draws, tables, values
from sqlsampler._dialect import all_dialects

FOLDER = Path(__file__).parent.parent / "dbt_package" / "macros" / "generated"
NOTICE = "{# Written by scripts/generate_dbt.py. Do not edit: run `make generated`. #}\n"


def files() -> dict[str, str]:
    """Return the text of each generated file, by its name."""
    meaning = (values.condition, values.eligible, values.refusal, values.log_alpha, values.faulty)
    rows = (tables.source_rows, tables.settled, tables.summed, tables.sized_by_fraction)
    reduces: list[Writer] = [draws.by_window, draws.by_limit, draws.by_share, draws.by_distinct_on]
    reduces += [draws.by_self_join, draws.by_aggregate]
    macros = {
        "engines": engine.finder(),
        **{f"engines/{dialect.name}": [engine.table(dialect)] for dialect in all_dialects()},
        "laws": laws.macros(),
        "expressions": [*map(engines_own, LONG), macro(values.fail, "message", "value", "advice")],
        "weights": [*map(macro, meaning)],
        "stream": [
            macro(values.as_text, "column"),
            macro(values.hashed, "fields"),
            macro(values.race_uniform, "identity"),
            macro(values.uniform_of, "fields", "serial"),
        ],
        "rows": [
            *map(macro, (*rows, tables.with_probability, tables.rejoined, tables.in_one_step)),
            macro(tables.repeated, "columns"),
        ],
        "inversion": [macro(draws.intervals), macro(draws.located)],
        "race": [*map(macro, (draws.scored, draws.with_peers, draws.threshold_weights))],
        "assign": [macro(arms.arm_key, "weight", "u"), macro(arms.assigned)],
        "reduce": [
            macro(draws.obstacle, "strategy"),
            *(macro(each, "scores", "rows") for each in reduces),
        ],
    }
    return {f"{name}.sql": "\n".join([NOTICE, *texts]) for name, texts in macros.items()}


def main() -> None:
    texts = files()
    for stale in FOLDER.rglob("*.sql"):
        stale.unlink()
    (FOLDER / "engines").mkdir(exist_ok=True)
    for name, text in texts.items():
        (FOLDER / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
