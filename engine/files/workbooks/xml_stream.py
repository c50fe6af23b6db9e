"""Reading XML of any size from a user's file, in constant memory."""

from typing import IO, TypeVar
from xml.parsers import expat

_CHUNK_BYTES = 256 * 1024
_LONGEST_TAG_BYTES = 4 * 1024 * 1024
_LONGEST_TEXT = 9000
_DEEPEST = 200


class Handler:
    """Is told of each element, by its tag without a namespace prefix."""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        """An element opens."""

    def end(self, tag: str, text: str) -> None:
        """An element closes. `text` is the beginning of what stands just before its closing tag."""

    def check_so_far(self) -> None:
        """Called between pieces of the file, to refuse it early."""


AnyHandler = TypeVar("AnyHandler", bound=Handler)


def local_name(name: str) -> str:
    return name.rpartition(":")[2]


def stream(file: IO[bytes], handler: AnyHandler) -> AnyHandler:
    """Feed a whole file to the handler, and return it. XML that no spreadsheet writes is a ValueError."""
    depth, text = 0, ""

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth, text
        depth, text = depth + 1, ""
        handler.start(local_name(name), attributes)

    def end(name: str) -> None:
        nonlocal depth, text
        handler.end(local_name(name), text)
        depth, text = depth - 1, ""

    def characters(more: str) -> None:
        nonlocal text
        text += more[: _LONGEST_TEXT - len(text)]

    def entity(*declaration: object) -> None:
        raise ValueError("an entity can unpack to any size")

    parser, size = expat.ParserCreate(), 0
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = characters, entity
    try:
        while chunk := file.read(_CHUNK_BYTES):
            parser.Parse(chunk)
            size += len(chunk)
            handler.check_so_far()
            if depth > _DEEPEST or size - parser.CurrentByteIndex > _LONGEST_TAG_BYTES:
                raise ValueError("an element is too deep or too long")
        parser.Parse(b"", True)
    except (expat.ExpatError, LookupError) as error:  # the second is an unknown encoding
        raise ValueError(str(error)) from error
    return handler
