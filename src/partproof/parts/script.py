"""A CadQuery script as a part. It may bring its own hand checks."""

from __future__ import annotations

import contextlib
import functools
import inspect
import io
import runpy
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from partproof.model.case import Case, Part
from partproof.model.errors import InputError, under
from partproof.model.hand import HandSolution
from partproof.model.load_cases import static_cases
from partproof.model.loads import Load
from partproof.model.messages import msg
from partproof.parts.imported import FilePart

if TYPE_CHECKING:
    import cadquery as cq

HandChecks = dict[str, Callable[..., object]]
_State = tuple[bytes, dict[Path, tuple[int, int]]]  # a script, and each input's time and size

_HAND_CHECKS = ("hand_solution", "hand_overall")
# By script. It only grows, since a library that a script imports does its reading only once.
_READ_BY: dict[Path, set[Path]] = {}


@dataclass(frozen=True)
class _Run:
    """What a script defined, where it then looked for modules, and the state of its inputs."""

    hand_checks: HandChecks
    path: list[str]
    inputs: _State


_LAST_RUN: dict[Path, _Run] = {}


@dataclass(frozen=True)
class Script(FilePart):
    """A CadQuery or build123d script that sets `result`. It is run as code, with the user's own
    rights.

    It may define the functions `hand_solution(case, loads)` and `hand_overall(case)`, which stand
    for the methods of those names.
    """

    kind: ClassVar[str] = "script"
    repeatable: ClassVar[bool] = False  # it may read other files

    def build(self) -> cq.Shape:
        from partproof.pre.cad.sources import as_shape

        with under("file"):
            names = self._run()
            if "result" not in names:
                raise InputError(
                    msg("{file} must end by setting `result` to the part", file=self.file.name)
                )
            return as_shape(names["result"])

    def inputs(self) -> list[Path]:
        return [self.file, *_READ_BY.get(self.file.absolute(), ())]

    def hand_solution(self, case: Case, loads: Sequence[Load]) -> HandSolution:
        return self._by_hand("hand_solution", case, loads) or super().hand_solution(case, loads)

    def hand_overall(self, case: Case) -> HandSolution:
        return self._by_hand("hand_overall", case) or super().hand_overall(case)

    def hand_checks(self) -> HandChecks:
        """Those of the run that built the shape, so that the script need not run again."""
        last = _LAST_RUN.get(self.file.absolute())
        if not last or last.inputs != self._state_of(last.inputs[1]):
            self._run()
        return _LAST_RUN[self.file.absolute()].hand_checks

    def _state_of(self, inputs: Iterable[Path]) -> _State:
        states = {each: each.stat() for each in map(Path.absolute, inputs) if each.is_file()}
        return self.file.read_bytes(), {e: (s.st_mtime_ns, s.st_size) for e, s in states.items()}

    def _by_hand(self, name: str, *arguments: object) -> HandSolution | None:
        with under("part.file"):
            if not (function := self.hand_checks().get(name)):
                return None
            with self._running(function):
                solution = function(*arguments)
            if isinstance(solution, HandSolution):
                return solution
            problem = msg(
                "in {file}, `{function}` returned {found}; end it with `return calc.solution()`",
                file=self.file.name,
                function=name,
                found=None if solution is None else type(solution).__name__,
            )
            raise InputError(problem)

    def _run(self) -> dict[str, Any]:
        """CQ-editor's `show_object` is allowed."""
        file, editor = self.file.absolute(), {"show_object": lambda *_, **__: None}
        with self._running():
            names, path = runpy.run_path(str(file), editor, "__main__"), sys.path[:]
        hand_checks = {n: names[n] for n in _HAND_CHECKS if _is_function(names.get(n))}
        _LAST_RUN[file] = _Run(hand_checks, path, self._state_of(self.inputs()))
        return names

    @contextlib.contextmanager
    def _running(self, function: object = None) -> Iterator[None]:
        """As Python would run it from its own folder. A fault is an input error, with its line."""
        from partproof._runtime.fresh_imports import fresh_imports
        from partproof.pre.cad.watching import noting_reads

        file = self.file.absolute()
        path = _LAST_RUN[file].path if function else [str(file.parent), *sys.path]
        try:
            with (
                fresh_imports(path),
                contextlib.chdir(file.parent),
                contextlib.redirect_stdout(sys.stderr),
                noting_reads(_READ_BY.setdefault(file, set())),
            ):
                yield
        except (Exception, SystemExit) as error:
            fault = msg("{kind}: {error}", kind=type(error).__name__, error=error)
            if line := _line_of(error, file, function):
                problem = msg(
                    "{file} failed at line {line}: {fault}", file=file.name, line=line, fault=fault
                )
            else:
                problem = msg("{file} failed: {fault}", file=file.name, fault=fault)
            raise InputError(problem) from error


@dataclass(frozen=True)
class BuiltScript(Part):
    """What a script made, as plain data. It stands for the script and for all that it read.

    If the script `has_hand_checks`, `for_case` adds their solutions, which hold for one case only.
    """

    kind: ClassVar[str] = "script"
    brep: bytes = field(repr=False)
    has_hand_checks: bool
    by_loads: tuple[tuple[Sequence[Load], HandSolution], ...] = field(default=(), repr=False)
    overall: HandSolution = field(default=HandSolution(), repr=False)
    join_within: float = 0.0

    @classmethod
    def of(cls, script: Script) -> BuiltScript:
        with under("part"):
            script.build().exportBin(stream := io.BytesIO())
        return cls(stream.getvalue(), bool(script.hand_checks()), join_within=script.join_within)

    def for_case(self, case: Case) -> BuiltScript:
        """The part of the `case` is the script itself."""
        load_sets = [each.loads for each in static_cases(case.loads) if each.loads]
        by_loads = tuple((loads, case.part.hand_solution(case, loads)) for loads in load_sets)
        return replace(self, by_loads=by_loads, overall=case.part.hand_overall(case))

    def build(self) -> cq.Shape:
        import cadquery as cq

        return cq.Shape.importBin(io.BytesIO(self.brep))

    def hand_solution(self, case: Case, loads: Sequence[Load]) -> HandSolution:
        if not self.has_hand_checks:
            return super().hand_solution(case, loads)
        return next(solution for own, solution in self.by_loads if own == loads)

    def hand_overall(self, case: Case) -> HandSolution:
        return self.overall


def _line_of(error: BaseException, file: Path, function: object) -> int | None:
    """A function that takes the wrong arguments fails before its first line."""
    places = [(each.filename, each.lineno) for each in traceback.extract_tb(error.__traceback__)]
    if inspect.isfunction(function):
        places.insert(0, (function.__code__.co_filename, function.__code__.co_firstlineno))
    return dict(places).get(str(file))


def _is_function(value: object) -> bool:
    return inspect.isroutine(value) or isinstance(value, functools.partial)
