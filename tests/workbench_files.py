"""Files that a user might open in the workbench."""

HOUSE_RULES = """
format = 1
id = "house"
title = { en = "House <b>manual</b>", ja = "社内要領" }
extends = "jssc-1994"

[[checks]]
id = "minimum-flange"
kind = "split-tee"
title = "Least flange"
clause = "Manual 4.3"
require = "tee.flange_thickness >= 40 mm"
""".encode()

SCHEDULE = (
    "name,kind,rulesets,bolts.size,bolts.grade,bolts.count,bolts.pitch,bolts.end_distance,bolts.to_web_face,"
    "bolts.edge_distance,tee.flange_thickness,tee.web_thickness,tee.weld_leg,tee.steel,loads.tension\n"
    "横桁C1,split-tee,jssc-1994,M22,F10T,8,100,50,55,45,28,16,6,SM490Y,300\n"
    "横桁C2,split-tee,jssc-1994,M22,F10T,8,100,50,55,45,28,16,6,SM490Y,3000\n"
    "横桁C3,split-tee,jssc-1994,M22,F10T,8,100,50,55,45,-28,16,6,SM490Y,300\n"
).encode("cp932")

HANGER_PLUGIN = """
from typing import Annotated
from jointcheck import Joint, Measure, Quantity, Text, hookimpl, rule


class Hanger(Joint):
    KIND = "hanger"
    TITLE = Text("Hanger rod", ja="吊材")
    diameter: Annotated[Quantity, Measure("phi", Text("Rod diameter", ja="吊材の径"))]
    length: Annotated[Quantity, Measure("L", Text("Rod length", ja="吊材の長さ"))]


@rule("slenderness", Hanger, Text("Slenderness", ja="細長比"))
def slenderness(joint, calc):
    calc.require(joint.length <= 100 * joint.diameter)


@hookimpl
def jointcheck_kinds():
    return [Hanger]


@hookimpl
def jointcheck_checks():
    return [slenderness]
"""
HANGER_RULES = """
format = 1
id = "rods"
title = "Rod rules"

[[checks]]
use = "hanger.slenderness"
clause = "1.1"
"""
