"""What is drawn in the window: the part, its scale, flags on it, and text."""

import numpy as np
import pyvista as pv
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import VTK_FONT_FILE
from vtkmodules.vtkRenderingCore import vtkCoordinate, vtkTextProperty

from partproof.model.arrays import Floats
from partproof.post.imaging.style import INK, MONO, REGULAR, SINGULAR, ticks
from partproof.post.viewer.displays import Display

_ROUNDING = 1e-4  # of the scale: a value no farther beyond it is at its end


def draw_part(
    plotter: pv.Plotter, surface: pv.PolyData, edges: pv.PolyData, display: Display, title: str
) -> bool:
    """Returns whether any of it is beyond the scale."""
    values = display.read(dict(surface.point_data.items()))
    shares = (values - display.mild) / (display.worst - display.mild)
    beyond = shares > 1 + _ROUNDING
    shares = np.where(beyond, shares, shares.clip(0, 1 - _ROUNDING))
    surface["shown"] = display.mild + shares * (display.worst - display.mild)
    rising, colour = display.worst > display.mild, SINGULAR if beyond.any() else None
    low, high = sorted((display.mild, display.worst))
    for earlier in list(plotter.scalar_bars.keys()):
        plotter.remove_scalar_bar(earlier, render=False)
    part = plotter.add_mesh(
        surface,
        name="part",
        scalars="shown",
        cmap="viridis" if rising else "viridis_r",
        clim=(low, high),
        above_color=colour if rising else None,
        below_color=None if rising else colour,
        ambient=0.5,
        diffuse=0.55,
        show_scalar_bar=False,
        reset_camera=False,
        render=False,
    )
    plotter.remove_actor("edges", render=False)
    if edges.n_points:
        plotter.add_mesh(
            edges, name="edges", color=INK, pickable=False, reset_camera=False, render=False
        )
    bar = plotter.add_scalar_bar(
        title,
        mapper=part.mapper,
        fmt="%.4g" if high < 9999 else "%.0f",
        color=INK,
        width=0.62,
        height=0.09,
        position_x=0.16,
        position_y=0.02,
        title_font_size=17,
        label_font_size=15,
        render=False,
    )
    bar.SetCustomLabels(numpy_to_vtk(np.array(ticks(low, high, 7), float), deep=True))
    bar.UseCustomLabelsOn()
    bar.DrawAboveRangeSwatchOff()
    bar.DrawBelowRangeSwatchOff()
    bar.SetTitle(f"{title}\n ")  # or it would touch the numbers
    for text in (bar.GetTitleTextProperty(), bar.GetLabelTextProperty()):
        _set_font(text)
    return bool(beyond.any())


def draw_flag(
    renderer: pv.Renderer, name: str, point: Floats | None, words: str, colour: str
) -> None:
    """A ring on the point and words above it, which show through the part; or none."""
    pieces = {"halo": ("○", "white", 27), "ring": ("○", colour, 22), "": (words, colour, 17)}
    for piece, (text, ink, size) in pieces.items():
        renderer.remove_actor(name + piece, render=False)
        if point is None:
            continue
        flag, anchor = pv.Text(text, position=(0, 0 if piece else 30)), vtkCoordinate()
        anchor.SetValue(*point)
        flag.GetPositionCoordinate().SetReferenceCoordinate(anchor)
        flag.prop.color, flag.prop.font_size = ink, size
        flag.prop.justification_horizontal = flag.prop.justification_vertical = "center"
        flag.prop.SetUseTightBoundingBox(bool(piece))
        flag.prop.background_color, flag.prop.background_opacity = "white", 0 if piece else 0.9
        _set_font(flag.prop)
        renderer.add_actor(flag, name=name + piece, pickable=False, render=False)


def draw_text(renderer: pv.Renderer, side: str, words: str, colour: str) -> None:
    """At the top or the bottom. VTK would set what is between dollars as a formula, and split a
    line at a bar."""
    plain = words.replace("$", r"\$").replace("|", "¦")
    text = pv.Text(plain, position=(0.04, 0.98 if side == "top" else 0.02))
    text.GetPositionCoordinate().SetCoordinateSystemToNormalizedViewport()
    text.prop.color, text.prop.font_size, text.prop.justification_vertical = colour, 15, side
    text.prop.SetLineSpacing(1.25)
    _set_font(text.prop, str(MONO))
    renderer.add_actor(text, name=side, render=False)


def _set_font(text: vtkTextProperty, file: str = str(REGULAR)) -> None:
    """VTK's own fonts lack many letters."""
    text.SetFontFamily(VTK_FONT_FILE)
    text.SetFontFile(file)
