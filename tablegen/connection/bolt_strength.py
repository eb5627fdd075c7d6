"""One bolt's strength under one load, by its rule for tearout."""

import warnings

import numpy as np

from tablegen import solvers
from tablegen.aisc import detailing, tearout
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.strength import DESIGNS, BoltStrength, strength_in
from tablegen.model.errors import DesignWarning, InputError, choose
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load, require_load


def rate(group: BoltGroup, bolt: Bolt, design: str, load: Load, method: str) -> tearout.Rated:
    """For input that has been validated. The bolts of `group` are equal."""
    angle = load.angle if load.force else None
    if bolt.tearout == "average":
        return tearout.average(group, bolt, design, angle)
    if bolt.tearout == "least":
        concentric = bolt.hole == "long-slot-parallel" and not solvers.centroidal_moment(
            group, load
        )
        return tearout.Rated(strength_in(group, bolt, design, angle, concentric), [], 0)
    forces = solvers.solve(group, load, method).forces
    assert forces is not None
    return tearout.along_force(group, bolt, design, angle, forces)


def bolt_strength(
    bolt: Bolt,
    design: str,
    group: BoltGroup | None = None,
    load: Load | None = None,
    method: str = "ic",
) -> BoltStrength:
    """One bolt's available strength by "LRFD" or "ASD": the group's is C times its value.

    `group` gives the spacing for tearout, and the length of the joint. With no `load`, it may act
    in any direction; the rules "along-force" and "average" need one.
    """
    design = choose(design, DESIGNS, "design method")
    for text in detailing.cautions(bolt, [group] if group else []):
        warnings.warn(text, DesignWarning, stacklevel=2)
    if group is not None and load is not None:
        require_load(load)
        if np.ptp(group.strengths):
            raise InputError("the group's bolts must be equal. Remove the strengths.")
        return rate(group, detailing.slots_under(bolt, load, [load]), design, load, method).one
    if bolt.tearout != "least" or load is not None:
        raise InputError(
            f'tearout = "{bolt.tearout}" under a load needs both the group and the load.'
        )
    return strength_in(group, bolt, design, along_slots=group is None)
