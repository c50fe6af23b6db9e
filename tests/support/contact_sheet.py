"""Many figures on one PNG, to look at."""

from pathlib import Path

import typst

from engine.drawing.svg import svg
from engine.language.languages import find_language


def contact_sheet(scenes, path, *, code="en", columns=2, ppi=130):
    """Write the scenes to `path` at their true size, numbered from 0, in the language with this code."""
    cells = []
    for number, scene in enumerate(scenes):
        source = svg(scene, find_language(code)).replace("\\", "\\\\").replace('"', '\\"')
        picture = f'image(bytes("{source}"), width: {scene.width}mm)'
        caption = f"text(7pt, gray)[{number}: {scene.width:.0f} × {scene.height:.0f} mm]"
        cells.append(f"stack(spacing: 2mm, {caption}, {picture})")
    document = (
        "#set page(width: auto, height: auto, margin: 3mm)\n"
        f"#grid(columns: {columns}, inset: 3mm, stroke: 0.3pt + silver, {', '.join(cells)})"
    )
    Path(path).write_bytes(typst.compile(document.encode(), format="png", ppi=ppi, ignore_system_fonts=True))
