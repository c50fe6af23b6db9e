"""A program that compiles one batch with Typst: in a process of its own it can be stopped, and frees its memory.

It takes the source file and, to use the system's fonts, any second argument.
"""

import json
import sys
from pathlib import Path

import typst


def main() -> int:
    source = Path(sys.argv[1])
    fonts = typst.Fonts(include_system_fonts=len(sys.argv) > 2)
    compiler = typst.Compiler(str(source), font_paths=fonts)
    try:
        source.with_suffix(".pdf").write_bytes(compiler.compile(format="pdf", pdf_tags=False) or b"")
        counts = json.loads(compiler.query("<booklet-pages>", field="value"))
    except typst.TypstError as error:
        sys.stdout.buffer.write(f"! {error.message}\n{error.diagnostic}".encode())
        return 1
    except OSError as error:
        sys.stdout.buffer.write(f"! {error}\n".encode())
        return 1
    sys.stdout.write("".join(f"booklet-pages: {count}\n" for count in counts))
    return 0


if __name__ == "__main__":
    sys.exit(main())
