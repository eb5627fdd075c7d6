"""The vocabulary of headings: what each says that its column is for."""

import re
from collections.abc import Iterator, Sequence

from tablegen.files.headings import heading, in_brackets
from tablegen.files.sheet import Cell
from tablegen.files.units import FORCE, MOMENT, STRESS, Unit, find_unit
from tablegen.files.vocabulary import Vocabulary
from tablegen.inputs.basis import BASIS_WORDS, is_factored
from tablegen.model.errors import choose

SPELLINGS = {
    "mark": "mark (piece|beam|member|conn|connection)(mark|no|number|id)? id label name tag",
    "story": "stor(e)?y level floor(type|level)?",
    "case": "case loadcase lc combo combination loadcombination loadcombo comb outputcase loadtype "
    "loadcasecombo",
    "case type": "casetype",
    "step type": "steptype",
    "p": "p pu pa load force resultant",
    "shear": "shear shearforce v vu va vf ved vy v2 reactions? rxn endreaction r ru ra rf",
    "axial": "axial axialforce axialload ax n nu na nf ned h hu ha tu ta tension horizontal",
    "compression": "compression",
    "px": "px fx",
    "py": "py fy",
    "moment": "m mu ma mf med mz m3 moment bendingmoment",
    "ex": "ex e ecc eccentricity extocentroid",
    "ex to first line": "a e1 ex1 (e|ex|a|ecc|eccentricity|dist|distance)?(to|from)?(the)?"
    "(first|1st)(bolt)?(line|row|bolt)(ofbolts)?",
    "angle": "angle theta θ deg degrees loadangle inclination",
    "table": "table connectiontype standard",
    "max rows": "maxrows maximumrows rowsmax",
    "max height": "maxheight maximumheight heightmax maxdepth",
    "size": "(beam|member)?(size|section|shape) designsection sectionshape profile",
    "cope": "(top|is)?(coped?|notch|notched)",
    "bottom cope": "(bottom|bot|btm)(coped?|notch)",
    "support": "support(s|ing|edby|edon)?(member|beam|girder|size|section)? frames?(in)?to",
    "span": "(beam|member)?span",
    "remark": "remarks? notes? comments?",
}
# No heading gives these: they come from the cells, a program's layout or the user.
ROLES = (*SPELLINGS, "station", "end", "element", "part", "out of plane", "case of force", "units")
OTHER_NAMES = {"m": "moment", "ex from line": "ex to first line"}
LOADS = ("p", "shear", "axial", "compression", "px", "py", "moment")
SHEARS = ("p", "shear", "py")
ARMS = ("ex", "ex to first line")
OF_AN_END = ("cope", "bottom cope", "support")
FORMS = ({"p", "angle"}, {"shear", "axial", "compression"}, {"px", "py"})  # of giving a force
UNIT_OF = {
    **dict.fromkeys((*LOADS, "part"), "{force}"),
    **dict.fromkeys((*ARMS, "max height"), "{name}"),
    "moment": "{moment}",
    "angle": "deg",
}

ENDS = frozenset("left right start end near far i j lt rt".split())
CASES = frozenset("dead live snow wind seismic dl ll sdl sl wl".split())
_EXTENTS = frozenset("max maximum min minimum total".split())
_QUALIFIERS = frozenset("load loads force forces beam design required applied bending".split())
_QUALIFIERS |= _EXTENTS | BASIS_WORDS
_HEADINGS = Vocabulary(SPELLINGS, _QUALIFIERS | ENDS | CASES)
_IN_BRACKETS = {
    **dict.fromkeys(("axial", "tension", "t", "horizontal", "nu", "na"), "axial"),
    **dict.fromkeys(("compression", "c"), "compression"),
    **dict.fromkeys(("shear", "vu", "va"), "shear"),
    **dict.fromkeys(("moment", "mu", "ma"), "moment"),
}
_PUSH_IS_POSITIVE = re.compile(r"(?<![a-z])(c|compression)\+|(?<![a-z])\+ ?(c|compression)\b")
_ALSO_FITS = {"px": {"axial", "compression"}, "py": {"shear"}, "axial": {"compression"}}
_EITHER_WAY = re.compile(
    r"±|\+ ?/? ?[-−]|[-−] ?/ ?\+|\b(t|tension) ?(/|or) ?(c|comp\w*)\b(?![-+])|\bc/t\b",
    re.IGNORECASE,
)
_AN_END = re.compile(r"(\b|(?<=^[rv])|(?<=^[rv][uf]))(1|2|a|b|l|r|i|j|left|right|start|end)\b")
_A_TOTAL = re.compile(r"(?i)(total|[\d. ]*dl? ?\+[\d. ]*ll?) ?([(\[].*)?")  # beside its parts
_OTHER_END = {"1": "2", "a": "b", "l": "r", "i": "j", "left": "right", "start": "end"}

