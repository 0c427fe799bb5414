import dataclasses
import json

import pytest
from odd_shaft import CASE, ODD

import partproof as pp
from partproof.post.report import files
from partproof.post.report.options import ReportOptions
from partproof.workflows.api import verify


@dataclasses.dataclass
class Run:
    out: object
    result: pp.Result
    found: object
    hands: object

    @property
    def folder(self):
        return self.out / "results" / ODD

    @property
    def saved(self):
        return json.loads((self.folder / "result.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def odd_run(tmp_path_factory):
    """One coarse solve with both its reports, and what they were made from."""
    out, given, write = tmp_path_factory.mktemp("odd"), [], files.Outputs.write

    def watched(self, shape, found, *rest):
        given.extend((found, found.problem.hands))
        return write(self, shape, found, *rest)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(files.Outputs, "write", watched)
        return Run(out, verify(CASE, out, pp.Progress(), ReportOptions(pdf=True)), *given)
