"""The instantaneous center method: Newton's method on WIDTH load cases of one group at a time.

The unknown is the plate's motion q (see springs.py) and not the center, so a concentric load and a
pure moment are ordinary points. The equations are

    W(q) = factor * w      the bolt forces and their moment balance the load
    largest slip = 1       the farthest bolt is at 0.34 in.

Each case starts near the elastic solution, approaches in float32 (twice the lanes in a register,
shorter polynomials) and is finished in float64, which alone decides whether it has converged.
No lane's result depends on its neighbors. Arrays and floats only: the caller validates.
"""

from typing import Any

from tablegen.solvers.bolts.approximations import stiffness
from tablegen.solvers.bolts.curve import EXPONENT
from tablegen.solvers.bolts.springs import (
    FARTHEST,
    NEAREST,
    Bolt,
    evaluator,
    find_extreme,
    newton_step,
    slip,
)
from tablegen.solvers.simd.jit import inlined, kernel
from tablegen.solvers.simd.lanes import WIDTH, Lanes, double, every, filled, single, sqrt, where
from tablegen.solvers.simd.vectors import Vector, dot, either, plus, retire, scaled, take

# A step of length d leaves an error of about d^2 / s, where s is the smallest slip. The approach
# ends when that error is small enough for one float64 step to meet the caller's tolerance.
APPROACH_TOLERANCE = 2e-5
APPROACH_STEPS = 8
FINISH_STEPS = 60  # a case still unsettled goes to the slow path
LONGEST_STEP = 0.4  # of the largest slip; beyond it the tangents say little
PATIENCE = 5  # steps after which that limit has halved: a shrinking limit breaks cycles
# These cannot change an answer. They were chosen by counting steps on the wide sweep.
LEAN = 0.41
TURN = 1.4, -0.57, -0.35
EASING = 0.25


@inlined
def bolt_law(slip_squared: Lanes, strength: float, _: float) -> tuple[Lanes, Lanes]:
    secant, softening = stiffness(slip_squared)
    return strength * secant, softening


evaluate = evaluator(bolt_law)


@inlined
def slip_gradient(q: Vector, bolt: Bolt) -> Vector:
    """Half the gradient of the bolt's squared slip."""
    dx, dy = slip(q, bolt.x, bolt.y)
    return dx, dy, bolt.x * dy - bolt.y * dx


@inlined
def start(w: Vector, elongation: tuple[float, float]) -> Vector:
    """The elastic solution q = w, corrected for bolts that soften as they slip.

    A group that mostly translates turns more easily than springs would, above all under a force
    across its length. One that mostly turns is softest across its length, and leans that way.
    """
    (a, b), per_size = elongation, 1 / dot(w, w)
    fx, fy = a * w[0] + b * w[1], b * w[0] - a * w[1]  # the force, mirrored in the long axis
    turning = w[2] * w[2] * per_size
    lengthwise = (w[0] * fx + w[1] * fy) * per_size
    turn = w[2] * (TURN[0] + TURN[1] * turning + TURN[2] * lengthwise)
    return w[0] - LEAN * turning * fx, w[1] - LEAN * turning * fy, turn


@inlined
def safe_fraction(q: Vector, step: Vector, nearest: Bolt, reach: float) -> Lanes:
    """How much of the step to take. It tends to 1 as the steps shrink.

    Near the center a bolt's force goes as slip ** EXPONENT, and a full step toward it overshoots:
    EXPONENT of the step would land on the bolt. The fraction eases down to that as the step takes
    away more of the nearest bolt's slip.
    """
    taken = -dot(slip_gradient(q, nearest), step) / nearest.slip_squared
    eased = 1 - EASING * taken * abs(taken)
    eased = where(eased > 1, 1, where(eased < EXPONENT, EXPONENT, eased))
    limited = reach / sqrt(dot(step, step))
    return where(limited < eased, limited, eased)


@inlined
def iterate(
    bolts: Any, corners: Any, w: Vector, q: Vector, tolerance: float, most_steps: int
) -> tuple[Vector, Lanes, Lanes]:
    """Step until every lane has settled. Gives the motion, factor (0 if unsettled) and steps."""
    factor = steps = filled(q[0], 0)
    farthest = find_extreme(corners, q, FARTHEST)
    per_bolt = 1 / len(bolts)
    for count in range(most_steps):
        reach = LONGEST_STEP * PATIENCE / (PATIENCE + count)
        settled = factor > 0
        trial = scaled(1 / sqrt(farthest.slip_squared), q)
        resultant, jacobian, least_squared = evaluate(bolts, trial, 0.0)
        estimate = dot(resultant, trial) / dot(w, trial)  # by virtual work

        unbalanced = plus(resultant, -estimate, w)
        step, extra = newton_step(unbalanced, jacobian, w, slip_gradient(trial, farthest))
        allowed = tolerance * estimate * per_bolt  # a weak group feels the same error more
        short = dot(step, step) < allowed * sqrt(least_squared)
        if not every(short):
            fraction = safe_fraction(trial, step, find_extreme(bolts, trial, NEAREST), reach)
            step = scaled(where(short, 1, fraction), step)
        q = either(settled, q, plus(trial, 1, step))
        steps += where(settled, filled(steps, 0), 1)

        farthest = find_extreme(corners, q, FARTHEST)
        still_farthest = farthest.slip_squared < 1 + 4 * tolerance  # no bolt overtook the one held
        not_mirrored = estimate > 0  # (-q, -factor) is a root as well
        done = short & still_farthest & not_mirrored
        factor = where(settled, factor, where(done, estimate + extra, 0))
        if every(factor > 0):
            break
    return q, factor, steps


@kernel
def solve_ic(
    group: Any, rough_group: Any, elongation: Any, loads: Any, tolerance: float, results: Any
) -> None:
    """Fill `results` for `loads`. The factor is 0 where a case did not converge.

    `group` is (bolts, corners), and `rough_group` the same in float32.
    """
    (bolts, corners), (rough_bolts, rough_corners) = group, rough_group
    for i in range(0, loads.shape[1], WIDTH):
        w, scale = take(loads, i)
        rough_w = single(w[0]), single(w[1]), single(w[2])
        q, rough_factor, approach = iterate(
            rough_bolts,
            rough_corners,
            rough_w,
            start(rough_w, elongation),
            APPROACH_TOLERANCE,
            APPROACH_STEPS,
        )
        # An approach that did not settle may be in a cycle. The plain elastic start is safer.
        near = either(double(rough_factor) > 0, (double(q[0]), double(q[1]), double(q[2])), w)
        motion, factor, finish = iterate(bolts, corners, w, near, tolerance, FINISH_STEPS)
        retire(results, i, factor * scale, motion, double(approach) + finish)
