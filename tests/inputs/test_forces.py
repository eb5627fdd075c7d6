"""Where a load is taken to act."""

import tablegen as tg
from tablegen.rating.forces import to_the_first_line


def test_the_first_line_of_an_uneven_group_is_the_farther_one():
    """Three bolts at x = 0 and one at x = 8 have their centroid at 2."""
    for side in 1, -1:
        assert to_the_first_line(tg.BoltGroup([(0, 0), (0, 3), (0, 6), (8 * side, 3)])) == 6
