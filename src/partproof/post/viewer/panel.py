"""The words beside the part: what is shown, what was probed, and the keys."""

import textwrap
from collections.abc import Callable, Sequence

from partproof.model.arrays import as_vector, norm
from partproof.model.units import figure, show_point
from partproof.post.viewer.body import ClipPlane, Values
from partproof.post.viewer.displays import Display
from partproof.post.viewer.saved import Saved
from partproof.post.viewer.state import key_help

Translate = Callable[[str], str]

_COLUMNS = 38
_MOUSE = "Click to probe, drag to turn, shift and drag to pan, and scroll to zoom."


def status(
    saved: Saved, display: Display, scale: float, section: ClipPlane | None, translate: Translate
) -> list[str]:
    result = saved.result
    lines = [f"{result['name']}: {translate(result['verdict'])}"]
    if len(result["load_cases"]) > 1 and not display.is_mode:
        lines.append(f"{translate('Load case')}: {result['load_case']}")
    lines.append(translate(display.label))
    if display.is_mode:
        lines.append(
            translate(
                f"Exaggerated: a mode has no size, and its largest motion is drawn as {scale:g} mm."
            )
        )
    elif scale:
        lines.append(translate(f"The deflection is drawn at {scale:.10g} times its size."))
    else:
        lines.append(translate("The shape is not deformed."))
    if section:
        lines.append(
            translate(f"Cut at {'xyz'[section.axis]} = {round(section.level, 2) + 0.0:g} mm.")
        )
    return lines


def reading(values: Values, display: Display, translate: Translate) -> list[str]:
    lines = [translate(f"Probe at {show_point(as_vector(values['place']))}")]
    if display.is_mode:
        return [*lines, f"{translate('relative motion')}: {float(display.read(values)):.3f}"]
    rows = {
        "von Mises stress": f"{figure(float(values['von_mises_mpa']))} MPa",
        "largest principal stress": f"{figure(float(values['max_principal_mpa']))} MPa",
        "safety factor": figure(1 / max(float(values["usage"]), 1e-3), 3),
        "deflection": f"{figure(float(norm(values['displacement_mm'])))} mm",
    }
    lines += [f"{translate(name)}: {value}" for name, value in rows.items()]
    if values["singular"] > 0:
        lines.append(
            translate("This is beside a singular edge, so its stress depends on the mesh.")
        )
    return lines


def keys(choices: Sequence[str], translate: Translate) -> list[str]:
    return [
        *(f"{key:6}{translate(does)}" for key, does in key_help(choices)),
        "",
        translate(_MOUSE),
    ]


def as_text(lines: Sequence[str]) -> str:
    return "\n".join(textwrap.fill(line, _COLUMNS) for line in lines)
