"""One off-screen window for every picture. It uses VTK itself: importing pyvista's plotter and
opening a window for each would take longer than all the drawing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import vtkmodules.vtkRenderingOpenGL2  # noqa: F401  (registers the renderer)
from PIL import Image, ImageColor
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkDataArray, vtkLookupTable, vtkPoints, vtkUnsignedCharArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkRenderingCore import (
    vtkActor,
    vtkLight,
    vtkPolyDataMapper,
    vtkRenderer,
    vtkRenderWindow,
)

from partproof.model.arrays import Floats, Ints
from partproof.model.errors import RunError
from partproof.model.mesh import QUARTERS
from partproof.model.messages import msg
from partproof.post.imaging.style import INK, SCALE
from partproof.post.imaging.views import Camera

FINE = 2  # pictures are made this much too large and then reduced, which smooths their edges


@dataclass(frozen=True, eq=False)
class Lines:
    """`paths` are by line and point, and `width` is in pixels."""

    paths: Floats
    colour: str = INK
    width: float = 1.0
    opacity: float = 1.0


class FacetSurface:
    """Facets of three or of six nodes, by facet and node."""

    def __init__(self, points: Floats, normals: Floats) -> None:
        count, nodes, _ = points.shape
        pattern = QUARTERS if nodes == 6 else np.arange(3)[None]
        self._nodes = nodes
        self._data = _data(points)
        self._data.SetPolys(
            _cells((nodes * np.arange(count)[:, None, None] + pattern).reshape(-1, 3))
        )
        self._data.GetPointData().SetNormals(_array(normals.reshape(-1, 3), np.float32))

    def graded(self, shares: Floats) -> vtkActor:
        """In the colours of the scale, which runs from 0 to 1."""
        actor = self._actor(shares.ravel().astype(np.float32), ambient=0.66)
        table = vtkLookupTable()
        table.SetTable(numpy_to_vtk(SCALE, deep=True))
        actor.GetMapper().SetLookupTable(table)
        actor.GetMapper().InterpolateScalarsBeforeMappingOn()
        return actor

    def painted(self, colours: Sequence[str], choices: Ints) -> vtkActor:
        """Each facet in the colour of its number."""
        palette = np.array([ImageColor.getrgb(colour) for colour in colours], np.uint8)
        return self._actor(palette[choices].repeat(self._nodes, axis=0), ambient=0.62)

    def numbered(self, numbers: Ints) -> vtkActor:
        """Unlit, in colours that `Renderer.numbers` reads back."""
        digits = (numbers[:, None] >> np.array([0, 8, 16])).astype(np.uint8)
        actor = self._actor(digits.repeat(self._nodes, axis=0), ambient=1)
        actor.GetProperty().LightingOff()
        return actor

    def _actor(self, colours: np.ndarray, ambient: float) -> vtkActor:
        data = vtkPolyData()
        data.ShallowCopy(self._data)
        data.GetPointData().SetScalars(_array(colours, colours.dtype.type))
        actor = _actor(data)
        actor.GetProperty().SetAmbient(ambient)
        actor.GetProperty().SetDiffuse(0 if ambient == 1 else 1.05 - ambient)
        return actor


class Renderer:
    def __init__(self) -> None:
        self._renderer, self._window = vtkRenderer(), vtkRenderWindow()
        self._renderer.SetBackground(1, 1, 1)
        self._renderer.GetActiveCamera().ParallelProjectionOn()
        light = vtkLight()
        light.SetLightTypeToCameraLight()
        light.SetPosition(-0.3, 0.5, 1)
        self._renderer.AddLight(light)
        self._window.OffScreenRenderingOn()
        self._window.SetMultiSamples(0)
        self._window.AddRenderer(self._renderer)

    def warm_up(self) -> None:
        """OpenGL is slow to start and to compile its shaders, which a tiny picture makes it do."""
        corners, view = np.eye(3)[None], Camera(np.eye(3), np.zeros(3), 4, (8, 8))
        facet = FacetSurface(corners, corners)
        self.numbers(view, facet.numbered(np.zeros(1, int)))
        for solid in (facet.graded(np.zeros(3)), facet.painted([INK], np.zeros(1, int))):
            self.photograph(view, solid, [Lines(corners)])

    def photograph(self, view: Camera, solid: vtkActor, lines: Sequence[Lines] = ()) -> Image.Image:
        """FINE times the view's size."""
        lift = 1.5 / view.scale * view.toward  # keeps a line from flickering in its own surface
        drawn = [_line_actor(replace(e, paths=e.paths + lift)) for e in lines if len(e.paths)]
        return Image.fromarray(self._render(view, [solid, *drawn], FINE))

    def numbers(self, view: Camera, numbered: vtkActor, zoom: float = 1) -> Ints:
        """By row and column, the number of the facet seen there, or -1."""
        numbers = self._render(view, [numbered], zoom).astype(np.int32) @ [1, 1 << 8, 1 << 16]
        return np.where(numbers == (1 << 24) - 1, -1, numbers)

    def _render(self, view: Camera, actors: Sequence[vtkActor], zoom: float) -> np.ndarray:
        renderer, camera = self._renderer, self._renderer.GetActiveCamera()
        renderer.RemoveAllViewProps()
        for actor in actors:
            renderer.AddActor(actor)
        box = np.reshape(renderer.ComputeVisiblePropBounds(), (3, 2))
        reach = 1.1 * float(np.linalg.norm(np.abs(box - view.centre[:, None]).max(axis=1)))
        camera.SetFocalPoint(*view.centre)
        camera.SetPosition(*view.centre + 2 * reach * view.toward)
        camera.SetViewUp(*view.frame[1])
        camera.SetClippingRange(2 * reach - min(reach, view.ahead), 3 * reach)
        camera.SetParallelScale(view.size[1] / 2 / view.scale)
        width, height = (round(zoom * side) for side in view.size)
        self._window.SetSize(width, height)
        self._window.Render()
        pixels = vtkUnsignedCharArray()
        self._window.GetPixelData(0, 0, width - 1, height - 1, 1, pixels, 0)
        if pixels.GetNumberOfTuples() != width * height:
            raise RunError(msg("nothing was rendered"))
        return np.array(vtk_to_numpy(pixels).reshape(height, width, 3)[::-1])


