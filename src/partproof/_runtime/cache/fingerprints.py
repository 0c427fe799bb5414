"""Names for values, made from all that they hold."""

import dataclasses
import functools
import hashlib
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

import partproof

_PACKAGE = Path(partproof.__file__).parent


class OpaqueError(Exception):
    """What a value holds cannot be seen, so nothing that is made from it may be kept."""


def fingerprint(value: object) -> str:
    """A path stands for its file's name and content."""
    digest = hashlib.sha256(_program())
    for piece in _pieces(value):
        digest.update(b"%d:%b" % (len(piece), piece))
    return digest.hexdigest()


def _pieces(value: object) -> Iterator[bytes]:
    kind = type(value)
    yield f"{kind.__module__}.{kind.__qualname__}".encode()
    match value:
        case None | int() | float() | str() | np.generic():
            yield ascii(value).encode()
        case bytes():
            yield value
        case np.ndarray() if not value.dtype.hasobject:
            yield from (f"{value.dtype}{value.shape}".encode(), value.tobytes())
        case Path():
            yield from (ascii(value.name).encode(), value.read_bytes())
        case tuple() | list():
            yield b"%d" % len(value)
            for each in value:
                yield from _pieces(each)
        case frozenset():
            yield from _pieces(sorted(value))
        case Mapping():
            yield from _pieces(list(value.items()))
        case _ if dataclasses.is_dataclass(value) and kind.__module__.startswith("partproof."):
            yield from _pieces([getattr(value, each.name) for each in dataclasses.fields(value)])
        case _:
            raise OpaqueError


@functools.cache
def _program() -> bytes:
    """Stands for every file of partproof, and the version of everything installed beside it."""
    installed = {each.name for folder in sys.path for each in Path(folder).glob("*.dist-info")}
    return ascii([sys.version, sorted(installed)]).encode() + source_digest()


@functools.cache
def source_digest() -> bytes:
    """Stands for every file of partproof, and is the same on any machine."""
    digest = hashlib.sha256()
    for file in sorted(_PACKAGE.rglob("*")):
        if "__pycache__" not in file.parts and file.is_file():
            digest.update(file.read_bytes())
    return digest.digest()
