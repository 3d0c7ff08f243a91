"""Finds the `occ-spatch` program, and stands in for it on PATH."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

NAME = "occ-spatch"
SETTING = "OCC_SPATCH_COMMAND"
HOW_TO_GET_IT = (
    "Install the wheel of occ_spatch with pip, or run samples/run in a clone to build the command"
    f" and set {SETTING} to the clone's build/bin/occ-spatch."
)


def find_program(named: str | None = None) -> str:
    """The setting wins, then `named`, then a wheel's own, then PATH. Raises LookupError."""
    for given, what in ((os.environ.get(SETTING), SETTING), (named, "The command")):
        if given:
            if found := shutil.which(given):
                return found
            raise LookupError(f"{what} is {given}, which is not a program")
    # FreeCAD's add-on has a copy of this package, which hides the wheel's.
    packages = [Path(__file__).parent, *(Path(entry, "occ_spatch") for entry in sys.path if entry)]
    file = f"{NAME}.exe" if os.name == "nt" else NAME
    for program in (package / "bin" / file for package in packages):
        if os.access(program, os.X_OK):
            return str(program)
    if found := shutil.which(NAME):
        return found
    raise LookupError(f"The {NAME} command is in no wheel, and not on PATH")


def main() -> int:
    """The script that pip puts on PATH. In a pure package, it leads to the next one there."""
    own = Path(sys.argv[0]).resolve().with_suffix("")

    def is_own(program: str | None) -> bool:
        return program is not None and Path(program).resolve().with_suffix("") == own

    others = [
        folder for folder in os.get_exec_path() if not is_own(shutil.which(NAME, path=folder))
    ]
    os.environ["PATH"] = os.pathsep.join(others)
    if is_own(shutil.which(os.environ.get(SETTING, ""))):
        del os.environ[SETTING]
    try:
        program = find_program()
        if is_own(program):  # Windows also looks in the current folder.
            raise LookupError(f"The {NAME} command is in no wheel")
        arguments = [program, *sys.argv[1:]]
        if sys.platform == "win32":  # Its exec does not wait. Ctrl-C reaches the child too.
            signal.signal(signal.SIGINT, lambda *_: None)
            return subprocess.call(arguments)
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and so would the child.
        os.execv(program, arguments)
    except (LookupError, OSError) as error:
        print(f"{NAME}: {error}. {HOW_TO_GET_IT}", file=sys.stderr)
        return 1
