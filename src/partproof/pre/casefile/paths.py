"""File names as they were typed on any system, found on this one."""

import os
import unicodedata
from pathlib import Path

from partproof.model.errors import InputError, os_reason
from partproof.model.messages import msg


def locate(name: str | Path, folder: Path = Path()) -> Path:
    """The file that `name` means from `folder`, which need not exist.

    A backslash separates folders, as on Windows. Failing the exact name, one that differs only in
    case or in how its accents are stored is taken, if it is the only one.
    """
    typed = str(name)
    if any(unicodedata.category(each) == "Cc" for each in typed):
        raise InputError(
            msg(
                "{name} holds an escape, which no file name does; separate folders with /",
                name=repr(typed),
            )
        )
    try:
        if (folder / typed).exists():
            return folder / typed
        path = folder
        for step in Path(typed.replace("\\", "/")).parts:
            path = _entry(path, step)
    except (OSError, UnicodeError) as error:
        reason = (
            os_reason(error) if isinstance(error, OSError) else msg("it is no name on this system")
        )
        raise InputError(
            msg("'{typed}' cannot be opened: {reason}", typed=typed[:80], reason=reason)
        ) from None
    return path


def _entry(folder: Path, name: str) -> Path:
    if (folder / name).exists() or not (folder.is_dir() and os.access(folder, os.R_OK)):
        return folder / name
    alike = [
        each for each in folder.iterdir() if _composed(each.name).lower() == _composed(name).lower()
    ]
    same_case = [each for each in alike if _composed(each.name) == _composed(name)]
    found = same_case or alike
    return found[0] if len(found) == 1 else folder / name


def _composed(name: str) -> str:
    return unicodedata.normalize("NFC", name)
