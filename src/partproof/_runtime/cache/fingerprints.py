"""Names for values, made from all that they hold and from the code that acts on them."""

import contextlib
import dataclasses
import hashlib
import inspect
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

from partproof._runtime.cache.sources import (
    OpaqueError,
    installation,
    outside_digest,
    package_digest,
    source_digest,
)

__all__ = ["OpaqueError", "code_digest", "fingerprint"]


def fingerprint(value: object) -> str:
    """A path stands for its file's name and content."""
    digest, outside = hashlib.sha256(_program()), dict[type, None]()
    for piece in _pieces(value, outside):
        digest.update(b"%d:%b" % (len(piece), piece))
    for kind in outside:
        _require_visible(kind)
        digest.update(outside_digest(kind))
    return digest.hexdigest()


def code_digest(value: object) -> bytes:
    """Stands for partproof and the packages of the value's classes, alike on any machine."""
    outside = dict[type, None]()
    with contextlib.suppress(OpaqueError):
        list(_pieces(value, outside))
    packages = sorted({kind.__module__.partition(".")[0] for kind in outside})
    return source_digest() + b"".join(map(package_digest, packages))


def _pieces(value: object, outside: dict[type, None]) -> Iterator[bytes]:
    """The dataclasses that are not partproof's are added to `outside`."""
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
            try:
                yield from (ascii(value.name).encode(), value.read_bytes())
            except OSError:
                raise OpaqueError from None
        case tuple() | list():
            yield b"%d" % len(value)
            for each in value:
                yield from _pieces(each, outside)
        case frozenset():
            yield from _pieces(sorted(value), outside)
        case Mapping():
            yield from _pieces(list(value.items()), outside)
        case _ if dataclasses.is_dataclass(kind):
            if not kind.__module__.startswith("partproof."):
                outside[kind] = None
            values = [getattr(value, each.name) for each in dataclasses.fields(kind)]
            yield from _pieces(values, outside)
        case _:
            raise OpaqueError


def _require_visible(kind: type) -> None:
    """It must be what its module's source defines, and be made from its fields alone."""
    is_in_source = getattr(sys.modules.get(kind.__module__), kind.__qualname__, None) is kind
    fields = {each.name for each in dataclasses.fields(kind)}
    if not (is_in_source and inspect.signature(kind).parameters.keys() <= fields):
        raise OpaqueError


def _program() -> bytes:
    return installation() + source_digest()
