"""Tearout along the force and by the average rule, written out for one load."""

from collections import Counter
from typing import Any

import numpy as np

from tablegen.aisc import bolt_clauses as j3
from tablegen.aisc.clause import Force, Number
from tablegen.aisc.notes import gives_way
from tablegen.model.numbers import Array
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.bolts.one_bolt import OneBolt
from tablegen.rating.bolts.pushes import pushes
from tablegen.rating.rating import Limit, solved_by


def along_force(
    joint: BoltedJoint, one_bolt: OneBolt, load: Array, by_limit: dict[Limit, Any]
) -> dict[Limit, Any]:
    """Works each ply's tearout, at the bolt that reaches it first.

    `by_limit` has the kernel's results.
    """
    work = one_bolt.work
    followed = pushes(joint, one_bolt, load)
    worked = {}
    for number, (ply, limit) in enumerate(one_bolt.plies("tearout")):
        work.heading(limit.title)
        if joint.bolt.tearout == "average":
            work.because(gives_way(joint.bolt))
        if not np.isfinite(by_limit[limit]).all():
            work.because("No bolt pushes toward a hole or an edge that is near enough to matter.")
            continue
        ply_paths = [path for path in followed.paths if path.ply == number]
        path = min(ply_paths, key=lambda path: (path.strength[:, 0] / followed.shares).min())
        bolt = int((path.strength[:, 0] / followed.shares).argmin())
        work.because(f"Each bolt pushes along its own force. Bolt {bolt + 1} tears out first.")
        push = path.sense * followed.directions[bolt]
        clear = one_bolt.stated_clear_distance(path.clear[bolt, 0], ply, joint.group, push)
        strength = one_bolt.tearout(ply, clear)
        meaning = f"force on bolt {bolt + 1} over the greatest force on any"
        share = work.taken("k_f", followed.shares[bolt], Number, meaning, solved_by(joint.method))
        worked[limit] = work(j3.at_the_worst_bolt, share, strength)
    return worked


def average(joint: BoltedJoint, one_bolt: OneBolt, load: Array, others: Force) -> Force:
    """Works the mean of the bolts' strengths. `others` is the least strength other than tearout."""
    work = one_bolt.work
    group = joint.group
    plies = list(one_bolt.plies("tearout"))
    followed = pushes(joint, one_bolt, load)
    paths = followed.paths
    push = {path.ply: path.sense * followed.directions[0] for path in paths}
    work.because("Each bolt pushes along the load, and counts with its own least strength.")
    alike = Counter[tuple[int, float]]()  # bolts that tear out, by their ply and their lc
    for bolt in range(len(group)):
        path = min(paths, key=lambda path: path.strength[bolt, 0])
        if path.strength[bolt, 0] < others:
            alike[path.ply, round(float(path.clear[bolt, 0]), 12)] += 1
    if not alike:
        nearest = min(paths, key=lambda path: path.strength.min())
        if np.isfinite(clear := nearest.clear.min()):
            ply = plies[nearest.ply][0]
            one_bolt.tearout(
                ply, one_bolt.stated_clear_distance(clear, ply, group, push[nearest.ply])
            )
        work.because("No bolt tears out before it reaches another limit.")
    meaning = "bolts that reach another limit first"
    rest = work.taken("n_0", len(group) - alike.total(), Number, meaning, "J3.11")
    total = work(j3.bolts_alike, rest, others, named="Sigma_0")
    for i, ((number, clear), count) in enumerate(alike.items(), 1):
        ply, limit = plies[number]
        l_c = one_bolt.stated_clear_distance(clear, ply, group, push[number])
        strength = one_bolt.tearout(ply, l_c, f"r_ct{i}")
        meaning = f"bolts that tear out of the {limit.part} at that distance"
        n_i = work.taken(f"n_{i}", count, Number, meaning, "J3.11")
        total = work(j3.more_bolts, total, n_i, strength, named=f"Sigma_{i}")
    n = work.taken("n_b", len(group), Number, "number of bolts", "given")
    return work(j3.mean_bolt, total, n)
