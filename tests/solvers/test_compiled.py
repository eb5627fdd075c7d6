"""The approximations, the machine code and its cache."""

import platform
import re
import shutil
from pathlib import Path

import numba
import numpy as np
import pytest

import tablegen as tg
from tablegen.solvers.bolts import approximations, batch, curve
from tablegen.solvers.bolts import ic as kernel
from tablegen.solvers.bolts.springs import SLIP_FLOOR
from tablegen.solvers.simd import jit
from tablegen.solvers.simd.lanes import WIDTH, double, load, single, store
from tests.helpers import ELL, python


@numba.njit
def _approximate(slip_squared, out):
    for i in range(0, len(slip_squared), WIDTH):
        fine = approximations.stiffness(load(slip_squared, i))
        rough = approximations.stiffness(single(load(slip_squared, i)))
        for row, value in enumerate((fine[0], fine[1], double(rough[0]), double(rough[1]))):
            store(out[row], i, value)


def test_polynomials_follow_the_one_curve():
    slip = np.concatenate([np.geomspace(1e-14, 1, 8000), np.linspace(1e-3, 1, 8000)])
    _approximate(slip**2, out := np.empty((4, len(slip))))
    secant, softening = curve.resistance(slip) / slip, curve.tangent_over_secant(slip) - 1
    assert out[0] == pytest.approx(secant, rel=2e-10)
    assert out[1] == pytest.approx(softening, abs=2e-5)
    resolved = slip**2 > SLIP_FLOOR[0]  # float32 is never given a smaller slip
    assert out[2, resolved] == pytest.approx(secant[resolved], rel=1e-5)
    assert out[3] == pytest.approx(softening, abs=2e-3)


def test_curve_is_the_manuals():
    assert curve.resistance(np.array([0.1521, 0.34]) / 0.34) == pytest.approx(
        [0.8731, 0.9815], abs=1e-4
    )  # Brandt
    slope = (curve.resistance(0.4 + 1e-6) - curve.resistance(0.4 - 1e-6)) / 2e-6
    assert curve.tangent_over_secant(0.4) == pytest.approx(0.4 * slope / curve.resistance(0.4))


def test_sine_and_cosine_of_degrees():
    angles = np.linspace(-89.9, 89.9, 1600)
    loads = batch.cell_loads(np.array(2.0), angles + 720, angles.shape, 1.0)
    sin, cos = np.sin(np.radians(angles)), np.cos(np.radians(angles))
    assert loads == pytest.approx(np.array([-sin, -cos, -2 * cos]), abs=1e-13)


@pytest.mark.skipif(platform.machine() not in ("x86_64", "AMD64"), reason="reads x86 assembly")
@pytest.mark.thorough
def test_the_assembly_is_vector_code_with_no_calls_to_exp_or_pow():
    tg.coefficient(tg.BoltGroup(ELL), 1, 0)
    fresh = numba.njit(kernel.solve_ic.py_func, error_model="numpy")
    fresh.compile(signature := kernel.solve_ic.signatures[0])
    assembly = fresh.inspect_asm(signature)
    assert "sqrtps" in assembly
    assert "sqrtpd" in assembly
    assert not re.search(r"sqrts[sd]|\b_?(exp|pow|log)2?f?\b", assembly)


ANSWER = "import tablegen as tg; print(tg.coefficient(tg.BoltGroup.grid(3, 4, 3, 3), 12, 30))"


@pytest.mark.thorough
def test_a_generic_processor_gives_the_same_answer(tmp_path):
    generic = {
        "NUMBA_CPU_NAME": "generic",
        "NUMBA_CPU_FEATURES": "",
        "NUMBA_CACHE_DIR": str(tmp_path),
    }
    assert float(python("-c", ANSWER, env=generic).stdout) == pytest.approx(3.823796718, rel=1e-8)


@pytest.mark.thorough
def test_the_cache_notices_a_change_in_another_file():
    """A copy of the package, with the cache that this run has filled, gets another bolt curve."""
    tg.coefficient(tg.BoltGroup(ELL), 1, 0)
    shutil.copytree(Path(tg.__file__).parent, "tablegen")
    changed = Path("tablegen/solvers/bolts/curve.py")
    changed.write_text(changed.read_text().replace("EXPONENT = 0.55", "EXPONENT = 0.500"))
    concentric = python("-c", ANSWER.replace("12, 30", "0, 0"))
    assert float(concentric.stdout) == pytest.approx(12 * (1 - np.exp(-3.4)) ** 0.5, rel=1e-8)


def test_a_kernel_compiles_where_no_cache_can_be_written():
    namespace = {}
    exec("def twice(x): return 2 * x", namespace)  # it has no file, so numba finds no folder for it
    compiled = jit.kernel(namespace["twice"])
    assert compiled(2) == 4
    assert compiled.stats.cache_path is None


CHANGES_TO_NUMBA = {
    "a renamed loader": """
from numba.core.caching import Cache
Cache._load_renamed = Cache._load_overload
del Cache._load_overload
def load(self, signature, context):
    context.refresh()
    return self._load_renamed(signature, context)
Cache.load_overload = load""",
    "a renamed file": """
import inspect, textwrap, numba.core.caching as caching
for name, method in list(vars(caching.Cache).items()):
    if inspect.isfunction(method):
        source = textwrap.dedent(inspect.getsource(method)).replace("._cache_file", "._renamed")
        exec(source, vars(caching), found := {})
        setattr(caching.Cache, name, found[name])""",
    "a loader with another argument": """
from numba.core.caching import Cache
old = Cache._load_overload
Cache._load_overload = lambda self, signature, context, more: old(self, signature, context)
Cache.load_overload = lambda self, s, context: context.refresh() or old(self, s, context)""",
}


@pytest.mark.parametrize("change", CHANGES_TO_NUMBA)
def test_a_change_in_numbas_private_cache_stops_no_kernel(change):
    script = CHANGES_TO_NUMBA[change] + (
        "\nfrom tablegen.solvers.simd.jit import kernel\n"
        "@kernel\ndef twice(x): return 2 * x\n"
        "print(twice(21), sum(twice.stats.cache_hits.values()))"
    )
    Path("script.py").write_text(script)
    assert [python("script.py").stdout.split() for _ in range(2)] == [[b"42", b"0"], [b"42", b"1"]]
