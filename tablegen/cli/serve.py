"""`tablegen serve`"""

import threading
import webbrowser

from tablegen.cli import console
from tablegen.web.server import serving


def run(port: int | None, no_browser: bool) -> int:
    with serving(port) as (address, serve):
        console.say(address)
        console.tell("tablegen is at that address, on this computer only. Press Ctrl-C to stop it.")
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        serve()
    return 0
