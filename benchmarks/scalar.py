"""The baseline: a plain scalar numba Newton solver, with `math.exp` and `**`.

It has the kernel's unknowns and the usual safeguard, and none of its tuning.
"""

import math
from typing import Any

import numba
import numpy as np

TOLERANCE = 1e-5  # on the step, which gives C to about 1e-9
MOST_STEPS = 200


@numba.njit(cache=True, error_model="numpy")
def _case(x: Any, y: Any, px: float, py: float, m: float) -> float:
    u, v, t = px, py, m
    last = math.inf
    for _ in range(MOST_STEPS):
        far, largest = 0, 0.0
        for i in range(len(x)):
            squared = (u - t * y[i]) ** 2 + (v + t * x[i]) ** 2
            if squared > largest:
                far, largest = i, squared
        scale = 1 / math.sqrt(largest)
        u, v, t = u * scale, v * scale, t * scale

        fx = fy = fm = a = b = c = d = e = f = 0.0  # W, and the upper triangle of its Jacobian
        for i in range(len(x)):
            dx, dy = u - t * y[i], v + t * x[i]
            s = math.sqrt(dx * dx + dy * dy + 1e-28)
            decay = math.exp(-3.4 * s)
            k = (1 - decay) ** 0.55 / s
            h = k * (0.55 * 3.4 * s * decay / (1 - decay) - 1) / (s * s)
            arm = x[i] * dy - y[i] * dx
            fx, fy, fm = fx + k * dx, fy + k * dy, fm + k * arm
            a, b, c = a + k + h * dx * dx, b + h * dx * dy, c + h * dx * arm - k * y[i]
            d, e = d + k + h * dy * dy, e + h * dy * arm + k * x[i]
            f += h * arm * arm + k * (x[i] ** 2 + y[i] ** 2)

        jacobian = a, b, c, d, e, f
        p, q = _divide(jacobian, px, py, m), _divide(jacobian, fx, fy, fm)
        dx, dy = u - t * y[far], v + t * x[far]
        arm = x[far] * dy - y[far] * dx
        factor = (dx * q[0] + dy * q[1] + arm * q[2]) / (dx * p[0] + dy * p[1] + arm * p[2])
        du, dv, dt = factor * p[0] - q[0], factor * p[1] - q[1], factor * p[2] - q[2]
        length = math.sqrt(du * du + dv * dv + dt * dt)
        if length < TOLERANCE:
            return float(abs(factor))
        damping = min(0.55 if length > last / 2 else 1.0, 0.5 / length)
        u, v, t, last = u + damping * du, v + damping * dv, t + damping * dt, length
    return math.nan


@numba.njit(cache=True, error_model="numpy")
def _divide(jacobian: Any, r: float, s: float, t: float) -> tuple[float, float, float]:
    """Cramer's rule."""
    a, b, c, d, e, f = jacobian
    aa, bb, cc = d * f - e * e, c * e - b * f, b * e - c * d
    dd, ee, ff = a * f - c * c, b * c - a * e, a * d - b * b
    per = 1 / (a * aa + b * bb + c * cc)
    return (
        (aa * r + bb * s + cc * t) * per,
        (bb * r + dd * s + ee * t) * per,
        (cc * r + ee * s + ff * t) * per,
    )


@numba.njit(cache=True, error_model="numpy")
def _cases(x: Any, y: Any, ex: Any, angle: Any) -> Any:
    c = np.empty(len(ex))
    for i in range(len(ex)):
        sin, cos = math.sin(math.radians(angle[i])), math.cos(math.radians(angle[i]))
        c[i] = _case(x, y, -sin, -cos, -ex[i] * cos)
    return c


def coefficient(xy: Any, ex: Any, angle: Any) -> Any:
    """C for equal bolts at `xy`, for one-dimensional `ex` and `angle`."""
    offsets = xy - xy.mean(axis=0)
    radius = math.sqrt((offsets**2).sum() / len(xy))
    return _cases(offsets[:, 0] / radius, offsets[:, 1] / radius, ex / radius, angle)
