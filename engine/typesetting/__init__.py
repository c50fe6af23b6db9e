"""From booklets to LaTeX, and to PDF with pdflatex or Typst."""

from engine.typesetting.engines import Engine, Pdf, choose_engine
from engine.typesetting.rendering import Document, typeset, typeset_each, typeset_together

__all__ = ["Document", "Engine", "Pdf", "choose_engine", "typeset", "typeset_each", "typeset_together"]
