"""The files that the user has given the page. No request can name any other."""

import hashlib
import re
import threading
from collections.abc import Mapping
from pathlib import Path

from werkzeug.utils import secure_filename

from tablegen.model.errors import InputError

MOST_BYTES = 200_000_000  # in one run


class Uploads:
    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, threading.Lock()
        self._paths, self._bytes = dict[str, Path](), 0

    def add(self, name: str, data: bytes) -> str:
        """Keeps a file, and gives the receipt by which a request may use it."""
        name = secure_filename(name)[-80:] or "upload"
        receipt = hashlib.sha256(name.encode() + data).hexdigest()[:32]
        with self._lock:
            if receipt not in self._paths:
                if self._bytes + len(data) > MOST_BYTES:
                    raise InputError(
                        f"the uploads are over {MOST_BYTES // 10**6} MB. Start tablegen again."
                    )
                (self._folder / receipt).mkdir()
                (self._folder / receipt / name).write_bytes(data)
                self._paths[receipt] = self._folder / receipt / name
                self._bytes += len(data)
        return receipt

    def by_name(self, receipts: Mapping[str, str]) -> dict[str, Path]:
        """Gives the place of each named file whose receipt is from this run."""
        return {name: self._paths[one] for name, one in receipts.items() if one in self._paths}

    def without_places(self, message: str) -> str:
        """Takes our own folder out of a message about an upload."""
        return re.sub(re.escape(str(self._folder)) + r"[\\/]\w+[\\/]", "", message)
