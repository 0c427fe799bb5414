"""Importing CadQuery in half the time, in the processes that partproof starts itself.

It imports all of VTK and of ezdxf, and needs neither to build a solid. While it does so, each is
an empty stand-in, which imports the real module when it is first used. Whatever else imports them
gets the real ones, so a user's script can do all that it could without this.
"""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

_DEFERRED = (
    "vtk",
    "ezdxf",
    "ezdxf.units",
    "ezdxf.zoom",
    "ezdxf.entities",
    "ezdxf.entities.factory",
)
_MILLIMETRES = 4  # DXF's code for them, which CadQuery takes as the default of an argument
_WINDOWS = ("cadquery.vis", "cadquery.fig")  # these count on the whole of VTK being there


def import_cadquery_quickly() -> None:
    """It takes effect when CadQuery is first imported, if ever."""
    sys.meta_path.insert(0, _Finder())


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, _: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in _WINDOWS:
            import_module("vtk")
        spec = PathFinder.find_spec(name, path) if name == "cadquery" else None
        if not (spec and isinstance(spec.loader, SourceFileLoader)):
            return None
        spec.loader = _Loader(name, spec.loader.path)
        return spec


class _Loader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        with _standing_in(), _binding_lazily():
            super().exec_module(module)


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):  # what the import system asks of any module
            raise AttributeError(name)
        _remove_stand_ins()
        return getattr(import_module(self.__name__), name)


@contextmanager
def _standing_in() -> Iterator[None]:
    absent = [name for name in _DEFERRED if name.partition(".")[0] not in sys.modules]
    for name in absent:
        sys.modules[name] = stand_in = _StandIn(name)
        package, _, own = name.rpartition(".")
        if package:
            setattr(sys.modules[package], own, stand_in)
        if name == "ezdxf.units":
            vars(stand_in)["MM"] = _MILLIMETRES
    try:
        yield
    finally:
        _remove_stand_ins()


def _remove_stand_ins() -> None:
    for name in _DEFERRED:
        if isinstance(sys.modules.get(name), _StandIn):
            del sys.modules[name]


@contextmanager
def _binding_lazily() -> Iterator[None]:
    """Each of OpenCascade's many functions is looked up when it is called, and not beforehand."""
    if sys.platform == "win32":
        yield
        return
    flags = sys.getdlopenflags()
    sys.setdlopenflags(flags & ~os.RTLD_NOW | os.RTLD_LAZY)
    try:
        yield
    finally:
        sys.setdlopenflags(flags)
