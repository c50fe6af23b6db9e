"""A program that compiles one batch with Typst: as a process it can be stopped, and frees its memory.

It takes the source file, and then any of the words `system-fonts` and `count-pages`.
"""

import os
import re
import sys
from collections import Counter
from pathlib import Path
from typing import cast

import typst

_START, _END = "\n// shared\n", "\n// end of shared"
_WORTH_SHARING = 2  # uses


def _compiled(source: Path, fonts: typst.Fonts, inputs: dict[str, str]) -> bytes:
    compiler = typst.Compiler(str(source), font_paths=fonts, sys_inputs=inputs)
    return cast(bytes, compiler.compile(format="pdf", pdf_tags=False))


def _with_blocks_shared(source: Path, fonts: typst.Fonts) -> Path:
    """Typst would lay out every student's copy of a table anew. Set once, it is placed as a piece of PDF."""
    first, *others = source.read_text(encoding="utf-8").split(_START)
    marked = [text.partition(_END) for text in others]
    uses = Counter(block for block, ended, _ in marked if ended)
    shared = [block for block, count in uses.items() if count >= _WORTH_SHARING]
    opening, found, _ = first.partition("\n// booklets\n")
    if not shared or not found:
        return source
    stock, lighter = source.with_stem(f"{source.stem}-stock"), source.with_stem(f"{source.stem}-lighter")
    stock.write_text(opening + "".join(f"\n#stock-page({block}\n)" for block in shared), encoding="utf-8")
    stock.with_suffix(".pdf").write_bytes(_compiled(stock, fonts, {}))
    placed = {block: f'from-stock("{stock.stem}.pdf", {page})' for page, block in enumerate(shared, 1)}
    pieces = (f"\n{placed.get(block, block)}{after}" for block, _, after in marked)
    lighter.write_text(first + "".join(pieces), encoding="utf-8")
    return lighter


def _typeset(source: Path, options: list[str]) -> str:
    fonts = typst.Fonts(include_system_fonts="system-fonts" in options)
    if "count-pages" in options:  # booklets that will be parted share nothing
        pdf = _compiled(source, fonts, {"count-pages": ""})
    else:
        try:
            pdf = _compiled(_with_blocks_shared(source, fonts), fonts, {})
        except typst.TypstError:
            pdf = _compiled(source, fonts, {})  # for the error at its true line
    source.with_suffix(".pdf").write_bytes(pdf)
    for leftover in source.parent.glob(f"{source.stem}-*"):
        leftover.unlink()
    counts = re.search(rb"<pdf:Keywords>booklet-pages: ([\d ]+)", pdf)
    return "".join(f"booklet-pages: {int(count)}\n" for count in counts[1].split()) if counts else ""


if __name__ == "__main__":
    if sys.platform != "win32":
        os.nice(5)  # the process that writes the next batch goes first, or a core would wait for it
    try:
        status, report = 0, _typeset(Path(sys.argv[1]), sys.argv[2:])
    except typst.TypstError as error:
        status, report = 1, f"! {error.message}\n{error.diagnostic}"
    except OSError as error:
        status, report = 1, f"! {error}\n"
    sys.stdout.buffer.write(report.encode())
    sys.exit(status)
