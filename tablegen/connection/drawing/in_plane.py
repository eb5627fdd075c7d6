"""What the drawings of bolts, welds and areas share: the centroid, the center and the load."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from tablegen.connection.in_plane import Case, InPlane
from tablegen.files.charts import GRAY, RED
from tablegen.files.picture import Disc, Outline, Picture, Words
from tablegen.files.view import GREEN, Box, View, box_around, legend
from tablegen.model.load import Load
from tablegen.model.numbers import Array, Point, plain
from tablegen.model.wording import sentence

IN_VIEW = 2.2  # radii of the group: a load or a center that is farther out does not widen the view
LOAD_ARROW = 58  # pixels
MOST_DIMENSIONS = 16  # stations along one side; with more, only the whole is dimensioned
Key: TypeAlias = list[tuple[str, str]]


def stations(values: ArrayLike) -> list[float]:
    places: list[float] = np.unique(np.asarray(values).round(7)).tolist()
    is_even = len(set(np.diff(places).round(6).tolist())) <= 3
    return places if is_even or len(places) <= MOST_DIMENSIONS // 2 else [places[0], places[-1]]


def point_of_load(centroid: Point, load: Load, moment: float) -> Array:
    """Gives a point on a force's line of action: at the centroid's height, unless it is flat."""
    if not load.force:
        return np.array(centroid)
    if load.at != centroid and not load.m:
        return np.array(load.at[:2])
    if abs(load.py) > 0.3 * load.force:
        return np.array([centroid[0] + moment / load.py, centroid[1]])
    return np.asarray(centroid + moment / load.force**2 * np.array([load.py, -load.px]))


class Scene:
    """The view of a group whose parts reach to `extent`. `bounds` holds the view still."""

    def __init__(self, connection: InPlane, case: Case, extent: Box, bounds: Box | None) -> None:
        self.connection, self.case, self.extent = connection, case, extent
        self.units = connection.units
        self.centroid = np.array(connection.group.centroid)
        # A typed moment is drawn as one, so the force stays where it was put.
        self.couple = connection.loads.typed_moment(case.name)
        self.force_moment = case.moment - self.couple  # about the centroid
        self.load = Load(case.load.px, case.load.py, case.load.m - self.couple, case.load.at[:2])
        solution = case.solutions.get(connection.method_in(case.name))
        self.center = (
            None if solution is None or solution.center is None else np.array(solution.center)
        )
        corners = np.reshape(extent, (2, 2))
        self.radius = float(np.hypot(*(corners[1] - corners[0]))) / 2
        self.point = point_of_load(connection.group.centroid, self.load, self.force_moment)
        if bounds is None:
            reach = IN_VIEW * self.radius
            shown = [corners, self.centroid + np.clip(self.point - self.centroid, -reach, reach)]
            if self.center is not None and np.abs(self.center - self.centroid).max() < 0.7 * reach:
                shown.append(self.center)
            bounds = box_around(
                *shown, self.centroid + np.multiply([[-0.6, -0.3], [0.6, 0.3]], self.radius)
            )
        self.picture = Picture(f"The connection under case {case.name}")
        room = 80, self.picture.height - 124, self.picture.width - 80, 56
        if not case.load.is_in_plane:
            self.picture.height += 50  # for a longer key
        self.view = View(self.picture, bounds, room, self.units)
        self.key: Key = []

    def dimension(self, xs: ArrayLike, ys: ArrayLike) -> None:
        """Dimensions the group along its top, and along the side away from the load."""
        left, _, right, top = self.extent
        self.view.across(stations(xs), top, 20)
        is_loaded_on_the_left = self.point[0] < self.centroid[0]
        self.view.up(
            stations(ys),
            right if is_loaded_on_the_left else left,
            34 if is_loaded_on_the_left else -24,
        )

    def forces(self, places: Array, forces: Array, longest: float, color: str) -> None:
        """Draws forces to one scale, on which the greatest is this many pixels long."""
        arrows = forces * (1, -1) * longest / (np.hypot(*forces.T).max() or 1)
        for (x, y), (dx, dy) in zip(places.tolist(), arrows.tolist(), strict=True):
            tail = self.view(x, y)
            self.picture.arrow(tail, (tail[0] + dx, tail[1] + dy), color, 1.1)

    def finished(self) -> Picture:
        picture, view = self.picture, self.view
        x, y = view(*self.centroid)
        picture.add(Outline([(x - 6, y), (x + 6, y)]), Outline([(x, y - 6), (x, y + 6)]))
        self._draw_load()
        self._draw_center()
        _draw_axes(picture, has_z=not self.case.load.is_in_plane)
        legend(
            picture, [*self.key, (sentence(f"+ Centroid. To scale, in {self.units.length}"), GRAY)]
        )
        return picture

    def within(self, point: Array) -> tuple[Point, bool]:
        """Gives a point's place, drawn in toward the centroid if it is off the picture."""
        start = np.array(self.view(*self.centroid))
        end = np.array(self.view(*point))
        edge = end.clip((30, 30), (self.picture.width - 30, self.picture.height - 80))
        shares = [
            (e - s) / (far - s) for s, far, e in zip(start, end, edge, strict=True) if e != far
        ]
        x, y = start + min(shares, default=1) * (end - start)
        return (float(x), float(y)), not shares

    def _draw_center(self) -> None:
        if self.center is None:
            return
        (x, y), is_there = self.within(self.center)
        method = (
            "Instantaneous" if self.connection.method == "ic" else self.connection.method.title()
        )
        words = f"{method} center ({', '.join(plain(round(float(v), 3), 4) for v in self.center)})"
        if is_there:
            self.picture.clear_around((x, y), 7)
            self.picture.add(
                *(Outline([(x - 5, y - s), (x + 5, y + s)], GREEN, 2) for s in (5, -5))
            )
        else:
            back = complex(*self.view(*self.centroid)) - complex(x, y)
            tail = complex(x, y) + 26 * back / abs(back)
            self.picture.arrow((tail.real, tail.imag), (x, y), GREEN, 1.6)
        self.key.append((f"× {words}" if is_there else f"→ {words}, out of view", GREEN))

    def _draw_load(self) -> None:
        load, moment, units, picture = self.load, self.force_moment, self.units, self.picture
        if couple := self.couple if load.force else self.case.moment:
            self._draw_moment(couple)
        if not load.force:
            return
        (x, y), is_there = self.within(self.point)
        dx, dy = load.px / load.force, -load.py / load.force
        tail = x - LOAD_ARROW * dx, y - LOAD_ARROW * dy
        picture.add(Outline([(x, y), (x + 30 * dx, y + 30 * dy)], RED, 0.7, dashes=(4, 3)))
        picture.arrow(tail, (x, y), RED, 2.4)
        size = f"{plain(load.force, 4)} {units.force}" if self.connection.loads.sized else "P"
        on_the_right = (
            tail[0] >= self.view(*self.centroid)[0] and tail[0] < picture.width - 80
        ) or tail[0] < 80
        at = tail[0] + (13 if on_the_right else -13), min(max(tail[1] - 6, 9), picture.height - 60)
        picture.add(Words(at, size, "start" if on_the_right else "end", 12, RED, bold=True))
        picture.data |= {"load": (x, y), "pivot": (x, y), "tail": tail}
        ex = self.point[0] - self.centroid[0]
        cx, _ = self.centroid
        if is_there and abs(ex) * self.view.scale > 6:
            self.view.across(sorted([cx, cx + ex]), self.extent[1], -26)
            picture.add(Outline([(x, y), self.view(cx + ex, self.extent[1])], GRAY, 0.45))
        arm = (
            f"its line passes {plain(abs(moment) / load.force, 4)} {units.length} from the centroid"
        )
        is_central = abs(moment) <= 1e-9 * load.force * self.radius
        seen = "" if self.case.load.is_in_plane else ", seen from the front"
        words = f"Load{seen}: {'through the centroid' if is_central else arm}"
        self.key.append((words if is_there else f"{words}; drawn nearer", RED))

    def _draw_moment(self, moment: float) -> None:
        x, y = self.view(*self.centroid)
        reach = min(self.radius * self.view.scale + 16, 150)
        turns = np.radians(np.linspace(-42, 42, 22)) * np.sign(moment)
        arc = list(
            zip(
                (x + reach * np.cos(turns)).tolist(),
                (y - reach * np.sin(turns)).tolist(),
                strict=True,
            )
        )
        self.picture.add(Outline(arc[:-2], RED, 2.4))
        self.picture.arrow(arc[-4], arc[-1], RED, 2.4)
        way = "counterclockwise" if moment > 0 else "clockwise"
        self.key.append((f"Moment: {plain(abs(moment), 4)} {self.units.moment}, {way}", RED))


def draw_along_z(picture: Picture, at: Point, size: float, radius: float, color: str) -> None:
    """Draws a vector toward the viewer as a dot in a ring, and one away as a cross in a ring."""
    picture.add(Disc(at, radius, color, 1.2))
    (x, y), arm = at, 0.7 * radius
    if size > 0:
        picture.add(Disc(at, 0.3 * radius, color, 0.5, color))
    else:
        picture.add(*(Outline([(x - arm, y - s), (x + arm, y + s)], color) for s in (arm, -arm)))


def _draw_axes(picture: Picture, has_z: bool) -> None:
    x, y = picture.width - 44, picture.height - 14
    for tip, words, at in ((x + 26, y), "x", (x + 33, y)), ((x, y - 26), "y", (x, y - 34)):
        picture.arrow((x, y), tip, GRAY, 0.8)
        picture.add(Words(at, words, color=GRAY))
    if has_z:
        draw_along_z(picture, (x, y), 1, 4.5, GRAY)
        picture.add(Words((x - 8, y), "z, toward you", "end", color=GRAY))
