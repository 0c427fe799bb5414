"""The processes that a run will need. They load their libraries while the run loads its own, so
this module imports no more than the mesher needs."""

from contextlib import AbstractContextManager

from partproof.model.case import Case
from partproof.model.machine import MachineCase
from partproof.post.report.drawing import ready_to_draw
from partproof.post.report.options import ReportOptions
from partproof.pre.meshing import start_mesher
from partproof.workflows.machine_parts import ready_for_parts


def getting_ready(case: Case | MachineCase, options: ReportOptions) -> AbstractContextManager[None]:
    if not isinstance(case, Case):
        return ready_for_parts(options)
    start_mesher()
    return ready_to_draw(options)
