"""Words for the names in a case file and in the ids of steps.

An outside package's own names are not listed here. They are shown as they are spelt, with spaces.
"""

from typing import Any

from partproof.model.messages import msg_in
from partproof.model.supports import Support
from partproof.post.content.key_labels import KEYS

_SUPPORTS: dict[str, str] = {
    "fixed": msg_in("kind", "fixed support"),
    "sliding": msg_in("kind", "sliding support"),
    "bearing": msg_in("kind", "bearing support"),
    "pin": msg_in("kind", "pin support"),
    "simple": msg_in("kind", "simple support"),
    "spring": msg_in("kind", "spring support"),
}
_KINDS: dict[str, str] = {
    "force": msg_in("kind", "force"),
    "moment": msg_in("kind", "moment"),
    "pressure": msg_in("kind", "pressure"),
    "bearing": msg_in("kind", "bearing load"),
    "gravity": msg_in("kind", "gravity"),
    "spin": msg_in("kind", "spin"),
    "impact": msg_in("kind", "impact"),
    "shaft": msg_in("kind", "shaft"),
    "disc": msg_in("kind", "disc"),
    "cutter-disc": msg_in("kind", "cutter disc"),
    "hammer": msg_in("kind", "hammer"),
    "plate": msg_in("kind", "plate"),
    "jaw-plate": msg_in("kind", "jaw plate"),
    "chassis": msg_in("kind", "chassis"),
    "solid": msg_in("kind", "solid"),
    "step": msg_in("kind", "step"),
    "script": msg_in("kind", "script"),
    "square": msg_in("kind", "square"),
    "rectangular": msg_in("kind", "rectangular"),
    "angle": msg_in("kind", "angle"),
    "channel": msg_in("kind", "channel"),
    "i": msg_in("kind", "i"),
    "aggregate-plant": msg_in("kind", "aggregate plant"),
    "hammer-mill": msg_in("kind", "hammer mill"),
    "jaw-crusher": msg_in("kind", "jaw crusher"),
    "shear-shredder": msg_in("kind", "shear shredder"),
}
_CHOICES: dict[str, str] = {
    "steady": msg_in("choice", "steady"),
    "pulsating": msg_in("choice", "pulsating"),
    "reversed": msg_in("choice", "reversed"),
    "goodman": msg_in("choice", "goodman"),
    "soderberg": msg_in("choice", "soderberg"),
    "gerber": msg_in("choice", "gerber"),
    "asme-elliptic": msg_in("choice", "asme-elliptic"),
    "polished": msg_in("choice", "polished"),
    "ground": msg_in("choice", "ground"),
    "machined": msg_in("choice", "machined"),
    "cold-drawn": msg_in("choice", "cold-drawn"),
    "hot-rolled": msg_in("choice", "hot-rolled"),
    "forged": msg_in("choice", "forged"),
    "bending": msg_in("choice", "bending"),
    "axial": msg_in("choice", "axial"),
    "natural": msg_in("choice", "natural"),
    "crushed": msg_in("choice", "crushed"),
}
_ELEMENTS: dict[str, str] = {
    "anchor": msg_in("element", "Anchor"),
    "balance": msg_in("element", "Balance"),
    "bearing": msg_in("element", "Bearing"),
    "belts": msg_in("element", "Belts"),
    "bush": msg_in("element", "Bush"),
    "casing": msg_in("element", "Casing"),
    "chain": msg_in("element", "Chain"),
    "chamber": msg_in("element", "Chamber"),
    "chassis": msg_in("element", "Chassis"),
    "concept": msg_in("element", "Concept"),
    "cone": msg_in("element", "Cone"),
    "coupling": msg_in("element", "Coupling"),
    "coupling_key": msg_in("element", "Coupling key"),
    "cut": msg_in("element", "Cut"),
    "disc": msg_in("element", "Disc"),
    "drawback": msg_in("element", "Drawback"),
    "feed_conveyor": msg_in("element", "Feed conveyor"),
    "fit": msg_in("element", "Fit"),
    "flywheel": msg_in("element", "Flywheel"),
    "frame": msg_in("element", "Frame"),
    "frame_bearing": msg_in("element", "Frame bearing"),
    "gear": msg_in("element", "Gear"),
    "gear_key": msg_in("element", "Gear key"),
    "grinding": msg_in("element", "Grinding"),
    "hammer": msg_in("element", "Hammer"),
    "hopper": msg_in("element", "Hopper"),
    "hopper_frame": msg_in("element", "Hopper frame"),
    "inner_bearing": msg_in("element", "Inner bearing"),
    "jam": msg_in("element", "Jam"),
    "jaw": msg_in("element", "Jaw"),
    "key": msg_in("element", "Key"),
    "machine": msg_in("element", "Machine"),
    "motor": msg_in("element", "Motor"),
    "outer_bearing": msg_in("element", "Outer bearing"),
    "oversize_conveyor": msg_in("element", "Oversize conveyor"),
    "pin": msg_in("element", "Pin"),
    "pitman": msg_in("element", "Pitman"),
    "pitman_bearing": msg_in("element", "Pitman bearing"),
    "product_conveyor": msg_in("element", "Product conveyor"),
    "pull": msg_in("element", "Pull"),
    "pulley": msg_in("element", "Pulley"),
    "return_conveyor": msg_in("element", "Return conveyor"),
    "road": msg_in("element", "Road"),
    "rotor": msg_in("element", "Rotor"),
    "rotor_key": msg_in("element", "Rotor key"),
    "screen": msg_in("element", "Screen"),
    "screen_bearing": msg_in("element", "Screen bearing"),
    "screen_belts": msg_in("element", "Screen belts"),
    "screen_key": msg_in("element", "Screen key"),
    "screen_motor": msg_in("element", "Screen motor"),
    "screen_shaft": msg_in("element", "Screen shaft"),
    "shaft": msg_in("element", "Shaft"),
    "side_plate": msg_in("element", "Side plate"),
    "side_wall": msg_in("element", "Side wall"),
    "spacer": msg_in("element", "Spacer"),
    "spring": msg_in("element", "Spring"),
    "sprocket_key": msg_in("element", "Sprocket key"),
    "stand": msg_in("element", "Stand"),
    "start": msg_in("element", "Start"),
    "statics": msg_in("element", "Statics"),
    "support": msg_in("element", "Support"),
    "toggle": msg_in("element", "Toggle"),
    "tooth": msg_in("element", "Tooth"),
    "wall": msg_in("element", "Wall"),
    "weight": msg_in("element", "Weight"),
}


def key_label(key: str) -> str:
    return KEYS.get(key) or _spaced(key).capitalize()


def kind_label(record: Any) -> str:
    """Of a class. A bearing may be a support or a load, so each says which."""
    known = _SUPPORTS if issubclass(record, Support) else _KINDS
    return known.get(record.kind) or _spaced(record.kind)


def choice_label(choice: str) -> str:
    return _CHOICES.get(choice, choice)


def element_label(key: str) -> str:
    """Of the first part of a machine's step id."""
    return _ELEMENTS.get(key) or _spaced(key).capitalize()


def _spaced(name: str) -> str:
    return name.replace("_", " ").replace("-", " ")
