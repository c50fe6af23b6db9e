"""LaTeX maths as runs of Unicode text, for places with no typesetter: SVG labels, terminals, spreadsheets."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
    "phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
GREEK = {
    name: unicodedata.lookup(
        f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {name.upper().replace('MBD', 'MD')}"
    )
    for name in _GREEK_NAMES.split()
}
_LETTERS = GREEK | {"varphi": "φ", "varepsilon": "ε", "vartheta": "ϑ", "ell": "ℓ"}
_SIGNS = {
    "cdot": "·", "times": "×", "pm": "±", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠",
    "approx": "≈", "to": "→", "rightarrow": "→", "Rightarrow": "⇒", "sum": "Σ", "circ": "°", "infty": "∞",
    "varnothing": "Ø", "ldots": "…", "dots": "…", "lceil": "⌈", "rceil": "⌉", "lfloor": "⌊", "rfloor": "⌋",
    "prime": "′", ",": " ", ";": " ", " ": " ", "quad": "  ", "qquad": "    ", "!": "",
    "left": "", "right": "", "displaystyle": "", "textstyle": "", "limits": "", "nolimits": "",
    "textbackslash": "\\",
}  # fmt: skip
_UPRIGHT = ("mathrm", "text", "textrm", "operatorname", "mathbf")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_RAISED = str.maketrans("−0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Run(NamedTuple):
    """Letters set alike. `level` is 1 in a superscript and -1 in a subscript."""

    text: str
    italic: bool = False
    level: int = 0


def _argument(tokens: list[str]) -> list[str]:
    """Take one token or one braced group off the front."""
    while tokens and tokens[0] == " ":
        tokens.pop(0)
    if not tokens or tokens[0] != "{":
        return [tokens.pop(0)] if tokens else []
    depth = 0
    for end, token in enumerate(tokens):
        depth += (token == "{") - (token == "}")
        if depth == 0:
            group, tokens[: end + 1] = tokens[1:end], []
            return group
    group, tokens[:] = tokens[1:], []
    return group


def _bracketed(inner: list[Run], level: int) -> list[Run]:
    simple = re.fullmatch(r"[\w.,]+", "".join(run.text for run in inner))
    return inner if simple else [Run("(", level=level), *inner, Run(")", level=level)]


def _read(tokens: list[str], style: str, level: int) -> Iterator[Run]:
    def argument(style: str = style, level: int = level) -> list[Run]:
        return list(_read(_argument(tokens), style, level))

    while tokens:
        token, name = tokens[0], tokens[0][1:] if tokens[0].startswith("\\") else ""
        if token == "{":
            yield from argument()
            continue
        tokens.pop(0)
        if token in ("_", "^") and style != "text":
            script = argument(level=1 if token == "^" else -1)
            yield from [Run("°", level=level)] if [run.text for run in script] == ["°"] else script
        elif name in _UPRIGHT:
            yield from argument("text" if name.startswith("text") else "upright")
        elif name in ("frac", "tfrac", "dfrac"):
            yield from (*_bracketed(argument(), level), Run("/", level=level), *_bracketed(argument(), level))
        elif name == "sqrt":
            index = ""
            if tokens[:1] == ["["] and "]" in tokens:
                end = tokens.index("]")
                index, tokens[: end + 1] = "".join(tokens[1:end]), []
            yield from (Run(index.translate(_RAISED) + "√", level=level), *_bracketed(argument(), level))
        elif name in ("bar", "overline"):
            yield from (run._replace(text=run.text + "\u0304") for run in argument())
        elif name in _LETTERS:
            yield Run(_LETTERS[name], style == "maths" and name.islower(), level)
        elif name or style == "text":
            sign = _SIGNS.get(name, name) if name else token
            yield Run(f" {sign} " if sign in tuple("≤≥≠≈→⇒") and not level else sign, level=level)
        elif token in "=<>+":
            yield Run(token if level else f" {token} ", level=level)
        elif not token.isspace():
            yield Run({"-": "−", "~": " "}.get(token, token), style == "maths" and token.isalpha(), level)


@lru_cache(maxsize=8192)
def runs(latex: str) -> tuple[Run, ...]:
    """The text of `latex` on one line; a fraction becomes a/b."""
    merged: list[Run] = []
    for run in _read(_TOKEN.findall(latex), "maths", 0):
        if merged and merged[-1][1:] == run[1:]:
            merged[-1] = run._replace(text=merged[-1].text + run.text)
        elif run.text:
            merged.append(run)
    return tuple(merged)


@lru_cache(maxsize=8192)
def plain(latex: str) -> str:
    """The text of `latex` with no styling: `\\sigma_{a}^{2}` is σ_a²."""
    text, level = "", 0
    for run in runs(latex):
        if run.level > 0:
            whole = re.fullmatch(r"−?\d+", run.text)
            text += run.text.translate(_RAISED) if whole else f"^({run.text})"
        else:
            text += "_" * (run.level < 0 <= level) + run.text
        level = run.level
    return text.strip()