def _line_actor(lines: Lines) -> vtkActor:
    count, length, _ = lines.paths.shape
    data = _data(lines.paths)
    data.SetLines(_cells(np.arange(count * length).reshape(count, length)))
    actor = _actor(data)
    look = actor.GetProperty()
    look.LightingOff()
    look.SetColor(*np.array(ImageColor.getrgb(lines.colour)) / 255)
    look.SetLineWidth(FINE * lines.width)
    look.SetOpacity(lines.opacity)
    actor.ForceOpaqueOn()  # blends it as it is drawn, without the slow pass for translucent things
    return actor


def _actor(data: vtkPolyData) -> vtkActor:
    mapper, actor = vtkPolyDataMapper(), vtkActor()
    mapper.SetInputData(data)
    actor.SetMapper(mapper)
    return actor


def _data(points: Floats) -> vtkPolyData:
    data, own = vtkPolyData(), vtkPoints()
    own.SetData(_array(points.reshape(-1, 3), np.float64))
    data.SetPoints(own)
    return data


def _cells(corners: Ints) -> vtkCellArray:
    cells = vtkCellArray()
    cells.SetData(corners.shape[1], numpy_to_vtkIdTypeArray(corners.astype(np.int64).ravel(), True))
    return cells


def _array(values: np.ndarray, kind: type) -> vtkDataArray:
    array: vtkDataArray = numpy_to_vtk(np.ascontiguousarray(values, kind), deep=True)
    return array
