"""Serving the page on the loopback address."""

import logging
import mimetypes
import secrets
import socket
from pathlib import Path
from typing import Any

from waitress import create_server, wasyncore

import kolokvijum
from kolokvijum.web import uploads
from kolokvijum.web.app import create_app

_LOOPBACK = "127.0.0.1"
_THREADS = 8


class Server:
    """It listens from the moment that it is made, and answers from `run` until `stop`."""

    def __init__(self, root: Path, port: int) -> None:
        if not root.exists():
            root.mkdir(parents=True)
        kolokvijum.find_exams(root)  # refuses a file
        try:
            listener = socket.create_server((_LOOPBACK, port))
        except OSError as error:
            cure = "Choose another port, or give --port 0 to take any free one."
            raise kolokvijum.KolokvijumError(f"port {port}", "it is taken, or not allowed", cure) from error
        token, port = secrets.token_urlsafe(32), listener.getsockname()[1]
        self.origin = f"http://{_LOOPBACK}:{port}"
        self.address = f"{self.origin}/?token={token}"
        self.app = create_app(root, token, port)
        # Windows's registry may call a script plain text, which a browser then refuses to run.
        mimetypes.add_type("text/javascript", ".js")
        mimetypes.add_type("text/css", ".css")
        self._stopping = False
        self._connections: dict[int, Any] = {}
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a page of pictures always queues
        self._server = create_server(
            self.app,
            self._connections,
            sockets=[listener],
            threads=_THREADS,
            ident="kolokvijum",
            max_request_body_size=uploads.MOST_BYTES_AT_ONCE,
            channel_timeout=600,
        )

    def run(self) -> None:
        """Answer until `stop` or Ctrl-C, and then cancel the work that is still going on."""
        try:
            while not self._stopping:
                wasyncore.loop(timeout=0.2, map=self._connections, count=1)
        finally:
            self.app.extensions["jobs"].cancel_all()
            self._server.task_dispatcher.shutdown()
            wasyncore.close_all(self._connections)

    def stop(self) -> None:
        self._stopping = True
