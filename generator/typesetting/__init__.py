"""From booklets to LaTeX, and to PDF with pdflatex or Typst."""

from generator.typesetting.engines import Engine, choose_engine
from generator.typesetting.press import typeset, typeset_each

__all__ = ["Engine", "choose_engine", "typeset", "typeset_each"]
