"""LaTeX maths read into a tree. Its form is checked here, so a mistake reads the same with any engine."""

import re
from functools import lru_cache
from typing import NamedTuple

from engine.errors import AuthorError

TEXT_COMMANDS = (r"\text", r"\textrm", r"\textnormal", r"\mbox", r"\textbf", r"\textit")
_WITH_TWO_ARGUMENTS = r"\frac \dfrac \tfrac \binom \overset \underset \stackrel"
_WITH_ONE_ARGUMENT = (
    r"^ _ \sqrt \mathrm \mathbf \mathit \mathsf \mathtt \mathcal \mathbb \mathfrak \boldsymbol \bar \hat "
    r"\vec \dot \ddot \tilde \overline \underline \widehat \widetilde \overrightarrow \overbrace "
    r"\underbrace \boxed \phantom \mathord \mathbin \mathrel \mathop \check \breve \acute \grave \pmod"
)
_ARGUMENT_COUNTS = dict.fromkeys(_WITH_ONE_ARGUMENT.split(), 1) | dict.fromkeys(
    _WITH_TWO_ARGUMENTS.split(), 2
)
_VERBATIM_COMMANDS = (*TEXT_COMMANDS, r"\operatorname", r"\hspace")
_DELIMITER = re.compile(r"[()\[\]|./<>]|\\[{}|]|\\[lr]?[vV]ert|\\[lr](?:ceil|floor|angle|brace|brack)")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_CLOSERS = {"}": "{", r"\right": r"\left", r"\end": r"\begin"}
_LEADING_SIGN = re.compile(r"\s*(?:[=<>]|\\(?:approx|Rightarrow|rightarrow|to|geq?|leq?)(?![A-Za-z]))")


class Node(NamedTuple):
    """A token with its arguments. `words` holds an argument that is not maths, or two delimiters."""

    token: str
    arguments: tuple[tuple["Node", ...], ...] = ()
    words: tuple[str, ...] = ()


class MathsError(AuthorError):
    """Maths that cannot be typeset. `latex` lets a caller find where it was written."""

    latex = ""


def bad_maths(latex: str, cause: str) -> MathsError:
    cure = "Correct it where it is written: maths is LaTeX, with the commands of amsmath and amssymb."
    error = MathsError("", f"the maths ${latex}$ cannot be typeset: {cause}", cure)
    error.latex = latex
    return error


@lru_cache(maxsize=4096)
def parse(latex: str) -> tuple[Node, ...]:
    try:
        return _sequence(_TOKEN.findall(latex)[::-1], "")
    except ValueError as error:
        raise bad_maths(latex, str(error)) from None


def split_sign(piece: str) -> tuple[str, str]:
    """The relation that a piece of working begins with, if any, and the rest."""
    sign = _LEADING_SIGN.match(piece)
    return (sign[0].strip(), piece[sign.end() :].lstrip()) if sign else ("", piece)


def _peek(tokens: list[str]) -> str:
    while tokens and tokens[-1].isspace():
        tokens.pop()
    return tokens[-1] if tokens else ""


def _sequence(tokens: list[str], closer: str, *, cells: bool = False) -> tuple[Node, ...]:
    nodes: list[Node] = []
    scripts = ""
    while (token := _peek(tokens)) != closer:
        if not token:
            raise ValueError(f"a {_CLOSERS.get(closer, '[')} has no {closer}")
        if token == "&" and not cells:
            raise ValueError(r"& must be written \&")
        if token in ("^", "_") and token in scripts:
            raise ValueError(f"{token} comes twice on one symbol")
        scripts = scripts + token if token in ("^", "_") else ""
        nodes.append(_node(tokens))
    del tokens[-1:]
    return tuple(nodes)


def _node(tokens: list[str]) -> Node:
    token = tokens.pop()
    if token in _CLOSERS:
        raise ValueError(f"a {token} has no {_CLOSERS[token]}")
    if token in ("%", "#", "$"):
        raise ValueError(f"{token} must be written \\{token}")
    if token == "\\":
        raise ValueError("it ends in a backslash")
    if token == "{":
        return Node(token, (_sequence(tokens, "}"),))
    if token == r"\left":
        opening, inner = _delimiter(tokens, token), _sequence(tokens, r"\right")
        return Node(token, (inner,), (opening, _delimiter(tokens, r"\right")))
    if token == r"\begin":
        name, inner = _words(tokens, token), _sequence(tokens, r"\end", cells=True)
        if _words(tokens, r"\end") != name:
            raise ValueError(rf"\begin{{{name}}} has no \end{{{name}}}")
        return Node(token, (inner,), (name,))
    if token in _VERBATIM_COMMANDS:
        return Node(token, (), (_words(tokens, token),))
    arguments = []
    if token == r"\sqrt" and _peek(tokens) == "[":
        tokens.pop()
        arguments.append(_sequence(tokens, "]"))
    for _ in range(_ARGUMENT_COUNTS.get(token, 0)):
        if _peek(tokens) in ("", "^", "_", "&", *_CLOSERS):
            raise ValueError(f"{token} lacks an argument")
        node = _node(tokens)
        arguments.append(node.arguments[0] if node.token == "{" else (node,))
    return Node(token, tuple(arguments))


def _delimiter(tokens: list[str], command: str) -> str:
    if not _DELIMITER.fullmatch(_peek(tokens)):
        raise ValueError(f"{command} lacks its bracket")
    return tokens.pop()


def _words(tokens: list[str], command: str) -> str:
    if _peek(tokens) != "{":
        raise ValueError(f"{command} lacks an argument in braces")
    taken, depth = [tokens.pop()], 1
    while depth:
        if not tokens:
            raise ValueError("a { has no }")
        taken.append(token := tokens.pop())
        depth += (token == "{") - (token == "}")
        if token in ("%", "#", "&"):
            raise ValueError(f"{token} must be written \\{token}")
    return "".join(taken[1:-1])


def shape(latex: str) -> str:
    """The maths with every digit made 0. Students' formulas differ in little else, so it keys the caches."""
    return latex.encode(errors="replace").translate(_ZEROS).decode()


def check(latex: str) -> None:
    try:
        parse(shape(latex))
    except AuthorError:
        parse(latex)  # the same error, with the author's own digits
