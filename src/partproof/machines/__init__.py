"""The kinds of machine. Each sizes itself, and gives parts to verify and an assembly."""

from partproof.machines.aggregate_plant.machine import AggregatePlant
from partproof.machines.hammer_mill.machine import HammerMill
from partproof.machines.jaw_crusher.machine import JawCrusher
from partproof.machines.shear_shredder.machine import ShearShredder

KINDS = (AggregatePlant, HammerMill, JawCrusher, ShearShredder)
