"""The command that lets an editor check a case file as it is typed."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from partproof.cli.commands import app
from partproof.model.errors import InputError, RunError


@app.command(sort_key=6)
def schema(
    file: Annotated[Path | None, Parameter(help="A .json file; by default it is printed.")] = None,
    /,
) -> None:
    """Give the JSON Schema of a case file, for an editor."""
    from partproof.pre.casefile.schema import schema_text

    if file is None:
        print(schema_text(), end="")
        return
    if file.suffix.lower() != ".json":  # least of all over a case file
        raise InputError(f"the schema is written to a .json file, not to {file}")
    try:
        file.write_text(schema_text(), encoding="utf-8")
    except OSError as error:
        raise RunError(f"could not write {file}: {error.strerror}") from error
    print(f"Wrote {file}")
