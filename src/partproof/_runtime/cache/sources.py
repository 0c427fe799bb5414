"""Digests of the code that a value depends on: partproof's, and that of other packages."""

import ast
import contextlib
import functools
import hashlib
import sys
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path

import psutil

import partproof

_PACKAGE = Path(partproof.__file__).parent


class OpaqueError(Exception):
    """What a value holds cannot be seen, so nothing that is made from it may be kept."""


@functools.cache
def source_digest() -> bytes:
    """Stands for every file of partproof, and is the same on any machine."""
    return _digest([_PACKAGE])


@functools.cache
def package_digest(package: str) -> bytes:
    """The same for another top-level package."""
    return _digest(_roots(package))


@functools.cache
def installation() -> bytes:
    """Stands for Python, and for the version and time of installation of every package."""
    records = (each for folder in sys.path for each in Path(folder).glob("*.dist-info"))
    installed = {(each.name, each.stat().st_mtime_ns) for each in records}
    return ascii([sys.version, sorted(installed)]).encode()


def outside_digest(kind: type) -> bytes:
    """Stands for the packages of a class and of its bases, and for any source that they import.

    It is opaque if any of that has changed since this process began, since the code that is loaded
    may then be the old or the new.
    """
    digest, files = _outside(kind)
    try:
        changed = max(max(each.st_mtime, each.st_ctime) for each in map(Path.stat, files))
    except OSError:
        raise OpaqueError from None
    if changed >= _process_start():
        raise OpaqueError
    return digest


@functools.cache
def _process_start() -> float:
    return float(psutil.Process().create_time())


@functools.cache
def _outside(kind: type) -> tuple[bytes, list[Path]]:
    packages, roots = set(), list[Path]()
    for each in kind.__mro__:
        if _is_outside(package := each.__module__.partition(".")[0]) and package not in packages:
            if not (found := _roots(package)):
                raise OpaqueError
            packages.add(package)
            roots += found
    for root in roots:  # it grows
        for package in sorted(set(filter(_is_outside, _imports(root))) - packages):
            packages.add(package)
            roots += [each for each in _roots(package) if not _is_installed(each)]
    if not (files := [file for root in roots for file in _files(root)]):
        raise OpaqueError
    return _digest(roots), files


def _is_outside(package: str) -> bool:
    return package != "partproof" and package not in sys.stdlib_module_names


def _is_installed(root: Path) -> bool:
    """As a copy, for which `installation` stands. An editable package is not."""
    return any(root.parent.glob("*.dist-info"))


def _roots(package: str) -> list[Path]:
    """Its folders, or its one file. A notebook or a script that is being run has none."""
    try:
        spec = None if package == "__main__" else find_spec(package)
    except (ImportError, ValueError):
        return []
    if spec is None:
        return []
    places = spec.submodule_search_locations or [spec.origin or ""] * spec.has_location
    return [Path(place) for place in places if Path(place).exists()]


def _imports(root: Path) -> Iterator[str]:
    """The top-level packages that it imports anywhere, inside functions too."""
    for file in _files(root):
        with contextlib.suppress(SyntaxError, ValueError):  # then it cannot be imported either
            for node in ast.walk(ast.parse(file.read_bytes())) if file.suffix == ".py" else ():
                if isinstance(node, ast.Import):
                    yield from (each.name.partition(".")[0] for each in node.names)
                elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                    yield node.module.partition(".")[0]


def _files(root: Path) -> Iterator[Path]:
    if root.is_file():
        yield root
    for each in sorted(root.iterdir()) if root.is_dir() else ():
        if each.name != "__pycache__" and not each.name.startswith("."):
            yield from _files(each)


def _digest(roots: Iterable[Path]) -> bytes:
    digest = hashlib.sha256()
    for root in roots:
        for name, file in sorted(
            (each.relative_to(root).as_posix(), each) for each in _files(root)
        ):
            digest.update(ascii(name).encode() + hashlib.sha256(file.read_bytes()).digest())
    return digest.digest()