# These lists clear nothing. They say only that a layout may not propose to ignore a column.
_LOAD_WORDS = frozenset(
    "t tf pz fz vz vx mx my v3 m2 torsion torque transfer drag uplift lateral thrust collector "
    "nmax maxn hmax maxh".split()
)
_NO_LOAD = re.compile(
    r"\b(capacity|strength|resistance|available|allowable|ratio|utili[sz]ation|check|unity|dcr"
    r"|weight|wt|factor|studs?|bolts|[vrm][rnc]|[vnm]rd)\b|\bphi|[φϕΩω]"
)
_A_DEMAND = re.compile(r"\b(min|minimum|req|reqd|required)\b")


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
    if role := _HEADINGS.meaning(title):
        return None if role in LOADS and _dimension(title) == STRESS else role
    words = heading(title).words
    if (role := _HEADINGS.named("".join(word for word in words if word not in ENDS))) in OF_AN_END:
        return role
    meant = _HEADINGS.meanings_of_words(title)
    if set(words) - _QUALIFIERS - ENDS in ({"a"}, {"e"}, {"n", "max"}, {"h", "max"}):
        return None  # "End A" and "Load E" are no distances
    if meant == {"story"}:  # "Load level"
        return None
    if meant == {"mark"} and "load" in words:  # "Load name"
        return "case"
    if meant in ({"axial", "p"}, {"shear", "p"}):  # "Axial Pu"
        meant.remove("p")
    is_a_total = _dimension(title) == FORCE and {"factored", "ultimate"}.intersection(words)
    if not meant and ({"load", "force"}.intersection(words) or is_a_total):
        return "p"
    return meant.pop() if len(meant) == 1 else None


def roles_in(titles: Sequence[str]) -> list[tuple[str | None, str]]:
    """Gives the role of each heading in a row, and the beam's end that it names, if any.

    R1 or "End A (k)" is a reaction only beside its twin, R2 or "End B (k)".
    """
    roles_and_ends = [(role_of(title), _first_of(ENDS, title)) for title in titles]
    sides = {}
    for c, title in enumerate(titles):
        name = " ".join(heading(title).words)
        for word in _AN_END.finditer(name):
            sides[name[: word.start()], word[0], name[word.end() :]] = c
    for (before, side, after), c in sides.items():
        twin = sides.get((before, other := _OTHER_END.get(side, ""), after))
        rest = (before + after).replace("end", "").strip()
        role = role_of(rest) if rest else "shear" if _dimension(titles[c]) == FORCE else None
        if (
            twin is not None
            and role in (*LOADS, *OF_AN_END)
            and not (roles_and_ends[c][0] and roles_and_ends[c][1])
        ):
            roles_and_ends[c], roles_and_ends[twin] = (role, side), (role, other)
    totals = [c for c, title in enumerate(titles) if _A_TOTAL.fullmatch(title)]
    has_one = any(r in SHEARS and not case_in(titles[c]) for c, (r, _) in enumerate(roles_and_ends))
    if totals and not has_one and any(map(is_a_part_of_a_shear, titles)):
        roles_and_ends[max(totals, key=lambda c: is_factored(titles[c]))] = "shear", ""
    return roles_and_ends


