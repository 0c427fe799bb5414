"""The bundled examples. Each is a case file whose first line says what it shows."""

import tomllib
from pathlib import Path

from partproof.model.errors import InputError, RunError, suggest

_FOLDER = Path(__file__).parent


def summaries() -> dict[str, str]:
    return {
        file.stem: file.read_text(encoding="utf-8").partition("\n")[0].removeprefix("# ")
        for file in sorted(_FOLDER.glob("*.toml"))
    }


def find(name: str) -> Path:
    if name not in summaries():
        fix = "check the path" if Path(name).suffix else suggest(name, summaries())
        raise InputError(f"there is no such case file or example; {fix}")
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
        raise InputError(f"{target} already exists; move it, or copy the example somewhere else")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        for target, original in copies.items():
            target.write_bytes(original.read_bytes())
    except OSError as error:
        raise RunError(f"could not write {error.filename}: {error.strerror}") from error
    return list(copies)
