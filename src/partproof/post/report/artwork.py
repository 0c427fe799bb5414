"""The charts and the 3D view of a part, which need its solution and not only its result."""

from partproof._runtime.translation import Translate
from partproof.analysis.assess.internal_forces import read_internal_forces
from partproof.analysis.fatigue.analysis import FatigueAnalysis
from partproof.analysis.interface import Findings
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.model.hand import HandSolutions
from partproof.model.result import FatigueResult, Result
from partproof.post.report.beam_chart import beam_chart, extremes, panels
from partproof.post.report.charts import convergence_chart, fatigue_chart
from partproof.post.report.document import Image
from partproof.post.report.live_view import live_view
from partproof.post.report.part_report import Artwork


def artwork(found: Findings, hands: HandSolutions, result: Result, translate: Translate) -> Artwork:
    if not found.structure.case.loads:
        return Artwork()
    diagrams = table = None
    if (diagram := hands.by_case[found[StaticAnalysis].governing].diagram) and len(
        diagram.stations
    ):
        course = read_internal_forces(
            found[StaticAnalysis].worst.solution, diagram.stations, diagram.reach
        )
        if panels(diagram, course):
            diagrams, table = beam_chart(diagram, course, translate), extremes(diagram, course)
    passes = result.convergence
    return Artwork(
        view=live_view(found[StaticAnalysis].worst, translate)
        if found[StaticAnalysis].worst.utilisation.value
        else None,
        diagrams=diagrams,
        extremes=table,
        fatigue=_fatigue(found, result.fatigue, translate) if result.fatigue else None,
        convergence=convergence_chart(passes, translate) if len(passes) > 1 else None,
    )


def _fatigue(found: Findings, worst: FatigueResult, translate: Translate) -> Image | None:
    settings, utilisation = (
        found.structure.case.fatigue,
        found[FatigueAnalysis].cycles[worst.load_case].utilisation,
    )
    solid = found.structure.geometry.solids[utilisation.samples.solids[utilisation.values.argmax()]]
    return fatigue_chart(worst, settings.criterion, solid.material, translate) if settings else None
