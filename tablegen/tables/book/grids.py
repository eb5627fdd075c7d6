"""A leaf of a table, as the data from which book.typ sets it."""

import math
from typing import Any

import numpy as np

from tablegen.aisc.manual import HALF_UP
from tablegen.files.pdf_parts import Room
from tablegen.files.styles import shortened
from tablegen.tables.book.leaves import GAP, SKETCH_WIDTH, WIDEST_COLUMN, Leaf, Piece
from tablegen.tables.pages import DASH, Block

NARROWEST_GRID = 170  # points, of the values, so that there is room for their heading


def leaf_data(leaf: Leaf, room: Room) -> dict[str, Any]:
    """Gives one leaf's data. Its heading names its angle; or if it has several, each grid does."""
    page, angles = leaf.tiers[0][0].page, leaf.angles
    angle = None if angles[1:] else page.angle
    general = ", ".join(filter(None, (page.title, page.design)))
    subject = ", ".join(filter(None, (general[0].lower() + general[1:], page.subject)))
    separator = ": " if ". " in leaf.caption else ". "
    named = ", ".join(f"{angle:g}°" for angle in angles if angle is not None)
    abreast = max(map(len, leaf.tiers))
    widest = max((piece for tier in leaf.tiers for piece in tier), key=lambda piece: piece.columns)
    for_values = (room.width - (abreast - 1) * GAP) / abreast - widest.label_width
    width = min(for_values / widest.columns, max(WIDEST_COLUMN, NARROWEST_GRID / widest.columns))
    return {
        "caption": leaf.caption,
        "entry": f"{leaf.caption}{separator}{subject}" if leaf.is_first else None,
        "bookmark": f"Angle {named}" if len(angles) < len(leaf.pages) else None,
        "heading": general if angle is None else page.heading,
        "description": page.description.split("\n"),
        "equations": page.equations,
        "sketch": page.sketch(angle).as_svg(),
        "sketch_width": SKETCH_WIDTH * page.sketch_scale,
        "tiers": [[_grid(piece, width, bool(angles[1:])) for piece in tier] for tier in leaf.tiers],
        "notes": leaf.notes,
        "mark_room": max(_mark_room(piece.block) for tier in leaf.tiers for piece in tier),
        "row_height": leaf.row_height,
        "starts_a_page": leaf.starts_a_page,
    }


def _grid(piece: Piece, column_width: float, names_its_angle: bool) -> dict[str, Any]:
    block, columns = piece.block, piece.block.columns(piece.across)
    angle = f"θ = {piece.page.angle:g}°" if names_its_angle else ""
    closing = [
        [name, *(_shown(block.below, value) for value in row[columns])]
        for name, row in block.closing.items()
    ]
    return {
        "label": ", ".join(filter(None, (angle, block.label))),
        "across_label": block.across_label,
        "down_label": block.down_label,
        "across": [f"{block.across[place]:g}" for place in piece.across],
        "designs": block.designs,
        "rows": [[_row_label(block, i), *_cells(block, i, columns)] for i in piece.rows],
        "closing": closing,
        "words": [
            column._replace(texts=[column.texts[i] for i in piece.rows]) for column in block.words
        ],
        "row_lines": block.row_lines,
        "label_width": piece.label_width,
        "column_width": column_width,
    }


def _mark_room(block: Block) -> float:
    """Gives the width that each number leaves for its letters and its mark of revision, in ems."""
    letters = [] if block.letters is None else block.letters[~np.isnan(block.values)]
    return 0.15 + 0.6 * max(map(len, letters), default=0) + (0 if block.changes is None else 0.85)


def _row_label(block: Block, row: int) -> str:
    return shortened(block.down_names[row], 24) if block.down_names else f"{block.down[row]:g}"


def _shown(block: Block, value: Any) -> str:
    if isinstance(value, str):
        return value
    if math.isnan(value):
        return DASH
    return f"{value * HALF_UP:.{int(block.decimals(value))}f}" if value < 1e6 else f"{value:.2e}"


def _cells(block: Block, row: int, columns: slice) -> list[Any]:
    """Gives each cell as its text. With letters or revisions, it is its text, letter and change."""
    texts = [_shown(block, value) for value in block.values[row, columns].tolist()]
    if block.letters is None and block.changes is None:
        return texts
    none = [""] * len(texts)
    letters = none if block.letters is None else block.letters[row, columns].tolist()
    changes = none if block.changes is None else block.changes[row, columns].tolist()
    return [
        ["", letter or DASH, change] if text == DASH else [text, letter, change]
        for text, letter, change in zip(texts, letters, changes, strict=True)
    ]
