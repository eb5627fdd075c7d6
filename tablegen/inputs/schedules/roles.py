"""What the heading of a column says it is for."""

import re

from tablegen.files.headings import heading, in_brackets
from tablegen.files.sheet import Cell
from tablegen.files.units import FORCE, MOMENT, STRESS, find_unit
from tablegen.files.vocabulary import Vocabulary
from tablegen.model.errors import choose

SPELLINGS = {
    "mark": "mark (piece|beam|member)mark beam member connection conn id label name tag "
    "(beam|member)(no|number)",
    "story": "stor(e)?y level floor(type|level)?",
    "case": "case loadcase lc combo combination loadcombination loadcombo comb outputcase loadtype "
    "loadcasecombo",
    "case type": "casetype",
    "step type": "steptype",
    "p": "p pu pa load force resultant",
    "shear": "shear shearforce v vu va vy v2 reactions? rxn endreaction r ru ra",
    "axial": "axial axialforce axialload ax n nu na h hu ha tu ta tension horizontal",
    "compression": "compression",
    "px": "px fx",
    "py": "py fy",
    "moment": "m mu ma mz m3 moment bendingmoment",
    "ex": "ex e ecc eccentricity extocentroid",
    "ex to first line": "a e1 ex1",
    "angle": "angle theta θ deg degrees loadangle inclination",
    "table": "table connectiontype standard",
    "max rows": "maxrows maximumrows rowsmax",
    "max height": "maxheight maximumheight heightmax maxdepth",
    "size": "(beam|member)?(size|section|shape) designsection profile",
    "cope": "(top|is)?coped?",
    "bottom cope": "(bottom|bot|btm)coped?",
}
ROLES = (*SPELLINGS, "station", "end", "out of plane")  # those three come only from a layout
OTHER_NAMES = {"m": "moment", "ex from line": "ex to first line"}
LOADS = ("p", "shear", "axial", "compression", "px", "py", "moment")
FORMS = ({"p", "angle"}, {"shear", "axial", "compression"}, {"px", "py"})  # of giving a force
UNIT_OF = {
    **dict.fromkeys(LOADS, "{force}"),
    **dict.fromkeys(("ex", "ex to first line", "max height"), "{name}"),
    "moment": "{moment}",
    "angle": "deg",
}

ENDS = frozenset("left right start end near far i j lt rt".split())
CASES = frozenset("dead live snow wind seismic dl ll sdl sl wl".split())
_QUALIFIERS = frozenset(
    "load loads force forces beam design required applied max maximum min minimum total bending "
    "factored ultimate lrfd asd service unfactored working".split()
)
_HEADINGS = Vocabulary(SPELLINGS, _QUALIFIERS | ENDS | CASES)

_IN_BRACKETS = {
    **dict.fromkeys(("axial", "tension", "t", "horizontal", "nu", "na"), "axial"),
    **dict.fromkeys(("compression", "c"), "compression"),
    **dict.fromkeys(("shear", "vu", "va"), "shear"),
    **dict.fromkeys(("moment", "mu", "ma"), "moment"),
}
_PUSH_IS_POSITIVE = re.compile(r"(?<![a-z])(c|compression)\+|(?<![a-z])\+ ?(c|compression)\b")
_ALSO_FITS = {"px": {"axial", "compression"}, "py": {"shear"}, "axial": {"compression"}}

# Words by which a column that has no role is plainly a result, plainly no load, or a load.
_RESULTS = re.compile(r"capacit|strength|resist|avail|allow|ratio|util|check|unity|dcr|phi|[φϕΩω]")
_DEMANDS = frozenset("min minimum reqd req".split())
_NO_LOADS = frozenset(
    "span length len size depth width thickness weight wt mass level elevation elev floor story "
    "storey x y z coordinate coord count qty quantity number no num studs camber bolts rows lines "
    "id index node joint grid rev revision sheet page date spacing pitch gage diameter dia area "
    "slope deflection station item step element line sequence seq phase detail notes note".split()
)
_PLACE_A_LOAD = frozenset("arm lever ecc eccentricity angle".split())
_LIMITS = frozenset("max maximum limit".split())
_LOAD_WORDS = frozenset(
    "t tf pz fz vz vx mx my v3 m2 torsion torque transfer drag uplift lateral thrust collector "
    "nmax maxn hmax maxh".split()
)


