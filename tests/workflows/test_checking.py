import partproof as pp
from partproof.machines.sizing import size
from partproof.workflows.checking import check


def test_a_machines_assumptions_are_listed_apart_from_its_other_steps():
    steps = size(pp.load("clay-hammer-mill")).record.steps.values()
    first = next(step for step in steps if step.assumed and not step.unit)
    tables = check(pp.load("clay-hammer-mill", {f"overrides.{first.id}": first.value}))
    for title, assumed in (("assumptions", True), ("steps", False)):
        ids = [line.partition(" = ")[0] for line in tables[title]]
        assert ids == [step.id for step in steps if step.assumed == assumed]
    [line] = [line for line in tables["assumptions"] if line.startswith(f"{first.id} = ")]
    assert line.endswith(f"{first.title}, overridden")
