"""What a part's report says, and in what order."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from partproof._runtime.translation import Translate
from partproof.model.case import Case
from partproof.model.geometry import Geometry
from partproof.model.result import Result
from partproof.model.units import figure, show_point
from partproof.post.report import inputs, tables
from partproof.post.report.document import (
    Document,
    Governing,
    Image,
    InteractiveView,
    Name,
    ReportTable,
)
from partproof.post.report.options import ReportOptions
from partproof.post.report.outline import Outline
from partproof.post.report.working import by_place

_LINEAR = (
    "The material is linear-elastic and isotropic, deflections are small, and the loads act slowly."
)
_TWICE = (
    "The two solutions share the case and nothing else. Each allowance follows from the formula's "
    "assumptions, and is fixed before they are compared."
)
_SINGULAR = (
    "At these edges the elastic stress has no finite value, and a finer mesh would only show a "
    "higher one. Each is judged by its structural stress, which counts toward the peak. Only "
    "those near the peak are refined."
)
_SIGNS = (
    "Forces and moments are those that the part to the right of a section exerts on the part to "
    "its left. Filled triangles are supports, and open ones loads."
)
_SKETCH = "The outline is not to scale."
_GAP = "Where there are two planes, the largest value is their resultant. The gap is a share of it."
_MOST_PLACES = 20


@dataclass(frozen=True, kw_only=True)
class Artwork:
    """Each is None where the case has nothing to show in it."""

    view: InteractiveView | None = None
    diagrams: Image | None = None
    extremes: ReportTable | None = None
    fatigue: Image | None = None
    convergence: Image | None = None


def part_document(
    case: Case,
    geometry: Geometry,
    result: Result,
    art: Artwork,
    pictures: Mapping[str, Image],
    options: ReportOptions,
) -> Document:
    """`pictures` are by the name of their file. Any of them may be missing."""
    page = Outline(options)
    when = f"The load case is '{result.load_case}'." * (len(result.load_cases) > 1)
    if result.verdict != "pass":
        page.chief_reasons(result.reasons)
    caption = "Von Mises stress."
    page.figure(pictures.get("stress.png"), caption, view=art.view)
    page.remarks(filter(None, [when]), "aside")
    page.table(tables.headline(result))
    page.remarks(result.warnings, "warning")

    page.section("Checks")
    page.remarks(result.reasons, "list")
    page.tables(make(result) for make in (tables.load_cases, tables.bodies, tables.claims))
    if result.verdict != "pass":  # a pass gives each of them among its reasons
        page.table(tables.hand_checks(result))

    page.section("The case as understood")
    page.figure(pictures.get("setup.png"), "Supports and loads.")
    page.tables([*inputs.tables_of(case, page.translate), inputs.regions(case, geometry)])

    page.section("Hand against finite elements")
    page.table(tables.comparisons(result).numbered(), _TWICE)
    page.table(_allowances(result))

    page.section("Hand calculation")
    page.working(by_place(result.steps, page.translate))

    page.section("Diagrams along the part")
    page.figure(art.diagrams, "Beam theory against finite elements.", when, _SIGNS, _SKETCH)
    if art.extremes:
        page.table(art.extremes, _GAP)

    page.section("Fatigue")
    page.figure(art.fatigue, "The fatigue diagram at the worst point.")
    page.table(tables.fatigue(result))

    _accuracy(page, result, art, pictures)

    page.section("Reactions and readings")
    for make in (tables.reactions, tables.sections, tables.probes):
        page.table(make(result), when)

    _modes(page, result, pictures)

    page.section("Assumptions and warnings")
    page.remarks([_LINEAR, *result.notes], "list")
    page.remarks(result.warnings, "warning")
    page.versions()
    return page.document(result, "Verification of a part", _governing(result, page.translate))


def _governing(result: Result, translate: Translate) -> Governing | None:
    if not (factor := result.governing):
        return None
    place = [f"at {show_point(factor.at_mm)}"] if factor.at_mm else []
    where = Name(", ".join(map(translate, [factor.subject, *place])))
    value, required = figure(factor.safety_factor, 3), f"{factor.required:g} required"
    return Governing("Governing safety factor", value, required, where)


def _allowances(result: Result) -> ReportTable:
    """The argument for each tolerance, once for all the rows that share it."""
    rows: dict[tuple[float, str], list[int]] = {}
    for number, each in enumerate(result.comparisons, 1):
        rows.setdefault((each.tolerance, each.basis), []).append(number)
    return ReportTable(
        "Why so much is allowed",
        ("Rows", "Allowed", "Basis"),
        [
            (_ranges(numbers), f"{100 * tolerance:g} %", basis)
            for (tolerance, basis), numbers in rows.items()
        ],
        (1,),
    )


def _ranges(numbers: list[int]) -> str:
    firsts = [number for number in numbers if number - 1 not in numbers]
    lasts = [number for number in numbers if number + 1 not in numbers]
    return ", ".join(f"{a}–{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True))


def _accuracy(page: Outline, result: Result, art: Artwork, pictures: Mapping[str, Image]) -> None:
    mesh, balance = result.mesh, result.equilibrium
    page.section("Mesh convergence")
    page.remarks([f"The last mesh has {mesh.elements} ten-node tetrahedra."], "paragraph")
    page.figure(art.convergence, "The peak stress on each mesh, with its estimated error.")
    miss = balance.load_error + balance.reaction_error
    page.table(
        tables.convergence(result), f"Loads and reactions balance to {miss:.0e} of the load."
    )
    page.figure(pictures.get("peak.png"), "The last mesh around the peak.")

    page.section("Singular places")
    places = tables.singularities(result)
    page.table(replace(places, rows=places.rows[:_MOST_PLACES]), _SINGULAR)
    if (count := len(places.rows)) > _MOST_PLACES:
        page.remarks([f"These are the highest of {count}; result.json lists them all."], "aside")


def _modes(page: Outline, result: Result, pictures: Mapping[str, Image]) -> None:
    page.section("Mode shapes")
    page.table(tables.frequencies(result))
    page.table(tables.resonances(result))
    shapes = [
        (pictures.get(f"mode-{number}.png"), f"Mode {number}, {figure(hz)} Hz")
        for number, hz in enumerate(result.frequencies_hz, 1)
    ]
    shapes += [
        (pictures.get(f"buckling-{number}.png"), f"Buckling at {figure(factor, 3)} times the load")
        for number, factor in enumerate(result.buckling_factors, 1)
    ]
    page.gallery(shapes)