def role_named(name: object) -> str:
    """Gives the role that a user has named, in a flag or a key."""
    spelled = " ".join(str(name).lower().replace("_", " ").split())
    return choose(OTHER_NAMES.get(spelled, spelled), ROLES, "role")


def role_of(title: Cell) -> str | None:
    """Gives the role that a heading names. Its brackets may say which force it is: "P (axial)"."""
    role = _by_its_name(title)
    if role not in LOADS:
        return role
    inside = " ".join(in_brackets(title)).lower()
    said = {_IN_BRACKETS[word] for word in re.findall("[a-z]+", inside) if word in _IN_BRACKETS}
    only_pushes = said == {"compression"} and "-" not in inside
    if role in ("p", "axial") and (only_pushes or _PUSH_IS_POSITIVE.search(inside)):
        return "compression"
    if role == "p" and said:
        role = min(said - {"compression"}, default="axial")
    return role if said <= {role, *_ALSO_FITS.get(role, ())} else None


def _by_its_name(title: Cell) -> str | None:
    """Reads a heading as a whole, or else by words that agree: "Factored end shear Vu"."""
    if isinstance(title, str) and re.search("first|1st", title, re.IGNORECASE):
        return "ex to first line" if re.search("line|bolt|row", title, re.IGNORECASE) else None
    if role := _HEADINGS.meaning(title):
        return None if role in LOADS and _dimension(title) == STRESS else role
    words = set(heading(title).words)
    meant = _HEADINGS.meanings_of_words(title)
    if words - _QUALIFIERS - ENDS in ({"a"}, {"e"}, {"n", "max"}, {"h", "max"}):
        return None  # "End A" and "Load E" are no distances
    if meant == {"story"}:  # "Load level"
        return None
    if meant == {"mark"} and "load" in words:  # "Load name"
        return "case"
    if meant in ({"axial", "p"}, {"shear", "p"}):  # "Axial Pu"
        meant.remove("p")
    if not meant and {"load", "force"} & words:
        return "p"
    return meant.pop() if len(meant) == 1 else None


def _dimension(title: Cell) -> str | None:
    unit = find_unit(heading(title).unit or "")
    return unit.dimension if unit else None


def is_a_result(title: Cell) -> bool:
    """Whether a heading names a strength or a ratio. One that is required is a load."""
    name, _, words = heading(title)
    is_a_demand = "required" in name or not _DEMANDS.isdisjoint(words)
    return bool(_RESULTS.search(name)) and not is_a_demand


def sounds_like(title: Cell) -> str | None:
    """Gives FORCE or MOMENT, where the words of a heading speak of one."""
    words = set(heading(title).words)
    meant = {_HEADINGS.named(word) for word in words if len(word) > 1 or len(words) == 1}
    if "moment" in meant or words & {"mx", "my", "m2", "torsion", "torque"}:
        return MOMENT
    is_load = meant.intersection(LOADS) or words & (_LOAD_WORDS | CASES)
    return FORCE if is_load and "factor" not in words else None


def is_plainly_no_load(title: Cell) -> bool:
    """Whether a heading names a result, or a span, size, weight, level, coordinate or count."""
    if is_a_result(title) or title == "#" or _dimension(title) == STRESS:
        return True
    words = set(heading(title).words)
    if sounds_like(title) or (
        _dimension(title) in (FORCE, MOMENT) and not words & {"weight", "wt"}
    ):
        return False
    if words & _PLACE_A_LOAD or (words & _LIMITS and not words & {"deflection", "span"}):
        return False
    is_a_name = role_of(title) in ("mark", "case", "story", "size")
    return is_a_name or bool(words & _NO_LOADS) or heading(title).name in ("uniquename", "guid")
