"""`tablegen init`"""

from pathlib import Path

from tablegen.cli import console
from tablegen.model.errors import InputError

STARTER = Path(__file__).with_name("starter.toml")


def run(path: Path) -> None:
    created = False
    try:
        if not path.parent.exists():
            path.parent.mkdir(parents=True)
        with path.open("xb") as file:
            created = True
            file.write(STARTER.read_bytes())
    except FileExistsError:
        raise InputError(
            f"{path}: it exists already, and init overwrites nothing. Choose another name."
        ) from None
    except OSError as error:
        if created:
            path.unlink()
        raise InputError(
            f"{path}: cannot be written ({error.strerror}). Choose another place."
        ) from None
    name = f'"{path}"' if " " in str(path) else path
    console.say(f"Wrote {path}. Edit it, then run: tablegen build {name}")
