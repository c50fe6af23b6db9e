"""The Jinja set-up that the class report and the audit's report share."""

from pathlib import Path

import jinja2

import templates


def html_environment() -> jinja2.Environment:
    """It escapes every value, and refuses a name that the page was not given."""
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(templates.__file__).parent / "html"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
