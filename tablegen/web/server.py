"""Listening on this computer alone, until the user stops it."""

import os
import secrets
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from waitress.server import create_server

from tablegen.model.errors import InputError
from tablegen.web.app import make_app, warm_up
from tablegen.web.builds import Builds
from tablegen.web.guards import HOST, LARGEST_UPLOAD

USUAL_PORT = 8765  # a browser keeps the forms' contents for each port
THREADS = 6


def _listening(port: int | None) -> socket.socket:
    if port is None:
        with suppress(InputError):
            return _listening(USUAL_PORT)
    try:
        return socket.create_server((HOST, port or 0))
    except OSError as error:
        raise InputError(
            f"port {port} is in use, or is not allowed ({os.strerror(error.errno or 0)}). Give "
            "another --port, or leave that out to get a free one."
        ) from None


@contextmanager
def serving(port: int | None) -> Iterator[tuple[str, Callable[[], None]]]:
    """Gives the page's address, and the function that serves it until Ctrl-C."""
    with suppress(KeyboardInterrupt), _listening(port) as listener:
        port = listener.getsockname()[1]
        token = secrets.token_urlsafe(24)
        builds, is_warm = Builds(), threading.Event()
        server = create_server(
            make_app(port, token, builds, is_warm),
            sockets=[listener],
            threads=THREADS,
            ident="tablegen",
            max_request_body_size=2 * LARGEST_UPLOAD,  # under that, the refusal is in our words
        )
        threading.Thread(target=warm_up, args=[is_warm], daemon=True).start()
        try:
            yield f"http://{HOST}:{port}/?token={token}", server.run
        finally:
            builds.stop()
