"""The kinds of part. CadQuery takes seconds to import, so each imports it only to build."""

from partproof.parts.chassis.features import Feet, Member, Pad, Table, Welds
from partproof.parts.chassis.part import Chassis
from partproof.parts.chassis.profiles import AngleBar, Channel, IBeam, RectangularTube, SquareTube
from partproof.parts.cutter_disc.parameters import Inserts
from partproof.parts.cutter_disc.part import CutterDisc
from partproof.parts.disc.features import Belts, Hub, Pins, Rim
from partproof.parts.disc.part import Disc
from partproof.parts.hammer.parameters import Steps
from partproof.parts.hammer.part import Hammer
from partproof.parts.hub import HubKeyway
from partproof.parts.imported import Solid, StepFile
from partproof.parts.jaw_plate.features import Backing, Bolts, Ribs, Teeth
from partproof.parts.jaw_plate.part import JawPlate
from partproof.parts.plate.features import BoltHoles, Bore, Stiffener
from partproof.parts.plate.part import Plate
from partproof.parts.script import Script
from partproof.parts.shaft.features import Groove, Keyway, Segment
from partproof.parts.shaft.part import Shaft

KINDS = (Chassis, CutterDisc, Disc, Hammer, JawPlate, Plate, Script, Shaft, StepFile)

__all__ = [
    "KINDS",
    "AngleBar",
    "Backing",
    "Belts",
    "BoltHoles",
    "Bolts",
    "Bore",
    "Channel",
    "Chassis",
    "CutterDisc",
    "Disc",
    "Feet",
    "Groove",
    "Hammer",
    "Hub",
    "HubKeyway",
    "IBeam",
    "Inserts",
    "JawPlate",
    "Keyway",
    "Member",
    "Pad",
    "Pins",
    "Plate",
    "RectangularTube",
    "Ribs",
    "Rim",
    "Script",
    "Segment",
    "Shaft",
    "Solid",
    "SquareTube",
    "StepFile",
    "Steps",
    "Stiffener",
    "Table",
    "Teeth",
    "Welds",
]
