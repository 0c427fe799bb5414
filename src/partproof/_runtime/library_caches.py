"""A place for what the libraries compile and index, where the user's home cannot be written.

Without one, numba refuses to load from a read-only installation, and matplotlib, ezdxf and
fontconfig index the fonts again at every run.
"""

import atexit
import contextlib
import os
import shutil
import stat
import sys
import tempfile
from pathlib import Path


def find_room_for_caches() -> None:
    """Call it before those libraries are imported. It changes nothing in an ordinary home."""
    if sys.platform == "win32":
        return
    cache, config = _folder("XDG_CACHE_HOME", ".cache"), _folder("XDG_CONFIG_HOME", ".config")
    mac = sys.platform == "darwin"
    wanted = {
        "NUMBA_CACHE_DIR": [_home("Library/Caches/numba") if mac else cache / "numba"],
        "MPLCONFIGDIR": (
            [_home(".matplotlib")] if mac else [cache / "matplotlib", config / "matplotlib"]
        ),
        "XDG_CACHE_HOME": [cache / "ezdxf", cache / "fontconfig"],
    }
    for variable, folders in wanted.items():
        if variable != "XDG_CACHE_HOME" and (chosen := os.environ.get(variable)):
            folders = [Path(chosen).absolute()]
        if not all(map(_can_be_written, folders)):
            with contextlib.suppress(OSError):  # with nowhere to write, no run could end well
                os.environ[variable] = str(_private_folder() / variable.lower())
    if not config.is_absolute():  # there is no home at all, and ezdxf would fail to look in it
        os.environ["XDG_CONFIG_HOME"] = os.environ.get("XDG_CACHE_HOME", os.devnull)


def _home(inside: str) -> Path:
    """It is left relative if the user has no home."""
    try:
        return Path.home() / inside
    except RuntimeError:
        return Path(inside)


def _folder(variable: str, usual: str) -> Path:
    return Path(os.environ.get(variable) or _home(usual))


def _can_be_written(folder: Path) -> bool:
    if not folder.is_absolute():
        return False
    nearest = next(each for each in (folder, *folder.parents) if os.access(each, os.F_OK))
    return nearest.is_dir() and os.access(nearest, os.W_OK | os.X_OK)


def _private_folder() -> Path:
    """The same one at every run. numba runs what it finds there, so it must be the user's alone."""
    folder = Path(tempfile.gettempdir(), f"partproof-cache-{os.getuid()}")
    with contextlib.suppress(FileExistsError):
        folder.mkdir(mode=0o700)
    found = folder.lstat()
    if stat.S_ISDIR(found.st_mode) and found.st_uid == os.getuid() and not found.st_mode & 0o022:
        return folder
    passing = tempfile.mkdtemp(prefix="partproof-cache-")
    atexit.register(shutil.rmtree, passing, ignore_errors=True)
    return Path(passing)
