"""Which draws can be kept live, and the record of one that is stored with its table."""

import json
from collections.abc import Sequence

from sqlsampler._errors import UsageError
from sqlsampler._plan.plan import Plan
from sqlsampler._spec.names import Name
from sqlsampler._spec.spec import Spec
from sqlsampler._spec.user_sql import UserSQL

FORMAT = 1
"""The version of the stored objects, which docs/live-tables.md describes."""

OTHER_ROWS = "reads other rows"
CLOCK = "reads the clock"
CHANGING = "calls {}(), whose result can change"


def check(spec: Spec) -> None:
    """Refuse the values that cannot be kept live. The table of options refuses whole options."""
    if spec.whole_rows:
        raise UsageError(
            "A live table needs --item, or a SOURCE such as 'table(ID, QUAL, Strength)'. "
            "For whole rows, add --keep '*'."
        )
    if not spec.seeded:
        raise UsageError(
            "A live table needs --seed: each row must get the same number whenever it is read."
        )
    if spec.method not in ("", "race"):
        raise UsageError(
            f"--method {spec.method} cannot be kept live: only the race updates locally. "
            "Leave it out, or use sqlsampler run."
        )


def record(plan: Plan, source: Sequence[str]) -> str:
    """Write, as JSON, all that decides the table's rows."""
    return json.dumps(
        {
            "source": list(source),
            "by": [name.text for name in plan.by],
            "item": [name.text for name in plan.identity],
            "keep": [name.text for name in plan.keep],
            "weight": plan.weight.text if isinstance(plan.weight, Name) else None,
            "weight_sql": plan.weight.text if isinstance(plan.weight, UserSQL) else None,
            "scale": plan.scale,
            "temperature": plan.temperature,
            "family": plan.family,
            "quantile": plan.quantile.text if plan.quantile else None,
            "greedy": plan.greedy,
            "rnd2": plan.rnd2,
            "on_invalid": plan.on_invalid,
            "seed": plan.seed,
            "hash": plan.hash,
        }
    )


def differences(stored: str, wanted: str) -> list[str]:
    old, new = json.loads(stored), json.loads(wanted)
    return [name for name in new if old.get(name) != new[name]]
