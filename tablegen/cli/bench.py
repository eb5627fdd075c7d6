"""`tablegen bench`"""

from dataclasses import asdict

from tablegen.cli import console
from tablegen.solvers import benchmark


def run(as_json: bool) -> None:
    console.tell("Measuring for about fifteen seconds...")
    results = benchmark.run()
    if as_json:
        console.say_json(asdict(results))
        return
    console.say(f"Bolts by the IC method, on the wide sweep, {results.cases:,} cases:")
    console.table(
        [
            ("Processor", results.processor),
            (
                "Versions",
                ", ".join(f"{name} {version}" for name, version in results.versions.items()),
            ),
            ("Vector width", f"{results.vector_bits} bits; {results.lanes} cases at a time"),
            ("One thread", f"{results.solves_per_second_one_thread:,.0f} solves/s"),
            (
                f"All threads ({results.threads})",
                f"{results.solves_per_second_all_threads:,.0f} solves/s on a finer sweep, "
                f"{results.thread_speedup:.2f} times one thread",
            ),
            (
                "Cost",
                f"{results.passes:.2f} passes (one pass: NumPy evaluates the bolt curve once for "
                "each bolt)",
            ),
            (
                "Newton steps",
                f"{results.mean_steps:.2f} on average, {results.worst_steps} at worst",
            ),
            ("Slow path", f"{results.slow_path_cases} cases"),
            (
                "Worst error",
                f"{results.worst_error:.1e} against the scipy solver, on {results.checked_cases} "
                "cases",
            ),
        ]
    )

    welds = results.welds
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
