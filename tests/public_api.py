"""Lists the public names of tablegen, with their signatures."""

import inspect

import typer.main

import tablegen as tg

# Classes that are not exported, but that public functions return.
GROUP = tg.BoltGroup.grid(lines=2, rows=3, gage=4, pitch=3)
LOAD = tg.Load(py=-1, at=(4, 0))


def returned():
    bolt = tg.Bolt(grade="A325-N", diameter="3/4")
    tee = tg.Bracket(edge=1.5, width=8, thickness=1, fu=65, stem=0.5)
    bracket = tg.solve_bracket(GROUP, bolt, tee, p=10, e=4, design="LRFD")
    by_hand = tg.brandt(GROUP, LOAD)
    return {
        "bolt_strength()": tg.bolt_strength(bolt, "LRFD"),
        "brandt()": by_hand,
        "brandt().steps[0]": by_hand.steps[0],
        "interaction()": tg.interaction(GROUP, points=3),
        "pure_rotation()": tg.pure_rotation(GROUP),
        "solve_bracket()": bracket,
        "solve_bracket().case_1": bracket.case_1,
    }


def samples():
    """Gives an instance of each exported class, since some members exist only on one."""
    return {
        "Bolt": tg.Bolt(grade="A325-N", diameter="3/4", slip="A"),
        "BoltGroup": GROUP,
        "Bracket": tg.Bracket(edge=1.5, width=8, thickness=1),
        "Load": LOAD,
        "Ply": tg.Ply(thickness=0.5, fu=58, edge=1.5),
        "Rectangle": tg.Rectangle(2, 3),
        "Solution": tg.solve(GROUP, LOAD),
        "Weld": tg.Weld([[[0, 0], [0, 4]]]),
    }


def parameters(function):
    """Writes each parameter as its kind, its name and any default."""
    return [
        " ".join(
            [one.kind.name, one.name, *([] if one.default is one.empty else [repr(one.default)])]
        )
        for one in inspect.signature(function).parameters.values()
    ]


def commands():
    from tablegen.cli.main import app

    return {
        name: sorted(flag for one in command.params for flag in (*one.opts, *one.secondary_opts))
        for name, command in typer.main.get_command(app).commands.items()
    }


def public_api():
    exported = {name: getattr(tg, name) for name in tg.__all__ if name != "__version__"}
    errors = {
        name: one
        for name, one in exported.items()
        if isinstance(one, type) and issubclass(one, Exception)
    }
    return {
        "calls": {name: parameters(one) for name, one in exported.items() if name not in errors},
        "errors": {name: [base.__name__ for base in one.__mro__] for name, one in errors.items()},
        "commands": commands(),
    }
