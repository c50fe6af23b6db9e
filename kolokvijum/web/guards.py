"""Keeping everybody else out: other machines' names, other sites, and anyone without the token."""

import secrets

from flask import Blueprint, current_app, redirect, request
from werkzeug import Response

from engine.language.text import Text
from kolokvijum.web.language import say

blueprint = Blueprint("guards", __name__)

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",  # with none at all, a browser sends our own forms with "Origin: null"
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def _is_token(offered: str) -> bool:
    return secrets.compare_digest(offered.encode(errors="replace"), current_app.config["TOKEN"].encode())


def _is_our_host() -> bool:
    """A site that points its own name at the loopback address still sends that name."""
    port = current_app.config["PORT"]
    ours = [name + ("" if port == 80 else f":{port}") for name in ("127.0.0.1", "localhost")]
    return request.headers.get("Host", "").lower() in ours


def _is_from_our_page() -> bool:
    """Browsers say where a request comes from. Another port of this machine is another site too."""
    ours = f"http://{request.host}"
    return (
        request.headers.get("Sec-Fetch-Site", "none") in ("same-origin", "none")
        and request.headers.get("Origin", ours) == ours
        and (request.method in ("GET", "HEAD") or f"{request.referrer or ours}/".startswith(f"{ours}/"))
    )


@blueprint.before_app_request
def admit() -> Response | None:
    # Cookies are shared among the ports of a host, so two servers need two names.
    cookie = f"kolokvijum-{current_app.config['PORT']}"
    if _is_our_host() and _is_from_our_page():
        if request.method == "GET" and _is_token(request.args.get("token", "")):
            response = redirect("/", 303)  # so that the token leaves the address bar
            response.set_cookie(cookie, current_app.config["TOKEN"], httponly=True, samesite="Strict")
            return response
        if _is_token(request.cookies.get(cookie, "")):
            return None
    refusal = Text(
        "This page is private. Copy the whole address that was printed in the terminal into the address bar."
    )
    return Response(say(refusal), 403, mimetype="text/plain")


@blueprint.after_app_request
def protect(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response
