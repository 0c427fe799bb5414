"""What `partproof check` says of a case, without solving it."""

from partproof.machines.sizing import Sized
from partproof.model.messages import msg
from partproof.model.units import figure


def describe_chain(sized: Sized) -> dict[str, list[str]]:
    """Every step that can be pinned or claimed, and what the sizing alone can already tell."""
    tables = {
        "steps": [
            f"{f'{step.id} = {figure(step.value)} {step.unit}'.strip():48}  {step.title}"
            + ", pinned" * step.overridden
            for step in sized.record.steps.values()
        ],
        msg("hand checks"): [
            msg(
                "{subject}: {safety_factor}, with {required:g} required",
                subject=each.subject,
                safety_factor=figure(each.safety_factor, 3),
                required=each.required,
            )
            for each in sized.record.checks
        ],
        "claims": [
            f"{each.id} = {each.claimed:.7g} {each.unit}".strip()
            + (
                ""
                if each.agrees
                else msg(", but your earlier values give {value}", value=figure(each.computed or 0))
            )
            for each in sized.claims
        ],
        "notes": sized.record.notes,
    }
    return {title: lines for title, lines in tables.items() if lines}
