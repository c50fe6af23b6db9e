"""The Flask application: its guards, its screens, and what every page is given."""

import pkgutil
import secrets
from importlib import import_module
from pathlib import Path

import jinja2
from flask import Flask

import templates
from engine.files.limits import MEGABYTE
from kolokvijum.web import boundary, errors, exams, files, guards, jobs, language, screens, uploads

PAGES = Path(templates.__file__).parent / "web"


def create_app(root: Path, token: str, port: int) -> Flask:
    """The page for the exams in `root`, for whoever brings `token` to this port of the loopback address."""
    app = Flask(__name__, template_folder=PAGES, static_folder=PAGES / "static", static_url_path="/static")
    app.config.update(
        ROOT=root.resolve(),
        TOKEN=token,
        PORT=port,
        SECRET_KEY=secrets.token_bytes(32),
        SESSION_COOKIE_NAME=f"kolokvijum-notices-{port}",
        SESSION_COOKIE_SAMESITE="Strict",
        MAX_FORM_MEMORY_SIZE=5 * MEGABYTE,
        MAX_FORM_PARTS=uploads.MOST_FILES,
    )
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True, "undefined": jinja2.StrictUndefined}
    # The guards come first, so that nothing else looks at a request that they refuse.
    shell = [guards, language, exams, boundary, errors, files, jobs]
    found = [
        import_module(f"{screens.__name__}.{each.name}") for each in pkgutil.iter_modules(screens.__path__)
    ]
    for module in (*shell, *found):
        if hasattr(module, "blueprint"):
            app.register_blueprint(module.blueprint)
    app.extensions.update(jobs=jobs.Jobs(), memories={})
    return app
