"""A scene as a standalone SVG picture."""

import re
from functools import cache
from html import escape
from itertools import groupby
from operator import itemgetter

from engine.drawing.lettering import label_text
from engine.drawing.scene import GREY, MM_PER_POINT, PENS, Fill, Label, Pen, Scene
from engine.language.languages import Language

_FONTS = "'New Computer Modern','Latin Modern Roman','CMU Serif','Times New Roman',serif"
_FILLS = {"white": "#fff", "grey": "#" + f"{round(GREY * 255):02x}" * 3, "black": "#000"}
_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}
_JOINS = str.maketrans({"l": "L%d %d", "c": "C%d %d %d %d %d %d", "h": "Z"})
_FINENESS = 100  # paths are in hundredths of a millimetre, since whole numbers are written much faster
_SCRIPT_SIZE = 0.7
_SCRIPT_DROP = {0: 0.0, 1: -0.36, -1: 0.17}  # of the label's size
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def svg(scene: Scene, language: Language, *, labels: bool = True) -> str:
    """The scene at its true size. Leave the `labels` out where a typesetter will set them."""
    width, height = _number(scene.width), _number(scene.height)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {width} {height}">',
        f'<g fill="none" stroke="#000" stroke-linejoin="round" transform="scale({1 / _FINENESS})">',
        _paths(scene),
        "</g>",
    ]
    if labels and scene.labels:
        lines.append(f'<g font-family="{_FONTS}" xml:space="preserve">')
        lines.extend(_text(label, scene.height, language) for label in scene.labels)
        lines.append("</g>")
    return "\n".join([*lines, "</svg>"])


def _number(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"


def _paths(scene: Scene) -> str:
    """Write the paths with gaps for their numbers, and fill all the gaps at once, which is much faster."""
    forms = []
    for (pen, fill), alike in groupby(scene.paths, itemgetter(1, 2)):
        paths, paint = ["M%d %d" + joins.translate(_JOINS) for joins, _, _ in alike], _paint(pen, fill)
        # A filled shape hides what lies under it, so only bare lines can share one path.
        forms += [f'<path d="{path}"{paint}/>' for path in (["".join(paths)] if fill == "none" else paths)]
    downwards = scene.points * (1, -1) + (0, scene.height)
    return "\n".join(forms) % tuple((downwards * _FINENESS).round().astype(int).ravel().tolist())


@cache
def _paint(pen: Pen, fill: Fill) -> str:
    width, dashes = PENS[pen]
    paint = f' stroke-width="{width * _FINENESS:g}"' if width else ' stroke="none"'
    if dashes:
        paint += f' stroke-dasharray="{" ".join(_number(dash * _FINENESS) for dash in dashes)}"'
    return paint if fill == "none" else f'{paint} fill="{_FILLS[fill]}"'


def _text(label: Label, height: float, language: Language) -> str:
    size, drop, spans = label.size * MM_PER_POINT, 0.0, ""
    runs = [(run, span.bold) for span in label_text(label.content, language) for run in span.runs()]
    for run, bold in runs:
        style = ' font-style="italic"' * run.italic + ' font-weight="bold"' * bold
        if run.level:
            style += f' font-size="{_number(size * _SCRIPT_SIZE)}"'
        if (wanted := _SCRIPT_DROP[run.level] * size) != drop:
            style, drop = f'{style} dy="{_number(wanted - drop)}"', wanted
        words = escape(_NOT_XML.sub(" ", run.text), quote=False)
        spans += f"<tspan{style}>{words}</tspan>" if style else words
    x, y = _number(label.at[0]), _number(height - label.at[1])
    turn = f' transform="rotate({_number(-label.angle)} {x} {y})"' if label.angle else ""
    anchor = _ANCHORS[label.align]
    return f'<text x="{x}" y="{y}" font-size="{_number(size)}" text-anchor="{anchor}"{turn}>{spans}</text>'
