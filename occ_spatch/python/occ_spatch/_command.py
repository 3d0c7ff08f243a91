"""Finds and runs the `occ-spatch` command."""

import json
import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeVar

from ._reports import ConversionReport, FillReport, parse

ReportT = TypeVar("ReportT", FillReport, ConversionReport)

SETTING = "OCC_SPATCH_COMMAND"
_HOW_TO_GET_IT = (
    "Run samples/run in a clone of occ_spatch to build it, then put the clone's build/bin on PATH"
    f" or set {SETTING} to its build/bin/occ-spatch."
)


class Error(Exception):
    """A failure, with a `code` to branch on, and the `report` if the work got that far.

    The codes are those of the command, and `no_command` if that is missing or cannot be used.
    """

    def __init__(
        self, code: str, message: str, report: FillReport | ConversionReport | None = None
    ) -> None:
        super().__init__(code, message, report)
        self.code = code
        self.message = message
        self.report = report

    def __str__(self) -> str:
        return self.message


def _unusable(why: str) -> Error:
    return Error("no_command", f"{why}. {_HOW_TO_GET_IT}")


def _find() -> str:
    setting = os.environ.get(SETTING)
    found = shutil.which(setting or "occ-spatch")
    if found:
        return found
    if setting:
        raise _unusable(f"{SETTING} is {setting}, which is not a program")
    raise _unusable("The occ-spatch command is not on PATH")


def run(arguments: Sequence[str], kind: type[ReportT], scratch: Path) -> ReportT:
    """The report of a run that succeeds. Its texts do not mention the files in `scratch`."""
    program = _find()
    try:
        ending = subprocess.run(
            [program, *arguments, "--json"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
    except OSError as error:
        raise _unusable(f"{program} cannot be run: {error.strerror}") from None

    def tidy(text: str) -> str:
        for file in scratch.iterdir():
            text = text.replace(f"{file}: ", "")
        return text

    complaint = tidy(ending.stderr.strip()) or f"it ended with status {ending.returncode}"
    if ending.returncode < 0:
        raise Error("internal", f"{program} was stopped by signal {-ending.returncode}")
    try:
        reply: dict[str, Any] = json.loads(ending.stdout)
        failure = reply.pop("error", None)
        if kind is FillReport and "patches" in reply:
            raise Error("bad_argument", "a model is needed, and not patches; convert them first")
        if "notes" in reply:
            reply["notes"] = [tidy(note) for note in reply["notes"]]
        report = parse(kind, reply) if reply else None
        if failure:
            raise Error(failure["code"], tidy(failure["message"]), report)
    except (ValueError, TypeError, AttributeError, KeyError):
        report = None
    if report is None or ending.returncode != 0:
        raise _unusable(f"{program} does not answer as occ-spatch 1.1 or later does ({complaint})")
    return report
