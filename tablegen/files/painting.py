"""Paints a Picture with Pillow, in gray, for a workbook.

matplotlib would take longer over a build's sketches than all the rest of it.
"""

import io
from functools import cache, lru_cache

from PIL import Image, ImageDraw, ImageFont

from tablegen.files.picture import Disc, Outline, Picture, Words
from tablegen.files.styles import FONTS

DETAIL = 3  # it is painted this many times finer than the screen, for print
ANCHORS = {"start": "lm", "middle": "mm", "end": "rm"}


def as_png(picture: Picture) -> bytes:
    return _painted(picture.width, picture.height, tuple(picture.shapes))


@lru_cache(maxsize=128)
def _painted(width: int, height: int, shapes: tuple[Outline | Disc | Words, ...]) -> bytes:
    image = Image.new("L", (width * DETAIL, height * DETAIL), "white")
    pen = ImageDraw.Draw(image)
    for shape in shapes:
        if isinstance(shape, Words):
            _write(image, shape)
            continue
        fill = None if shape.fill == "none" else shape.fill
        thickness = max(round(shape.width * DETAIL), 1)
        if isinstance(shape, Disc):
            box = [(c + side * shape.radius) * DETAIL for side in (-1, 1) for c in shape.center]
            pen.ellipse(box, fill, shape.color, thickness)
            continue
        points = [(x * DETAIL, y * DETAIL) for x, y in shape.points]
        if fill:
            pen.polygon(points, fill)
        if shape.color != "none":
            pen.line(points, shape.color, thickness, joint="curve")
    image.save(file := io.BytesIO(), "PNG", compress_level=1)
    return file.getvalue()


@cache
def _font(size: float, bold: bool) -> ImageFont.FreeTypeFont:
    path = FONTS / f"LiberationSans-{'Bold' if bold else 'Regular'}.ttf"
    return ImageFont.truetype(path, size * DETAIL, layout_engine=ImageFont.Layout.BASIC)


def _write(image: Image.Image, words: Words) -> None:
    at = words.at[0] * DETAIL, words.at[1] * DETAIL
    font, anchor = _font(words.size, words.bold), ANCHORS[words.anchor]
    if not words.upright:
        ImageDraw.Draw(image).text(at, words.text, words.color, font, anchor)
        return
    mask = Image.new("L", image.size)
    ImageDraw.Draw(mask).text(at, words.text, "white", font, anchor)
    image.paste(words.color, mask=mask.rotate(90, center=at))
