"""The files that the user has given the page. No request can name any other.

They are kept in memory, and stand on the disk only while one request reads them. So nothing is
left behind, however the server is stopped.
"""

import hashlib
import re
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

from pydantic import BaseModel

from tablegen.model.errors import InputError

MOST_BYTES = 200_000_000  # in one run
PREFIX = "tablegen-"  # of each temporary folder
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\..*)?", re.IGNORECASE)


def safe_name(name: str) -> str:
    """Makes a file's name one that any system accepts. Letters of every script are kept."""
    kept = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "-" for c in name)
    kept = kept[-60:].strip(". ") or "tablegen"
    return f"tablegen-{kept}" if _DEVICE.fullmatch(kept) else kept


def last_part(path: str) -> str:
    """Gives a file's name without its folders, whichever way the slashes lean."""
    return re.split(r"[\\/]", path)[-1]


def temporary_folder() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix=PREFIX, ignore_cleanup_errors=True)


def without_our_folder(message: str) -> str:
    """Takes the temporary folder out of a message about an upload."""
    return re.sub(re.escape(gettempdir()) + rf"[\\/]{PREFIX}\w+[\\/]\d+[\\/]", "", message)


class Uploaded(BaseModel):
    """A file that the page has sent."""

    name: str
    receipt: str


class Uploads:
    """The contents of each uploaded file, by its receipt."""

    def __init__(self) -> None:
        self._contents, self._lock = dict[str, bytes](), threading.Lock()

    def add(self, content: bytes) -> str:
        """Keeps a file, and gives the receipt by which a request may use it."""
        receipt = hashlib.sha256(content).hexdigest()[:32]
        with self._lock:
            others = (kept for other, kept in self._contents.items() if other != receipt)
            if sum(map(len, others)) + len(content) > MOST_BYTES:
                raise InputError(
                    f"the uploads are over {MOST_BYTES // 10**6} MB. Start tablegen again."
                )
            self._contents[receipt] = content
        return receipt

    @contextmanager
    def on_disk(self, receipts: Mapping[str, str]) -> Iterator[dict[str, Path]]:
        """Gives a path for each named file whose receipt is from this run."""
        known = {name: receipt for name, receipt in receipts.items() if receipt in self._contents}
        if not known:
            yield {}
            return
        with temporary_folder() as folder:
            paths = {}
            for number, (name, receipt) in enumerate(known.items()):
                paths[name] = Path(folder, str(number), safe_name(last_part(name)))
                paths[name].parent.mkdir()
                paths[name].write_bytes(self._contents[receipt])
            yield paths

    @contextmanager
    def each_on_disk(self, files: Sequence[Uploaded]) -> Iterator[list[Path]]:
        """Gives a path for each of these files, although two may have one name."""
        receipts = {f"{place}/{file.name}": file.receipt for place, file in enumerate(files)}
        with self.on_disk(receipts) as paths:
            if len(paths) < len(files):
                raise InputError("tablegen has been started again since. Choose the file again.")
            yield list(paths.values())
