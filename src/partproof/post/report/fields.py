"""The quadratic mesh with its nodal results, for ParaView and pyvista."""

from collections.abc import Mapping
from pathlib import Path

import meshio
import numpy as np

from partproof.analysis.assess.samples import nodal_samples
from partproof.analysis.assess.singular import covered
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.buckling.analysis import BucklingAnalysis
from partproof.analysis.fem.modes import Modes
from partproof.analysis.fem.tensors import principal, von_mises
from partproof.analysis.interface import Findings
from partproof.analysis.vibration.analysis import VibrationAnalysis
from partproof.model.arrays import norm
from partproof.model.mesh import Mesh

_HIGHEST_FACTOR = 1000  # stands in for the infinite safety factor of a point with no stress


def write_fields(stresses: Stresses, file: Path) -> None:
    """A node on the surface has one stress for each face that it lies on; it keeps the highest,
    and the least safety factor."""
    mesh = stresses.mesh
    samples, nodes = nodal_samples(mesh, stresses.field)
    order = np.lexsort((-von_mises(samples.stress), nodes))
    utilisation = np.zeros(len(mesh.points))
    np.maximum.at(utilisation, nodes, stresses.utilisation_at(samples).values)
    samples = samples[order[np.unique(nodes[order], return_index=True)[1]]]
    least, _, most = principal(samples.stress).T
    fields = {
        "displacement_mm": stresses.solution.displacement,
        "deflection_mm": norm(stresses.solution.displacement),
        "stress_mpa": samples.stress,
        "von_mises_mpa": von_mises(samples.stress),
        "max_principal_mpa": most,
        "min_principal_mpa": least,
        "safety_factor": 1 / utilisation.clip(min=1 / _HIGHEST_FACTOR),
        "singular": covered(stresses.edges, samples.points, samples.faces).astype(np.uint8),
    }
    _write(mesh, fields, file)


def mode_shapes(found: Findings) -> tuple[Modes | None, Modes | None]:
    """Those of vibration, and those of the load case that buckles first."""
    vibration = found.get(VibrationAnalysis)
    return vibration.modes if vibration else None, found[BucklingAnalysis].first_to_buckle


def write_modes(modes: Modes, file: Path) -> None:
    _write(modes.mesh, {f"mode_{n}": shape for n, shape in enumerate(modes.shapes, 1)}, file)


def _write(mesh: Mesh, fields: Mapping[str, np.ndarray], file: Path) -> None:
    """Such numbers hardly compress, and trying is slow. Seven digits of each take less room."""
    short = {name: v.astype(np.float32) if v.dtype == float else v for name, v in fields.items()}
    cells, solids = [("tetra10", mesh.tets.astype(np.int32))], mesh.tet_solid.astype(np.int32)
    meshio.Mesh(mesh.points, cells, short, {"solid": [solids]}).write(file, compression=None)
