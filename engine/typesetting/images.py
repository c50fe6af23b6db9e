"""Picture files, checked once and stored under safe names."""

import hashlib
import io
import os
from dataclasses import dataclass, field
from pathlib import Path

from PIL import Image as Pillow
from PIL import ImageOps

from engine.errors import KolokvijumError
from engine.files.text import read_bytes

_ORIENTATION = 0x0112  # the EXIF tag
_SCREEN_DPI = 96


@dataclass(frozen=True, slots=True)
class Image:
    """`name` is relative to the source file, and the sizes are in mm."""

    name: str
    width: float
    height: float


@dataclass
class ImageStore:
    """Copies each picture that is asked for into `images/` in every one of `folders`."""

    folders: list[Path]
    known: dict[Path, Image] = field(default_factory=dict)

    def image(self, path: Path) -> Image:
        if path not in self.known:
            image, content = _read(path)
            self._store(image.name, content)
            self.known[path] = image
        return self.known[path]

    def jpeg(self, content: bytes) -> str:
        """Store a picture that the program made, and return its name."""
        self._store(name := f"images/{hashlib.sha256(content).hexdigest()[:16]}.jpg", content)
        return name

    def _store(self, name: str, content: bytes) -> None:
        for folder in self.folders:
            (folder / name).parent.mkdir(exist_ok=True)
            # Moved into place whole: another worker's copy may be in an engine's hands.
            (draft := folder / f"{name}.{os.getpid()}").write_bytes(content)
            draft.replace(folder / name)


def _read(path: Path) -> tuple[Image, bytes]:
    content = read_bytes(path)
    digest = hashlib.sha256(content).hexdigest()[:16]
    try:
        with Pillow.open(io.BytesIO(content), formats=("PNG", "JPEG")) as opened:
            opened.load()
            kind = "png" if opened.format == "PNG" else "jpeg"
            dpi = float(opened.info.get("dpi", (0,))[0])
            width, height = opened.size
            # Typst turns a photograph as its camera asks and pdflatex does not, so it is turned for both.
            if opened.getexif().get(_ORIENTATION, 1) != 1:
                upright, saved = ImageOps.exif_transpose(opened), io.BytesIO()
                upright.save(saved, kind, quality=95)
                content, (width, height) = saved.getvalue(), upright.size
    except (OSError, ValueError, SyntaxError, Pillow.DecompressionBombError) as error:
        cause = "this is not a whole PNG or JPEG picture"
        raise KolokvijumError(str(path), cause, "Save it again as PNG or JPEG.") from error
    pixel = 25.4 / (dpi if dpi >= 50 else _SCREEN_DPI)
    return Image(f"images/{digest}.{kind.replace('jpeg', 'jpg')}", width * pixel, height * pixel), content
