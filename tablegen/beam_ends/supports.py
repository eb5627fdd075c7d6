"""What a beam's connection is fixed to."""

from typing import NamedTuple


class Support(NamedTuple):
    """`both_faces` is None if it is not said, and counts as true."""

    thickness: float
    fu: float
    both_faces: bool | None = None

    @property
    def faces(self) -> int:
        """The number of its faces that have a connection."""
        return 1 if self.both_faces is False else 2

    @property
    def faces_in_words(self) -> str:
        return "one face" if self.faces == 1 else "both faces"

    def keys(self) -> dict[str, float]:
        return {"thickness": self.thickness, "fu": self.fu, "faces": self.faces}
