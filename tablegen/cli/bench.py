"""`tablegen bench`"""

from dataclasses import asdict

from tablegen.cli import console
from tablegen.solvers import benchmark


def run(as_json: bool) -> None:
    console.tell("Measuring for about fifteen seconds...")
    found = benchmark.run()
    if as_json:
        console.say_json(asdict(found))
        return
    console.say(f"Bolts by the IC method, on the wide sweep, {found.cases:,} cases:")
    console.table(
        [
            ("Processor", found.processor),
            (
                "Versions",
                ", ".join(f"{name} {version}" for name, version in found.versions.items()),
            ),
            ("Vector width", f"{found.vector_bits} bits; {found.lanes} cases at a time"),
            ("One thread", f"{found.solves_per_second_one_thread:,.0f} solves/s"),
            (
                f"All threads ({found.threads})",
                f"{found.solves_per_second_all_threads:,.0f} solves/s on a finer sweep, "
                f"{found.thread_speedup:.2f} times one thread",
            ),
            (
                "Cost",
                f"{found.passes:.2f} passes (one pass: NumPy evaluates the bolt curve once for "
                "each bolt)",
            ),
            ("Newton steps", f"{found.mean_steps:.2f} on average, {found.worst_steps} at worst"),
            ("Slow path", f"{found.slow_path_cases} cases"),
            (
                "Worst error",
                f"{found.worst_error:.1e} against the scipy solver, on {found.checked_cases} cases",
            ),
        ]
    )

    welds = found.welds
    console.say(f"Welds by the IC method, on the Manual's ten tables, {welds.cases:,} cases:")
    console.table(
        [
            ("One thread", f"{welds.solves_per_second_one_thread:,.0f} solves/s"),
            (
                "Cost",
                f"{welds.passes:.2f} passes (one pass: NumPy evaluates the weld law at 32 "
                "points of each segment)",
            ),
            (
                "Worst error",
                f"{welds.worst_error:.1e} against the scipy solver, on {welds.checked_cases} cases",
            ),
        ]
    )
