"""What keeps other sites, and other users of this computer, away from the server."""

import secrets

from flask import Flask, Response, abort, request

from tablegen.files.letterhead import LOGO_BYTES
from tablegen.model import limits

HOST = "127.0.0.1"
LARGEST_UPLOAD, LARGEST_FORM = LOGO_BYTES, limits.CONFIG_BYTES
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def guard(app: Flask, port: int, token: str) -> None:
    """Makes every request prove where it is from. The page's own code needs no token."""
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")}

    @app.before_request
    def check() -> None:
        host = request.headers.get("Host", "").lower()
        if host not in hosts:
            abort(403, "tablegen answers only at the address that it printed.")
        if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            abort(403, "tablegen answers only its own page.")
        given = request.headers.get("X-Token") or request.args.get("token", "")
        is_ours = secrets.compare_digest(given.encode(), token.encode())
        if not is_ours and request.endpoint != "static":
            abort(403, "Open the whole address that tablegen printed. It is new for each run.")
        most = LARGEST_UPLOAD if request.endpoint == "upload" else LARGEST_FORM
        if (request.content_length or 0) > most:
            abort(413, f"That is over the page's limit of {most // 10**6} MB. Use a smaller file.")

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.update(HEADERS)
        return response
