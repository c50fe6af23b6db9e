"""LaTeX maths as runs of Unicode text, for places with no typesetter: SVG labels, terminals, spreadsheets."""

import re
import unicodedata
from typing import NamedTuple

from engine.language.maths import TEXT_COMMANDS, MathsError, Node, parse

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
    "displaystyle": "", "textstyle": "", "limits": "", "nolimits": "",
    "textbackslash": "\\",
}  # fmt: skip
_UPRIGHT = (r"\mathrm", r"\mathbf")
_IN_WORDS = re.compile(r"\\([A-Za-z]+|.)|[{}]", re.DOTALL)
_RAISED = str.maketrans("−0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Run(NamedTuple):
    """Letters set alike. `level` is 1 in a superscript and -1 in a subscript."""

    text: str
    italic: bool = False
    level: int = 0


def _bracketed(inner: list[Run], level: int) -> list[Run]:
    simple = re.fullmatch(r"[\w.,]+", "".join(run.text for run in inner))
    return inner if simple else [Run("(", level=level), *inner, Run(")", level=level)]


def _command(name: str, level: int) -> str:
    sign = _LETTERS.get(name, _SIGNS.get(name, name))
    return f" {sign} " if sign in tuple("≤≥≠≈→⇒") and not level else sign


def _token(token: str, italic: bool, level: int) -> Run:
    if token.startswith("\\"):
        name = token[1:]
        return Run(_command(name, level), italic and name in _LETTERS and name.islower(), level)
    if token in "=<>+":
        return Run(token if level else f" {token} ", level=level)
    return Run({"-": "−", "~": " "}.get(token, token), italic and token.isalpha(), level)


def _runs(nodes: tuple[Node, ...], italic: bool, level: int) -> list[Run]:
    return [run for node in nodes for run in _node(node, italic, level)]


def _node(node: Node, italic: bool, level: int) -> list[Run]:
    token = node.token
    if token in ("_", "^"):
        script = _runs(node.arguments[0], italic, 1 if token == "^" else -1)
        return [Run("°", level=level)] if [run.text for run in script] == ["°"] else script
    if token in (*TEXT_COMMANDS, r"\operatorname"):
        words = _IN_WORDS.sub(lambda found: _command(found[1], level) if found[1] else "", node.words[0])
        return [Run(words, level=level)]
    inner = [_runs(argument, italic and token not in _UPRIGHT, level) for argument in node.arguments]
    if token.endswith("frac"):
        return [*_bracketed(inner[0], level), Run("/", level=level), *_bracketed(inner[1], level)]
    if token == r"\sqrt":
        index = "".join(run.text for run in inner[0]) if len(inner) == 2 else ""
        return [Run(index.translate(_RAISED) + "√", level=level), *_bracketed(inner[-1], level)]
    if token in (r"\bar", r"\overline"):
        return [run._replace(text=run.text + "\u0304") for run in inner[0]]
    if token == r"\left":
        return [_token(node.words[0], italic, level), *inner[0], _token(node.words[1], italic, level)]
    name = [] if token in ("{", r"\begin", r"\hspace", *_UPRIGHT) else [_token(token, italic, level)]
    return [*name, *(run for argument in inner for run in argument)]


def runs(latex: str) -> tuple[Run, ...]:
    """The text of `latex` on one line; a fraction becomes a/b. Ill-formed maths is given as it stands."""
    try:
        nodes = parse(latex)
    except MathsError:  # it is refused, with its place, where it is typeset
        return (Run(latex),)
    merged: list[Run] = []
    for run in _runs(nodes, True, 0):
        if merged and merged[-1][1:] == run[1:]:
            merged[-1] = run._replace(text=merged[-1].text + run.text)
        elif run.text:
            merged.append(run)
    return tuple(merged)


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
