"""The frame and title block of a workshop drawing."""

from collections.abc import Sequence

from engine.drawing import dimensions
from engine.drawing.canvas import Canvas
from engine.drawing.geometry import View
from engine.drawing.lettering import Content, upright
from engine.drawing.scene import Point
from engine.language.text import Text

_PADDING = 5.0  # between the frame and the views
_ROW = 9.5
_CAPTION_SIZE = 6.5
_NOTE_SIZE, _NOTE_PITCH = 8.0, 4.0


def frame(
    drawing: Canvas,
    title: Text | str,
    *,
    material: Text | str | None = None,
    scale: View | None = None,
    quantity: int | None = None,
    mass: float | None = None,
    number: Text | str | None = None,
    width: float = 168,
    tolerance: str | None = None,
    roughness: float | None = None,
    notes: Sequence[Text] = (),
) -> None:
    """Frame everything drawn so far, above a title block with the entries that are given; so call it last.

    A `str` is printed as typed here, and `mass` is in kg. The frame grows past `width` only if it must.
    `tolerance` names the general tolerances, such as "ISO 2768-m". `roughness` is the Ra, in µm, of the
    machined surfaces that bear no mark of their own. It stands above the title block, beside the `notes`.
    """
    entries: list[tuple[Text, Content | None]] = [
        (Text("Title"), _typed(title)),
        (Text("Material"), _typed(material)),
        (Text("Quantity"), quantity),
        (Text("Mass, kg"), None if mass is None else float(f"{mass:.3g}")),
        (Text("General tolerances"), _typed(tolerance)),
        (Text("Scale"), scale.ratio if scale else None),
        (Text("Units"), upright("mm")),
        (Text("Drawing no."), _typed(number)),
    ]
    cells = []
    for caption, entry in entries:
        if entry is not None:
            need = 3 + max(drawing.label_width(caption, size=_CAPTION_SIZE), drawing.label_width(entry))
            cells.append((caption, entry, need))
    rows = [cells] if sum(need for _, _, need in cells) <= width else [cells[:1], cells[1:]]
    views = drawing.bounds()
    width = max(width, views.right - views.left + 2, *(sum(need for _, _, need in row) for row in rows))
    left, top = (views.left + views.right - width) / 2, views.bottom - _PADDING
    top = _general_notes(drawing, (left, top), width, notes, roughness)
    for row in rows:
        x, spare = left, width - sum(need for _, _, need in row)
        drawing.line((left, top), (left + width, top), pen="thick" if row is rows[0] else "thin")
        for index, (caption, entry, need) in enumerate(row):
            if index:
                drawing.line((x, top), (x, top - _ROW), pen="thin")
            drawing.label((x + 1.2, top - 2.2), caption, "right", gap=0, size=_CAPTION_SIZE)
            drawing.label((x + 1.2, top - 6.4), entry, "right", gap=0)
            x += need + spare * (1 if index else 4) / (len(row) + 3)
        top -= _ROW
    drawing.rectangle((left, top), (left + width, views.top + _PADDING))


def _general_notes(
    drawing: Canvas, corner: Point, width: float, notes: Sequence[Text], roughness: float | None
) -> float:
    """Letter them below the top left `corner`, and give the level at which they end."""
    left, top = corner
    bottom = top - max(_NOTE_PITCH * len(notes), 0 if roughness is None else 6)
    for line, words in enumerate(reversed(notes)):
        drawing.label((left + 1.5, bottom + 3 + _NOTE_PITCH * line), words, "right", gap=0, size=_NOTE_SIZE)
    if roughness is not None:
        dimensions.roughness(drawing, (left + width - 20, bottom + 1.5), roughness)
    return bottom


def _typed(entry: Text | str | None) -> Content | None:
    return upright(entry) if isinstance(entry, str) else entry
