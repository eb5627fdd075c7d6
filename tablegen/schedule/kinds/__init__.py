"""The connections that `select` may choose: whole ones at a beam's end, and bare bolt groups."""

from tablegen.model.errors import InputError
from tablegen.schedule.candidates import Candidate
from tablegen.schedule.kinds import beam_ends, bolts
from tablegen.tables.config import Config

MOST_CANDIDATES = 20_000


def candidates(config: Config) -> list[Candidate]:
    """Lists every connection that the config offers, in the order in which they are tried."""
    if (count := beam_ends.count(config) + bolts.count(config)) > MOST_CANDIDATES:
        raise InputError(
            f"{config.name}: its {count:,} connections are over the limit of {MOST_CANDIDATES:,} "
            "that select chooses from. Sweep fewer sizes, or split the config."
        )
    if not count:
        raise InputError(
            f"{config.name}: select has no connection to choose from. Give a [[tab]] or a "
            '[[clip]]; or give a [[table]] its bolts = [{ grade = "A325-N", diameter = "3/4" }].'
        )
    whole = list(beam_ends.candidates(config))
    groups = bolts.candidates(config, first=len({candidate.table for candidate in whole}))
    return sorted(
        [*beam_ends.typical_candidates(config), *whole, *groups],
        key=lambda candidate: candidate.rank,
    )
