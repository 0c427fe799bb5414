"""The command that lets an editor check a case file as it is typed."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from partproof.cli.commands import app
from partproof.cli.language import show_written, translate
from partproof.cli.terminal import remark
from partproof.model.errors import InputError, RunError, os_reason
from partproof.model.messages import msg


@app.command(sort_key=10, help=msg("Give the JSON Schema of a case file, for an editor."))
def schema(
    file: Annotated[
        Path | None, Parameter(help=msg("A .json file; by default it is printed."))
    ] = None,
    /,
) -> None:
    from partproof.model.registry import MACHINES, PARTS
    from partproof.pre.casefile.schema import schema_text

    remark([fault.message for fault in (*PARTS.faults(), *MACHINES.faults())], [], translate)
    if file is None:
        print(schema_text(), end="")
        return
    if file.suffix.lower() != ".json":  # least of all over a case file
        raise InputError(msg("the schema is written to a .json file, not to {file}", file=file))
    try:
        file.write_text(schema_text(), encoding="utf-8")
    except OSError as error:
        raise RunError(
            msg("could not write {file}: {reason}", file=file, reason=os_reason(error))
        ) from error
    show_written([file])
