"""The window: the part on the right, and its words on the left."""

import io

import numpy as np
import pyvista as pv
from PIL import Image
from vtkmodules.vtkRenderingCore import vtkCellPicker

from partproof._runtime.translation import translator
from partproof.model.arrays import Floats, norm
from partproof.model.errors import RunError
from partproof.model.messages import msg
from partproof.model.presentation import translated
from partproof.model.viewing import Viewing
from partproof.post.imaging.style import FAINT, INK, MARK
from partproof.post.imaging.views import Camera, exaggeration, facing
from partproof.post.viewer import panel
from partproof.post.viewer.body import ClipPlane, Values, values_at
from partproof.post.viewer.displays import Display, displays_of
from partproof.post.viewer.saved import Saved
from partproof.post.viewer.stage import draw_flag, draw_part, draw_text
from partproof.post.viewer.state import State

_PANEL, _WIDTH, _HEIGHT = 370, 910, 760
_CLICK = 4  # pixels: a press that moves farther is a drag
_WITHOUT_SCREEN = ("vtkEGLRenderWindow", "vtkOSOpenGLRenderWindow")


class Window:
    """`surface` is the part as drawn, `scale` its exaggeration, and `probe` what was last read."""

    def __init__(self, saved: Saved, viewing: Viewing, *, on_screen: bool) -> None:
        self.saved, self.displays, self.translate = (
            saved,
            displays_of(saved),
            translator(viewing.lang),
        )
        self.state = State(viewing.field or saved.choices[0], viewing.deformed, help=on_screen)
        self.probe: Values | None = None
        self.plotter = pv.Plotter(
            off_screen=not on_screen,
            notebook=False,
            window_size=[_PANEL + _WIDTH, _HEIGHT],
            shape=(1, 2),
            col_weights=[_PANEL, _WIDTH],
            border=False,
            title=f"partproof: {saved.presentation.name}",
        )
        if on_screen and type(self.plotter.render_window).__name__ in _WITHOUT_SCREEN:
            raise RunError(msg("there is no display"))
        self.words, self.stage = self.plotter.renderers[0], self.plotter.renderers[1]
        self.words.set_background("#f1f3f6")
        self.words.InteractiveOff()
        self.plotter.subplot(0, 1)
        self.stage.add_axes(color=INK, viewport=(0.88, 0, 1, 0.2))
        self._home = self._first_view()
        self._go_home()
        self._pressed = np.zeros(2)
        self._listen()
        self._change(viewing.section or "")

    @property
    def display(self) -> Display:
        return self.displays(self.state.choice)

    def show(self) -> None:
        self.plotter.show()

    def png(self) -> bytes:
        file = io.BytesIO()
        Image.fromarray(np.asarray(self.plotter.screenshot())).save(file, "PNG")
        return file.getvalue()

    def _listen(self) -> None:
        events = self.plotter.iren
        assert events
        # VTK and pyvista have keys of their own, such as 3 for a stereo picture.
        events.clear_key_event_callbacks()
        events.interactor.RemoveObservers("CharEvent")
        events.add_observer("KeyPressEvent", lambda *_: self._on_key(events.interactor.GetKeySym()))
        events.add_observer(
            "LeftButtonPressEvent", lambda *_: self._on_press(events.get_event_position())
        )
        events.add_observer(
            "LeftButtonReleaseEvent", lambda *_: self._on_release(events.get_event_position())
        )

    def _on_key(self, symbol: str | None) -> None:
        key = (symbol or "").lower()
        if key in ("q", "escape") and self.plotter.iren:
            self.plotter.iren.terminate_app()
        elif key == "r":
            self._go_home()
            self.plotter.render()
        else:
            self._change(key)

    def _on_press(self, pixel: tuple[int, int]) -> None:
        self._pressed = np.array(pixel, float)

    def _on_release(self, pixel: tuple[int, int]) -> None:
        if norm(pixel - self._pressed) > _CLICK:
            return
        picker = vtkCellPicker()
        picker.SetTolerance(1e-6)
        self.probe = None
        if picker.Pick(*pixel, 0, self.stage):
            point = np.array(picker.GetPickPosition())
            self.probe = values_at(self.surface, picker.GetCellId(), point)
        self._draw_words()

    def _change(self, key: str) -> None:
        """With no key, it draws the part as it is."""
        before, body = self.state, self.display.body
        bounds = np.reshape(body.grid.bounds, (3, 2)).T
        cut = self._cut_across("xyz".index(key), bounds) if key in ("x", "y", "z") else None
        self.state = before.after(key, self.saved.choices, bounds, cut)
        if self.state == before and key:
            return
        if self.display.body is not body or self.state.section != before.section:
            self.probe = None
        self._draw_part()
        self._draw_words()

    def _cut_across(self, axis: int, bounds: Floats) -> ClipPlane:
        """Through the probe if it is inside, or else the middle; open toward the viewer."""
        low, high = bounds[:, axis]
        level = middle = (low + high) / 2
        if self.probe and abs(self.probe["place"][axis] - middle) < 0.49 * (high - low):
            level = self.probe["place"][axis]
        return ClipPlane(axis, float(level), -1 if self.stage.camera.direction[axis] > 0 else 1)

    def _draw_part(self) -> None:
        display, state = self.display, self.state
        body, self.scale = display.body, 0.0
        if state.deformed or display.is_mode:
            corners = body.triangles
            usual = exaggeration(body.skin.points[corners], body.skin[display.motion][corners])
            self.scale = state.boost * (usual if display.is_mode else max(1, usual))
        self.surface, edges = body.cut(state.section), body.sharp_edges(state.section)
        for each in (self.surface, edges):
            if each.n_points:
                each.points += self.scale * each[display.motion]
        self._beyond = draw_part(
            self.plotter, self.surface, edges, display, self.translate(display.field.title)
        )
        peak = None
        if display.at is not None and not (state.section and state.section.removes(display.at)):
            peak = display.at + self.scale * body.grid[display.motion][body.nearest(display.at)]
        draw_flag(self.stage, "peak", peak, self.translate(display.field.label), MARK)
        self.stage.reset_camera_clipping_range()

    def _draw_words(self) -> None:
        display, probed = self.display, None
        lines = panel.status(self.saved.presentation, display, self.scale, self.state.section)
        if self._beyond:
            lines.append(msg("Pink is the false stress of a singular edge, beyond the scale."))
        if self.probe:
            lines += ["", *panel.reading(self.probe, display)]
            probed = self.probe["place"] + self.scale * self.probe[display.motion]
        draw_flag(self.stage, "probe", probed, self.translate(msg("probe")), INK)
        keys = panel.keys(self.saved.choices) if self.state.help else []
        self.lines = translated(lines, self.translate)
        draw_text(self.words, "top", panel.as_text(self.lines), INK)
        draw_text(self.words, "bottom", panel.as_text(translated(keys, self.translate)), FAINT)
        self.plotter.render()

    def _first_view(self) -> Camera:
        display = self.display
        skin = display.body.skin
        point = skin.points[0] if display.at is None else display.at
        triangles = np.array(skin.points[display.body.triangles])
        near = triangles[norm(triangles - point).min(axis=1).argsort()[:6]]
        normal = np.cross(near[:, 1] - near[:, 0], near[:, 2] - near[:, 0])
        size = np.sqrt(norm(normal).mean())
        frame = facing(point, normal.mean(axis=0) / size**2, triangles, size / 2)
        return Camera.fitting(np.array(skin.points), frame, (_WIDTH, _HEIGHT), 110, crop=False)

    def _go_home(self) -> None:
        view, away = self._home, 3 * self.display.body.size
        self.stage.camera_position = np.array(
            [view.centre + away * view.toward, view.centre, view.frame[1]]
        )
        self.stage.enable_parallel_projection()
        self.stage.camera.parallel_scale = _HEIGHT / 2 / view.scale
        self.stage.reset_camera_clipping_range()
