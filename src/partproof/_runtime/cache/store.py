"""Values kept by the fingerprint of what they were made from, in one zip file for each part."""

import contextlib
import dataclasses
import io
import pickle
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from partproof._runtime.cache.fingerprints import OpaqueError, fingerprint
from partproof.model.messages import Message

T = TypeVar("T")

_NUMPY = {"ndarray", "dtype", "_reconstruct", "_frombuffer", "scalar"}
_MOST_BYTES = 200e6  # beyond these, a value that `get` can make again is not kept


class Cache:
    """It reads the last run's `file`, and `save` writes only what this run used, so it never grows.

    With no file it keeps nothing. `sound` is false once a value has failed to be made, which might
    not happen again.
    """

    def __init__(self, file: Path | None = None) -> None:
        self.sound = True
        self._file = file
        self._used: dict[str, bytes] = {}

    def get(self, key: object, make: Callable[[], T]) -> T:
        """`key` must hold everything on which `make` depends."""
        name = self._name(key)
        try:
            value: T = self._load(name)
        except LookupError:
            sound, self.sound = self.sound, False
            value = make()
            self.sound = sound
            if name and name == self._name(key):  # a file in the key may have changed meanwhile
                content = pickle.dumps(value)
                if len(content) + sum(map(len, self._used.values())) <= _MOST_BYTES:
                    self._used[name] = content
        return value

    def find(self, key: object) -> Any:
        try:
            return self._load(self._name(key))
        except LookupError:
            return None

    def put(self, key: object, value: object) -> None:
        if name := self._name(key):
            self._used[name] = pickle.dumps(value)

    def use_all(self) -> None:
        """For a run that has needed little of the last one's, but leaves all of it true."""
        with contextlib.suppress(Exception), zipfile.ZipFile(self._file or "") as archive:
            for name in set(archive.namelist()) - set(self._used):
                self._used[name] = archive.read(name)

    def save(self, file: Path) -> None:
        with zipfile.ZipFile(file, "w") as archive:
            for name, content in self._used.items():
                archive.writestr(name, content)

    def _name(self, key: object) -> str:
        try:
            return fingerprint(key) if self._file else ""
        except (OpaqueError, OSError):
            return ""

    def _load(self, name: str) -> Any:
        if not (self._file and name):
            raise LookupError
        try:
            with zipfile.ZipFile(self._file) as archive:
                content = archive.read(name)
            value = _DataOnly(io.BytesIO(content)).load()
        except Exception:  # whatever is wrong with the file, the value can be made again
            raise LookupError from None
        self._used[name] = content
        return value


class _DataOnly(pickle.Unpickler):
    """Builds arrays, messages and the model's dataclasses and nothing else, so that a folder that
    came from someone else can run no code."""

    def find_class(self, module: str, name: str) -> Any:
        if name in _NUMPY and (module == "numpy" or module.startswith("numpy._core.")):
            return super().find_class(module, name)
        if module.startswith("partproof.model.") and name.isidentifier():
            found = super().find_class(module, name)
            if dataclasses.is_dataclass(found) or found is Message:
                return found
        raise pickle.UnpicklingError(f"{module}.{name} is not data")
