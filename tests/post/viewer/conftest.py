import pytest
from specimens import block, case_of

import partproof as pp


@pytest.fixture(scope="session")
def run(tmp_path_factory):
    """A clamped bar, 120 x 20 x 10. Away from its root, σxx = -10 + 6 z and nothing else."""
    case = case_of(
        block(120),
        [pp.Fixed("root")],
        [pp.Pressure("tip", 10), pp.Moment("tip", (0, 1e4, 0))],
        name="eje ñ $x$",
        mesh=pp.MeshSettings(refine=False, size=8),
        analysis=pp.Analysis(modes=2, buckling=1),
    )
    out = tmp_path_factory.mktemp("out")
    return pp.run(case, out), out / "results" / case.name
