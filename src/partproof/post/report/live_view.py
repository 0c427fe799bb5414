"""What the page's 3D view is given: the surface in whole numbers, its scales and its peaks."""

import base64
import math

import numpy as np
from numpy.typing import NDArray

from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.static.report import stress_field
from partproof.model.arrays import Floats, norm
from partproof.model.cells import factor_text
from partproof.model.messages import msg
from partproof.model.presentation import InteractiveView
from partproof.model.units import figure
from partproof.post.imaging.style import SCALE
from partproof.post.imaging.views import is_hidden, oblique_frames
from partproof.post.report.surface import WebSurface

MOST_BYTES = 4_200_000  # a third more as text, which leaves the pictures 4 MB of a page's 10
_HEADROOM = 2  # times the top of a scale that a value keeps, so that it fades in the right place
_DEFLECTED = 1 / 15  # of the part's size: the most that its largest deflection is drawn
_TICKS = (0, 0.25, 0.5, 0.75, 1)


def live_view(stresses: Stresses) -> InteractiveView:
    """Each scale ends at the peak that counts, so that singular places cannot wash it out."""
    whole = WebSurface.of(stresses)
    surface = whole.within(MOST_BYTES)
    low, high = surface.points.min(axis=0), surface.points.max(axis=0)
    centre, radius = (low + high) / 2, float(norm(high - low)) / 2
    stress, utilisation, sag = stresses.von_mises, stresses.utilisation, stresses.max_deflection
    tops = np.array([stress.value, utilisation.value, sag]).clip(min=1e-30)
    times = _exaggeration(2 * radius * _DEFLECTED / tops[2])
    furthest = whole.points[whole.values[:, 2].argmax()]

    def field(name: str, title: str, ticks: list[str], label: str, at: Floats) -> dict[str, object]:
        nearest = norm(whole.points - at).argmin()
        return {
            "name": name,
            "title": title,
            "ticks": ticks,
            "label": label,
            "at": ((at - centre) / radius).tolist(),
            "normal": whole.normals[nearest].tolist(),
            "motion": (whole.motions[nearest] / tops[2]).tolist(),
            "deflected": 0,
            "note": msg("Undeformed shape"),
        }

    legend = stress_field(stress.value)
    fields = [
        field(
            msg("von Mises stress"),
            legend.title,
            [figure(t * stress.value, 3) for t in _TICKS],
            legend.label,
            stress.at,
        ),
        field(
            msg("Safety factor"),
            msg("Safety factor"),
            [factor_text(1 / (t * tops[1])) if t else "∞" for t in _TICKS],
            msg("least {factor}", factor=factor_text(1 / tops[1])),
            utilisation.at,
        ),
        field(
            msg("Deflection"),
            msg("Deflection, mm"),
            [figure(t * sag, 3) for t in _TICKS],
            msg("largest {deflection} mm", deflection=figure(sag)),
            furthest,
        )
        | {
            "deflected": times * sag / radius,
            "note": msg("Deflection drawn {times:g} times its size", times=times)
            if times > 1
            else msg("True scale"),
        },
    ]
    model = {
        "points": _packed((surface.points - centre) / radius, "<i2"),
        "normals": _packed(surface.normals, "i1"),
        "motions": _packed(surface.motions / tops[2], "<i2"),
        "values": _packed(surface.values / tops / _HEADROOM, "<i2"),
        "headroom": _HEADROOM,
        "quadratic": surface.cells.shape[1] == 6,
        "cells": _text(surface.cells.astype("<u4")),
        "edges": _text(surface.edges.astype("<u4")),
        "singularEdges": _text(surface.singular_edges.astype("<u4")),
        "colours": SCALE[::15].tolist(),
        "frame": _frame(surface, stress.at).tolist(),
        "fields": fields,
    }
    words = {
        "view": msg("3D view of the part"),
        "reset": msg("Reset the view"),
        "help": msg("Drag or use the arrow keys to turn. Scroll, pinch or press + and − to zoom."),
        "pan": msg("Hold Shift or use two fingers to move."),
        "singular": msg("singular edge") if len(surface.singular_edges) else "",
        "coarser": "" if surface is whole else msg("The surface is simplified for this view."),
    }
    return InteractiveView(model, words)


def _frame(surface: WebSurface, peak: Floats) -> Floats:
    """The directions right, up and toward a viewer who faces the peak, with nothing in the way."""
    nearest, triangles = norm(surface.points - peak).argmin(), surface.points[surface.cells[:, :3]]
    frames = oblique_frames(surface.points)
    merits = (frames[:, 2] @ surface.normals[nearest]).clip(max=0.5) - 0.02 * np.arange(len(frames))
    frames, slack = frames[np.argsort(-merits)], 0.01 * float(norm(np.ptp(surface.points, axis=0)))
    clear = (each for each in frames if not is_hidden(peak, each, triangles, slack))
    return np.asarray(next(clear, frames[0]))


def _exaggeration(most: float) -> float:
    """1, 2 or 5 times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(max(most, 1)))
    return max((step * decade for step in (2, 5) if step * decade <= most), default=decade)


def _packed(shares: Floats, kind: str) -> str:
    """From -1 to 1, over the whole range of a signed integer."""
    return _text((shares.clip(-1, 1) * np.iinfo(kind).max).round().astype(kind))


def _text(numbers: NDArray[np.generic]) -> str:
    return base64.b64encode(numbers.tobytes()).decode()