def case_in(title: str) -> str:
    """Gives the kind of load that a heading names, such as Dead; or nothing."""
    kind = "" if _A_TOTAL.fullmatch(title) else _first_of(CASES, title)
    return kind.title() if kind[3:] else kind.upper()


def _first_of(among: frozenset[str], title: str) -> str:
    words = [word for word in re.findall("[a-z]+", title.lower()) if word in among]
    return min(words, key=lambda word: word == "end", default="")  # "End reaction, left"


def acts_either_way(title: str) -> bool:
    return bool(_EITHER_WAY.search(title))


def not_understood(title: str, role: str) -> Iterator[str]:
    """Gives each part of a heading that plays no part in the reading of its column."""
    role = "shear" if role == "part" else role
    meant = set(ENDS) if role in (*LOADS, *OF_AN_END, "end") else set()
    meant |= CASES | BASIS_WORDS | _EXTENTS | _IN_BRACKETS.keys() if role in LOADS else set()
    meant |= {"or"} if role in LOADS else set()
    meant |= {"y", "n", "yes", "no"} if "cope" in role else set()
    for text in in_brackets(title):
        words = [word for word in re.split(r"[\s,;:=/.+±]+|(?<!\w)-|-(?!\w)", text.lower()) if word]
        is_known = all(word in meant or (role in UNIT_OF and find_unit(word)) for word in words)
        is_a_sign = role in LOADS and acts_either_way(text)
        if not (find_unit(text) or (is_known and (words or is_a_sign))):
            yield text
    yield from (word for word in heading(title).words if word in (ENDS | CASES) - meant)
    outside = re.sub(r"[(\[].*?[)\]]", "", title.lower()).replace(heading(title).unit or "", "")
    yield from re.findall(r"^[-−](?!/)|[%*†‡×÷]|(?<=.{200}).+", outside)


def _dimension(title: Cell) -> str | None:
    unit = find_unit(heading(title).unit or "")
    return unit.dimension if unit else None


def is_no_load(title: Cell) -> bool:
    """Whether a heading names a strength, a weight or a count. A required strength is a load."""
    name = " ".join(heading(title).words)
    return bool(_NO_LOAD.search(name)) and not _A_DEMAND.search(name)


def likely_role(title: str, unit_of_its_cells: Unit | None) -> str:
    """Suggests a role for a heading that gives none, if it is over forces or moments."""
    dimension = _dimension(title) or (unit_of_its_cells and unit_of_its_cells.dimension)
    dimension = dimension or sounds_like(title)
    if is_no_load(title) or dimension not in (FORCE, MOMENT):
        return ""
    if dimension == MOMENT:
        return "out of plane" if re.search("torsion|torque", title.lower()) else "moment"
    is_a_shear = case_in(title) or _A_TOTAL.fullmatch(title) or _A_DEMAND.search(title.lower())
    return "shear" if is_a_shear else "axial"


def is_a_part_of_a_shear(title: str) -> bool:
    """Whether a heading names one case of a reaction, as "DL" and "Live shear" do."""
    is_a_case_alone = set(heading(title).words) <= CASES | ENDS | _QUALIFIERS
    is_a_shear = role_of(title) in SHEARS or (
        is_a_case_alone and _dimension(title) in (FORCE, None)
    )
    return bool(case_in(title)) and is_a_shear


def sounds_like(title: Cell) -> str | None:
    """Gives FORCE or MOMENT, where the words of a heading speak of one."""
    words = set(heading(title).words)
    letters = {word for word in words if len(word) == 1}
    words -= letters if len(words - _QUALIFIERS - ENDS) > 1 else set()  # the T of T.O.S.
    meant = set(map(_HEADINGS.named, words))
    if "moment" in meant or words & {"mx", "my", "m2", "torsion", "torque"}:
        return MOMENT
    return FORCE if meant.intersection(LOADS) or words & (_LOAD_WORDS | CASES) else None
