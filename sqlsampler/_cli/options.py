"""Makes a command from the table of options."""

from collections.abc import Callable, Mapping
from typing import Any

import click

from sqlsampler._errors import UsageError
from sqlsampler._options import GROUPS, METHODS, OPTIONS, Option, help_of, options_of
from sqlsampler._spec.values import is_given, meant_by

_TYPES = {"count": int, "number": float}
_WHERE = "db output into"
_DRAW = "by item weight scale where n fraction replace seed key keep"
_EVERYDAY = {
    "sql": f"{_DRAW} probability sampling_weight dialect dbt db",
    "run": f"{_DRAW} probability sampling_weight {_WHERE} overwrite receipt",
    "check": f"{_DRAW} db plot",
    "verify": "each db result allow_sql",
    "assign": f"arms name exact by cluster seed key dialect {_WHERE} overwrite",
    "generate": f"rows source seed key dialect {_WHERE}",
    "live": "by item weight scale seed keep db into overwrite drop",
}
"""What --help shows of the table of options."""


class _Grouped(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except click.NoSuchOption as error:
            options = (x for x in self.params if isinstance(x, click.Option) and not x.hidden)
            flags = {str(each.name): each.opts[0] for each in options}
            spelt = {flag.lstrip("-").replace("-", "_"): flag for flag in flags.values()}
            meant = meant_by(error.option_name.lstrip("-").replace("-", "_"), flags | spelt)
            listing = f"`sqlsampler {self.name} --help-all` lists them."
            hint = f"Did you mean {(flags | spelt)[meant]}?" if meant else listing
            raise UsageError(f"There is no option {error.option_name}. {hint}") from None

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        is_full, everyday = ctx.meta.get(__name__), _EVERYDAY[str(self.name)].split()
        records = {
            each.name: each.get_help_record(ctx)
            for each in self.get_params(ctx)
            if isinstance(each, click.Option)
            and (is_full or each.name in everyday or each.name not in OPTIONS)
        }
        groups = {title: [each.name for each in group] for title, group in GROUPS.items()}
        helping = [name for name in records if name and "help" in name]
        own = [name for name in records if name and name not in (*OPTIONS, *helping)]
        if not is_full:
            groups = {"Everyday options": everyday + own}
        elif self.name == "assign":
            groups["What to assign"] += groups.pop("What to draw")
        groups["Help"] = helping[::-1]
        groups.get("Where", []).extend(own)
        for title, names in groups.items():
            if shown := [record for name in names if (record := records.get(name))]:
                with formatter.section(title):
                    formatter.write_dl(shown)
            if "method" in names and records.get("method") and self.name != "live":
                with formatter.section("What each --method is for"):
                    formatter.write_dl(list(METHODS.items()))


def _help_all(ctx: click.Context, _: click.Parameter, is_asked: bool) -> None:
    if is_asked:
        ctx.meta[__name__] = True
        click.echo(ctx.get_help())
        ctx.exit()


_HELP_ALL = click.option(
    "--help-all",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_help_all,
    help="Show every option.",
)


def entry_point(*names: str, **settings: Any) -> Callable[[Callable[..., None]], click.Command]:
    """Declare the command for the first of these entry points, with the options of them all."""

    def decorate(function: Callable[..., None]) -> click.Command:
        command = click.command(names[0], cls=_Grouped, **settings)(function)
        taken = {option for each in names for option in options_of(each)}
        # A draw's other options are accepted, so that their refusal can give its reason.
        hidden = set(options_of("run") if "live" in names else ()) - taken
        listed = (option for option in OPTIONS.values() if option in taken | hidden)
        listed = (option for option in listed if option.in_shell)
        command.params += [_option(option, names[0], option in hidden) for option in listed]
        return _HELP_ALL(command)

    return decorate


def flag(name: str, text: str) -> Callable[[Any], Any]:
    return click.option(name, is_flag=True, help=text)


def only_prints(entry_point: str, sql: bool, options: Mapping[str, Any]) -> bool:
    """Return whether --sql is given, and refuse the options that belong to the other case."""
    taken = {option.name for option in options_of(entry_point)}
    if sql and any(is_given(name, value) for name, value in options.items() if name not in taken):
        raise UsageError("--sql only prints the query. Leave out the options for files and --into.")
    if not sql and options["dialect"] is not None:
        raise UsageError("--dialect belongs to --sql. To run on an engine, use --db.")
    if not sql and options["dbt"]:
        raise UsageError("--dbt belongs to --sql, which prints the query.")
    return sql


def _option(option: Option, entry_point: str, hidden: bool) -> click.Option:
    """The core checks the value, so that every entry point gives one message."""
    is_list = option.kind in ("names", "texts")
    return click.Option(
        [*(option.flags.split() or [option.flag]), option.name],
        type=_TYPES.get(option.kind),
        is_flag=option.kind == "flag" or None,
        multiple=is_list,
        **({"flag_value": False, "default": True} if option.is_on else dict[str, Any]()),
        metavar=option.metavar or "|".join(option.choices) or None,
        help=help_of(option, entry_point) + " Repeatable." * is_list,
        hidden=hidden,
    )


db_option = click.option("--db", metavar="URL", help="The database, such as duckdb:///x.duckdb.")
