"""The help, and the errors of a wrong command line. cyclopts writes its own only in English."""

from collections.abc import Sequence

import cyclopts
from cyclopts import App, Argument
from rich.console import Console
from rich.table import Table

from partproof._runtime.language_option import FLAG, VARIABLE
from partproof._runtime.translation import LANGUAGES
from partproof.cli.language import translate
from partproof.model.errors import InputError, suggest
from partproof.model.messages import joined, msg

_LANGUAGE = msg(
    "The language of all that is printed, and of reports and drawings: {known}. "
    "By default it is that of {variable}, or else English.",
    known=joined(LANGUAGES),
    variable=VARIABLE,
)
_COMMON = [(f"{FLAG} LANG", _LANGUAGE), ("--help, -h", msg("Show this help."))]
_EXIT_CODES = msg("Exit codes: 0 pass, 1 fail, 2 bad input, 3 inconclusive, 4 could not run.")


def commands_of(app: App) -> list[str]:
    names = [name for name in app if not name.startswith("-")]
    return sorted(names, key=lambda name: app[name].sort_key)


def show_help(app: App, arguments: Sequence[str]) -> None:
    """That of the command which the arguments name, or else that of the program."""
    path, (*_, command), _ = app.parse_commands(arguments)
    tables: dict[str, Sequence[tuple[str, str]]]
    if command is app:
        usage = msg("Usage: partproof COMMAND")
        tables = {
            msg("Commands"): [(name, app[name].help) for name in commands_of(app)],
            msg("Options"): [*_COMMON, ("--version", msg("Show the version."))],
        }
    else:
        every = command.assemble_argument_collection()
        places = [each for each in every if each.is_positional_only()]
        names = [each.name if each.required else f"[{each.name}]" for each in places]
        usage = msg("Usage: partproof {command} [OPTIONS]", command=" ".join([*path, *names]))
        options = [_row(each) for each in every if not each.is_positional_only()]
        tables = {msg("Arguments"): [*map(_row, places)], msg("Options"): [*options, *_COMMON]}
    console = Console(markup=False, highlight=False, emoji=False)
    console.print(translate(usage), style="bold")
    console.print(f"\n{translate(command.help)}")
    for title, rows in tables.items():
        if rows:
            console.print(f"\n{translate(title)}", style="bold")
            console.print(_grid(rows))
    console.print(f"\n{translate(_EXIT_CODES)}")


def _row(argument: Argument) -> tuple[str, str]:
    name, text, default = argument.name, argument.parameter.help or "", argument.field_info.default
    if argument.is_positional_only() or argument.is_flag():
        return name, text
    if default:
        text = msg("{text} [default: {default}]", text=text, default=default)
    value = "|".join(argument.get_choices() or ()) or argument.parameter.metavar
    return f"{name} {value}", text


def _grid(rows: Sequence[tuple[str, str]]) -> Table:
    grid = Table.grid(padding=(0, 0, 0, 2), pad_edge=True)
    grid.add_column(style="cyan", no_wrap=True)
    grid.add_column(overflow="fold")
    for name, text in rows:
        grid.add_row(name, translate(text))
    return grid


def input_error(app: App, error: cyclopts.CycloptsError) -> InputError:
    command = " ".join(["partproof", *(error.command_chain or ())])
    see_help = msg("see `{command} --help`", command=command)
    key, unused = error.argument.name if error.argument else "", error.unused_tokens or [""]
    match error:
        case cyclopts.UnknownCommandError():
            fix = suggest(unused[0], commands_of(app))
            problem = msg("there is no command '{name}'; {fix}", name=unused[0], fix=fix)
        case cyclopts.UnknownOptionError():
            key = error.token.keyword or error.token.value
            known = [each.name for each in error.argument_collection if each.name.startswith("-")]
            problem = msg("unknown option; {fix}", fix=suggest(key, [*known, FLAG], see_help))
        case cyclopts.MissingArgumentError():
            problem = msg("a value is missing; {fix}", fix=see_help)
        case cyclopts.RepeatArgumentError():
            key, problem = error.token.keyword or key, msg("is given twice; give it once")
        case cyclopts.UnusedCliTokensError():
            problem = msg(
                "'{text}' is not expected here; put a value that has spaces in quotes, or {fix}",
                text=" ".join(unused),
                fix=see_help,
            )
        case cyclopts.CoercionError() if error.token:
            choices = error.argument.get_choices() if error.argument else None
            fix = suggest(error.token.value, choices) if choices else see_help
            if error.target_type is int:
                fix = msg("give a whole number")
            problem = msg("'{text}' is not a valid value; {fix}", text=error.token.value, fix=fix)
        case _:
            problem = msg("the command line is not understood; {fix}", fix=see_help)
    return InputError(problem, key)
