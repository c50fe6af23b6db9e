"""LaTeX maths as Typst maths.

tylax names the symbols and the rarer commands. Structure is written here, because tylax lets a comma split
a fraction's arguments, runs neighbouring fractions together, and leaves LaTeX's escapes in text.
"""

import re
import unicodedata
from functools import cache, lru_cache

import tylax

from engine.errors import AuthorError
from engine.language.maths import TEXT_COMMANDS, Node, bad_maths, check, parse, shape

# Typst would read these as its own syntax, and would stretch a bare bracket.
_ESCAPED = set('()[],;/"@&#$_{}%')
_SYMBOLS = {
    r"\ ": "space", "~": "space.nobreak", r"\!": "#h(-1em/6);", r"\\": "\\ ", "&": "&", "'": "'",
    "|": "tightbar", r"\vert": "tightbar", r"\lvert": "tightbar", r"\rvert": "tightbar",
    "/": "tightslash", r"\cdot": "⋅", r"\varnothing": "⌀", "°": "degree",
    r"\lbrace": r"\{", r"\rbrace": r"\}",
}  # fmt: skip
_FENCES = {".": "", "|": "|", "/": r"\/", "<": "⟨", ">": "⟩"}
_FENCES |= dict.fromkeys((r"\vert", r"\lvert", r"\rvert"), "|")
_FORMS = {
    r"\frac": "frac({}, {})", r"\dfrac": "display(frac({}, {}))", r"\tfrac": "inline(frac({}, {}))",
    r"\mathrm": "upright({})", r"\bar": "macron({})", r"\boxed": "framed({})",
    r"\mathord": 'class("normal", {})', r"\mathbin": 'class("binary", {})',
    r"\mathrel": 'class("relation", {})', r"\mathop": "op({})",
}  # fmt: skip
_SWITCHES = {
    r"\displaystyle": "display", r"\textstyle": "inline", r"\scriptstyle": "script",
    r"\rm": "upright", r"\bf": "bold", r"\it": "italic",
}  # fmt: skip
_SIZED = re.compile(r"\\[Bb]igg?[lrm]?")
_TEXT_TOKEN = re.compile(r"\\([A-Za-z]+)\s*|\\(.)|([{}~])", re.DOTALL)
_TEXT_SIGNS = {
    "textbackslash": "\\", "textasciitilde": "~", "textasciicircum": "^", "textdegree": "°", "textless": "<",
    "textgreater": ">", "textbar": "|", "textquotedbl": '"', "textquotesingle": "'", "textunderscore": "_",
    "quad": "\u2003", "qquad": "\u2003\u2003", "ldots": "…", "dots": "…", ",": "\u2009", ";": " ", "O": "Ø",
}  # fmt: skip
_DIGIT = re.compile("[0-9]")
_REORDERING = re.compile(r"set|stackrel|hspace|begin")
# A space beside quoted words is printed, so these eat the spaces round them.
_NO_SPACE = re.compile(" *\0 *")


def string(text: str) -> str:
    """A Typst string literal."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def typst_maths(latex: str) -> str:
    """What goes between Typst's dollars."""
    check(latex)
    try:
        if _REORDERING.search(latex):
            return _converted(latex)
        # One conversion serves every student: their digits go back into it, in order.
        return _with_slots(shape(latex)) % tuple(_DIGIT.findall(latex))
    except (ValueError, AuthorError) as error:
        raise bad_maths(latex, error.cause if isinstance(error, AuthorError) else str(error)) from None


@lru_cache(maxsize=8192)
def _with_slots(latex: str) -> str:
    return _converted(latex).replace("%", "%%").replace("0", "%s")


def _converted(latex: str) -> str:
    return _NO_SPACE.sub("", _sequence(parse(latex)))


def _sequence(nodes: tuple[Node, ...]) -> str:
    parts: list[str] = []
    for place, node in enumerate(nodes):
        token = node.token
        if token in _SWITCHES:
            parts.append(f"{_SWITCHES[token]}({_argument(nodes[place + 1 :])})")
            break
        if token in ("^", "_", "'", r"\limits", r"\nolimits"):
            parts.append(_attached(parts.pop() if parts else "", node))
        elif (token.isdigit() or token == ".") and parts and re.fullmatch(r"[\d.]+", parts[-1]):
            parts[-1] += token
        elif token == r"\," and parts[-1:] in ([r"\;"], [r"\,"]):
            parts.append("thick")  # in Typst a space replaces the one that follows punctuation
        elif not _SIZED.fullmatch(token):
            parts.append(_node(node))
    return " ".join(filter(None, parts))


