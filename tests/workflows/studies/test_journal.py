from partproof._runtime.translation import translator
from partproof.model.messages import joined, msg
from partproof.workflows.studies.journal import Journal
from partproof.workflows.studies.margins import Check
from partproof.workflows.studies.rows import Solved

FINDING = msg("The deflection is {found} mm, with a limit of {limit:g} mm", found="0.5", limit=1)
SOLVED = Solved(
    {"verdict": "pass", "mass_kg": 2.5, "cost": None, "reasons": joined([FINDING], " ")},
    {"deflection": Check(2.0, FINDING)},
)


def test_a_design_that_is_reused_can_still_be_translated(tmp_path):
    Journal(tmp_path).keep("a", SOLVED)
    found = Journal(tmp_path).find("a")
    assert found == SOLVED
    for text in (found.reasons, found.checks["deflection"].finding):
        assert translator("es")(text) == "La deflexión es 0.5 mm, con un límite de 1 mm"


def test_a_design_that_is_absent_or_damaged_is_not_found(tmp_path):
    (journal := Journal(tmp_path)).keep("a", SOLVED)
    [file] = (tmp_path / ".designs").iterdir()
    file.write_bytes(file.read_bytes()[:100])
    assert (journal.find("a"), journal.find("b"), Journal(None).find("a")) == (None, None, None)
