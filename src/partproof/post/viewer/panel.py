"""The words beside the part: what is shown, what was probed, and the keys."""

import textwrap
from collections.abc import Sequence

from partproof.model.arrays import as_vector, norm
from partproof.model.messages import joined, msg
from partproof.model.presentation import Presentation
from partproof.model.scene import mode_exaggeration
from partproof.model.units import figure, show_point
from partproof.post.viewer.body import ClipPlane, Values
from partproof.post.viewer.displays import Display
from partproof.post.viewer.state import STATIC, key_help

_COLUMNS = 38
_MOUSE = msg("Click to probe, drag to turn, shift and drag to pan, and scroll to zoom.")


def status(
    shown: Presentation, display: Display, scale: float, section: ClipPlane | None
) -> list[str]:
    lines: list[str] = [joined([shown.name, shown.verdict_word], ": ")]
    if shown.load_case and not display.is_mode:
        lines.append(msg("Load case: {name}", name=shown.load_case))
    lines.append(display.field.label)
    if display.is_mode:
        lines.append(mode_exaggeration(scale))
    elif scale:
        lines.append(msg("The deflection is drawn at {scale:.10g} times its size.", scale=scale))
    else:
        lines.append(msg("The shape is not deformed."))
    if section:
        level = round(section.level, 2) + 0.0
        lines.append(msg("Cut at {axis} = {level:g} mm.", axis="xyz"[section.axis], level=level))
    return lines


def reading(values: Values, display: Display) -> list[str]:
    lines: list[str] = [msg("Probe at {point}", point=show_point(as_vector(values["place"])))]
    if display.is_mode:
        return [*lines, joined([display.field.title, f"{float(display.read(values)):.3f}"], ": ")]
    read = {
        "stress": f"{figure(float(values['von_mises_mpa']))} MPa",
        "principal": f"{figure(float(values['max_principal_mpa']))} MPa",
        "safety": figure(1 / max(float(values["utilisation"]), 1e-3), 3),
        "deflection": f"{figure(float(norm(values['displacement_mm'])))} mm",
    }
    lines += [joined([STATIC[key], value], ": ") for key, value in read.items()]
    if values["singular"] > 0:
        lines.append(msg("This is beside a singular edge, so its stress depends on the mesh."))
    return lines


def keys(choices: Sequence[str]) -> list[str]:
    return [
        *(msg("{key:6}{does}", key=key, does=does) for key, does in key_help(choices)),
        "",
        _MOUSE,
    ]


def as_text(lines: Sequence[str]) -> str:
    return "\n".join(textwrap.fill(line, _COLUMNS) for line in lines)