def _attached(base: str, node: Node) -> str:
    if node.token == "^" and node.arguments[0] == (Node(r"\circ"),):
        return f"{base} degree".lstrip()
    base = base.rstrip("\0") or "zws"
    if node.token == "'":
        return base + "'"
    if node.token in ("^", "_"):
        return f"{base}{node.token}({_argument(node.arguments[0])})"
    return f"limits({base})" if node.token == r"\limits" else f"scripts({base})"


def _argument(nodes: tuple[Node, ...]) -> str:
    # A name and a colon at the start of an argument would be a named argument.
    return re.sub(r"^(\w+) :", r"\1 colon", _sequence(nodes)) or "zws"


def _node(node: Node) -> str:
    token = node.token
    if token in TEXT_COMMANDS:
        return _words(node)
    if token == r"\operatorname":
        return f"op({string(_text(node.words[0]))})"
    if token == r"\hspace":
        return tylax.latex_to_typst(rf"\hspace{{{node.words[0]}}}") + ";"
    if token == r"\begin":
        return _environment(node)
    if not node.arguments:
        return _symbol(token)
    arguments = [_argument(argument) for argument in node.arguments]
    if token == "{":
        return _group(node.arguments[0], arguments[0])
    if token == r"\left":
        opening, closing = (_FENCES[sign] if sign in _FENCES else _symbol(sign) for sign in node.words)
        return f"lr({opening} {arguments[0]} {closing})"
    if token == r"\sqrt":
        return f"{'sqrt' if len(arguments) == 1 else 'root'}({', '.join(arguments)})"
    if token in _FORMS:
        return _FORMS[token].format(*arguments)
    slots = "".join(f"{{{_placeholder(place)}}}" for place in range(len(arguments)))
    return _by_tylax(token + slots, arguments)


def _group(nodes: tuple[Node, ...], inner: str) -> str:
    """Braces take the space off a sign, as in the decimal comma of 1{,}5."""
    if not nodes:
        return ""
    named = {r"\,": "tightcomma", "⋅": "tightdot"}
    return named.get(inner) or (inner if inner.isalnum() and len(inner) == 1 else f'class("normal", {inner})')


def _words(node: Node) -> str:
    style = {r"\textbf": "bold({})", r"\textit": "italic({})"}.get(node.token, "{}")
    parts = re.split(r"(?<!\\)\$", node.words[0])  # maths may stand inside the words
    return " ".join(
        _sequence(parse(part)) if place % 2 else style.format(f"\0#words({string(_text(part))});\0")
        for place, part in enumerate(parts)
    )


def _text(latex: str) -> str:
    def typed(match: re.Match[str]) -> str:
        if match[1] and match[1] not in _TEXT_SIGNS:
            raise ValueError(rf"\{match[1]} is not known inside \text; type the character itself")
        sign = match[1] or match[2]
        return _TEXT_SIGNS.get(sign, sign) if sign else "\u00a0" * (match[3] == "~")

    return _TEXT_TOKEN.sub(typed, latex)


def _environment(node: Node) -> str:
    name, nodes = node.words[0], node.arguments[0]
    opening = rf"\begin{{{name}}}"
    if name == "array" and nodes and nodes[0].arguments:
        opening += "{" + "".join(column.token for column in nodes[0].arguments[0]) + "}"
        nodes = nodes[1:]
    cells: list[list[Node]] = [[]]
    body = _placeholder(0)
    for inner in nodes:
        if inner.token in ("&", "\\\\"):
            body += f" {inner.token} {_placeholder(len(cells))}"
            cells.append([])
        else:
            cells[-1].append(inner)
    if name == "cases":
        body = body.replace("&", r"& \quad")
    return _by_tylax(rf"{opening} {body} \end{{{name}}}", [_argument(tuple(cell)) for cell in cells])


def _placeholder(place: int) -> str:
    return chr(0xE000 + place)


def _by_tylax(latex: str, parts: list[str]) -> str:
    converted = str(tylax.latex_to_typst(latex)).strip()
    if "/*" in converted or any(_placeholder(place) not in converted for place in range(len(parts))):
        raise ValueError(f"{re.sub('[^ -~]', '…', latex)} is not known")
    return re.sub("[\ue000-\uf8ff]", lambda mark: parts[ord(mark[0]) - 0xE000], converted)


@cache
def _symbol(token: str) -> str:
    if token in _SYMBOLS:
        return _SYMBOLS[token]
    if token[-1] in _ESCAPED and token not in (r"\,", r"\;"):
        return "\\" + token[-1]
    if len(token) == 1:
        foreign = token.isalpha() and not unicodedata.name(token, "").startswith("GREEK")
        return f"\0#words({string(token)});\0" if foreign and not token.isascii() else token
    name = _by_tylax(token, [])
    # tylax passes an unknown command on by its name. Typst refuses a long one, but would print a short one.
    if not name or "0" in name or (len(token) == 2 and name == token[1]):
        raise ValueError(f"{token} is not a known command")
    return name
