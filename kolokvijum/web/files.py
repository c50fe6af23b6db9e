"""Serving an exam's own files."""

import base64
import hashlib
import re
import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path

from flask import abort, send_file, url_for
from werkzeug import Response
from werkzeug.security import safe_join

from kolokvijum.web.boundary import is_inside
from kolokvijum.web.exams import current_exam, screen

blueprint = screen("files")

# These are shown, and all else is downloaded. Windows's registry cannot be trusted with the types.
_SHOWN = {
    ".pdf": "application/pdf", ".html": "text/html", ".png": "image/png", ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg", ".webp": "image/webp",
}  # fmt: skip
_NOTHING = "default-src 'none'; frame-ancestors 'none'; style-src 'unsafe-inline'"
VIEWER_POLICY = f"{_NOTHING}; img-src 'self'; object-src 'self'"  # the browser's own viewers need these


def _policy(file: Path) -> str:
    """A report runs its own script in a sandbox, from which it can reach neither the page nor the network."""
    if file.suffix.lower() != ".html":
        return VIEWER_POLICY
    scripts = re.findall(rb"<script>(.*?)</script>", file.read_bytes().replace(b"\r\n", b"\n"), re.DOTALL)
    hashes = [f"'sha256-{base64.b64encode(hashlib.sha256(each).digest()).decode()}'" for each in scripts]
    allowed = " ".join(hashes) or "'none'"
    return f"{_NOTHING}; img-src data:; script-src {allowed}; sandbox allow-scripts allow-modals"


def is_served(file: Path) -> bool:
    """Whether this is a file in the served folder, even when its links are followed."""
    try:
        return is_inside(file) and file.is_file()
    except OSError:  # a name that is too long, say
        return False


@blueprint.app_template_global()
def is_current(file: Path, sources: Iterable[str] = ("exam.json",)) -> bool:
    """Whether an export exists, and none of the exam's files that it was made from is newer."""
    paths = filter(Path.exists, (current_exam().output / name for name in sources))
    return file.is_file() and all(path.stat().st_mtime_ns <= file.stat().st_mtime_ns for path in paths)


def send_zip(files: Iterable[Path], name: str, within: Path | None = None) -> Response:
    """Several files as one download. They keep their paths `within` a folder, or else only their names."""
    content = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    with zipfile.ZipFile(content, "w", strict_timestamps=False) as archive:
        for file in filter(is_served, sorted(files)):
            archive.write(file, file.relative_to(within or file.parent))
    content.seek(0)
    return send_file(content, "application/zip", as_attachment=True, download_name=name)


@blueprint.app_template_global()
def file_url(file: Path) -> str:
    """The address of a file in the current exam's folder."""
    return url_for("files.send", name=file.relative_to(current_exam().folder).as_posix())


@blueprint.get("/<path:name>")
def send(name: str) -> Response:
    joined = safe_join(str(current_exam().folder), name)
    is_hidden = any(part.startswith(".") for part in Path(name).parts)
    if joined is None or is_hidden or not is_served(Path(joined)):
        abort(404)
    file, kind = Path(joined), _SHOWN.get(Path(joined).suffix.lower())
    response = send_file(file, kind or "application/octet-stream", as_attachment=kind is None)
    response.headers.update({"Content-Security-Policy": _policy(file), "Cache-Control": "no-store"})
    return response
