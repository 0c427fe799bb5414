"""The bundled examples. Each is a case file whose first line says what it shows."""

import tomllib
from pathlib import Path

from partproof.model.errors import InputError, RunError, os_reason, suggest
from partproof.model.messages import msg

_FOLDER = Path(__file__).parent


def summaries() -> dict[str, str]:
    return {file.stem: _summary(file) for file in sorted(_FOLDER.glob("*.toml"))}


def _summary(file: Path) -> str:
    """The file's first line is the id of the message."""
    return msg(file.read_text(encoding="utf-8").partition("\n")[0].removeprefix("# "))


def find(name: str) -> Path:
    if name not in summaries():
        fix = msg("check the path") if Path(name).suffix else suggest(name, summaries())
        raise InputError(msg("there is no such case file or example; {fix}", fix=fix))
    return _FOLDER / f"{name}.toml"


def copy(name: str, file: Path) -> list[Path]:
    """Copy an example to `file`, with its script if it has one. Nothing is written over."""
    if file.is_dir():
        file /= f"{name}.toml"
    source = find(name)
    copies = {file: source}
    if script_name := tomllib.loads(source.read_text(encoding="utf-8")).get("part", {}).get("file"):
        script = source.with_name(script_name)
        beside = file.with_name(script.name)
        if not beside.is_file() or beside.read_bytes() != script.read_bytes():
            copies[beside] = script
    for target in filter(Path.exists, copies):
        raise InputError(
            msg(
                "{target} already exists; move it, or copy the example somewhere else",
                target=target,
            )
        )
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        for target, original in copies.items():
            target.write_bytes(original.read_bytes())
    except OSError as error:
        raise RunError(
            msg("could not write {file}: {reason}", file=error.filename, reason=os_reason(error))
        ) from error
    return list(copies)
