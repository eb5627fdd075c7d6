"""A bracket's flange, and the flange that it is bolted to."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from tablegen.aisc.bracket_clauses import effective_width
from tablegen.model.errors import FieldError
from tablegen.model.numbers import positive

_OF_THE_BRACKET_ALONE: dict[str, Any] = dict.fromkeys(("a", "b", "tributary", "case", "support"))
_OF_THE_BRACKET_ALONE["angles"] = False


@dataclass(frozen=True, kw_only=True)
class Support:
    """The flange that a bracket is bolted to, with its web as `stem`. `end` is from the outer rows
    to its end; by default it runs no farther than the bracket.
    """

    thickness: float
    fu: float
    width: float
    stem: float
    end: float | None = None

    def __post_init__(self) -> None:
        given = {
            name: size for name, size in vars(self).items() if name != "end" or size is not None
        }
        vars(self).update({name: positive(size, name) for name, size in given.items()})


@dataclass(frozen=True, kw_only=True)
class Bracket:
    """The flange of a bracket, which is bolted to the support.

    `edge` runs from the compression edge to the nearest row. `thickness` is the lesser of the parts
    joined.

    Prying is checked when there is `fu`, and either the `stem` thickness of a tee or `a` and `b`.
    With `angles`, it is two angles back to back, and `stem` is the plate or web between them.
    `end` is from the top row to the flange's end; by default it is `edge`.
    `tension` is a direct pull through the centroid, and `support` adds the prying of that flange.
    `case` is 1 or 2; by default the one that carries less governs.
    """

    edge: float
    width: float
    thickness: float
    fu: float | None = None
    stem: float | None = None
    a: float | None = None
    b: float | None = None
    tributary: float | None = None
    case: int | None = None
    end: float | None = None
    tension: float | None = None
    support: Support | None = None
    angles: bool = False

    def __post_init__(self) -> None:
        vars(self)["tension"] = self.tension or None
        if isinstance(self.support, Mapping):
            vars(self)["support"] = Support(**self.support)
        for name, value in vars(self).items():
            if name not in ("case", "support", "angles") and (
                value is not None or name in ("edge", "width", "thickness")
            ):
                vars(self)[name] = positive(value, name)
        if self.case not in (None, 1, 2):
            raise FieldError(
                "`case` must be 1 or 2, or left out for the one that carries less.", "case"
            )
        if self.stem and self.b:
            raise FieldError("give either `stem` or `b`, and not both.", "b")
        if self.angles and not self.stem:
            raise FieldError(
                "`angles` goes with `stem`, the thickness of the plate or web between them. Or "
                "remove it, and give `b` to the middle of the leg.",
                "stem",
            )

    @property
    def effective_width(self) -> float:
        """The width of Case I's compression block, on the flange that gives the lesser."""
        return float(min(effective_width(part.thickness, part.width) for part in self.flanges))

    @property
    def flanges(self) -> "list[Bracket | Support]":
        return [self, self.support] if self.support else [self]

    @property
    def sizes(self) -> dict[str, float]:
        """The sizes that are given, with the support's keys as support.thickness and so on."""
        given = {name: size for name, size in vars(self).items() if name != "support"}
        if self.support:
            given |= {f"support.{name}": size for name, size in vars(self.support).items()}
        return {name: size for name, size in given.items() if size}

    @property
    def supporting(self) -> "Bracket | None":
        """The support, as the flange of a bracket."""
        if (held := self.support) is None:
            return None
        edge, end = held.end or self.edge, held.end or self.end_distance
        keys = {name: getattr(held, name) for name in ("width", "thickness", "fu", "stem")}
        return replace(self, edge=edge, end=end, **keys, **_OF_THE_BRACKET_ALONE)

    @property
    def end_distance(self) -> float:
        return self.end or self.edge

    @property
    def lacks_for_prying(self) -> list[str]:
        needs = {"fu": self.fu, "stem (or a and b)": self.stem or (self.a and self.b)}
        return [name for name, given in needs.items() if not given]
