"""Runs the `occ-spatch` command, and reads its answer."""

import json
import re
import subprocess
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from ._program import HOW_TO_GET_IT, find_program
from ._reports import ConversionReport, FillReport, SubdivisionReport, parse

ReportT = TypeVar("ReportT", FillReport, ConversionReport, SubdivisionReport)
Progress = Callable[[float], object]

_PROGRESS_LINE = re.compile(r"^progress (\d+)\n", re.MULTILINE)
_SECONDS_BETWEEN_CALLS = 0.1


class Error(Exception):
    """A failure, with a `code` to branch on, and the `report` if the work got that far.

    The codes are those of the command, and `no_command` if that is missing or cannot be used.
    """

    def __init__(
        self,
        code: str,
        message: str,
        report: FillReport | ConversionReport | SubdivisionReport | None = None,
    ) -> None:
        super().__init__(code, message, report)
        self.code = code
        self.message = message
        self.report = report

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Run:
    """One run of the command. Its report and its errors do not mention the files in `scratch`."""

    scratch: Path
    command: str | None = None
    progress: Progress | None = None

    def report(self, arguments: Sequence[str], kind: type[ReportT], quiet: str = "") -> ReportT:
        """Of a run that succeeds, without the notes on the file `quiet`."""
        for word in arguments:  # It would take the next argument for its value.
            if re.fullmatch(r"--[^=]*=[][,]*", word):
                raise Error("bad_argument", f"{word[2:].split('=')[0]} is empty")
        try:
            program = find_program(self.command)
        except LookupError as error:
            raise _unusable(str(error)) from None
        status, printed, complaint = self._execute(program, arguments)
        if status < 0:
            raise Error("internal", f"{program} was stopped by signal {-status}")
        try:
            reply: dict[str, Any] = json.loads(printed)
            failure = reply.pop("error", None)
            if kind is FillReport and "patches" in reply:
                raise Error(
                    "bad_argument", "a model is needed, and not patches; convert them first"
                )
            if "notes" in reply:
                notes = [note for note in reply["notes"] if not note.startswith(f"{quiet}: ")]
                reply["notes"] = [self._tidy(note) for note in notes]
            report = parse(kind, reply) if reply else None
            # A command that does not know one of our options is too old.
            if failure and not re.search("not expected: (--|.*subd)", failure["message"]):
                raise Error(failure["code"], self._tidy(failure["message"]), report)
        except (ValueError, TypeError, AttributeError, KeyError):
            report = None
        if report is None or status != 0:
            why = " ".join(self._tidy(complaint).split()) or f"it ended with status {status}"
            raise _unusable(f"{program} does not answer as this package's occ-spatch does ({why})")
        return report

    def _execute(self, program: str, arguments: Sequence[str]) -> tuple[int, str, str]:
        """The exit status, and what it printed on its two streams."""
        out, err = self.scratch / "stdout", self.scratch / "stderr"
        with out.open("wb") as to_out, err.open("wb") as to_err:
            try:
                process = subprocess.Popen(
                    [program, *arguments, "--json", *(["--progress"] if self.progress else [])],
                    stdin=subprocess.DEVNULL,
                    stdout=to_out,
                    stderr=to_err,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
            except OSError as error:
                raise _unusable(f"{program} cannot be run: {error.strerror}") from None
        try:
            while self.progress and process.poll() is None:
                percents = _PROGRESS_LINE.findall(_text(err))
                self.progress(int(percents[-1]) / 100 if percents else 0.0)
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_SECONDS_BETWEEN_CALLS)
            return process.wait(), _text(out), _PROGRESS_LINE.sub("", _text(err))
        finally:
            process.terminate()
            process.wait()

    def _tidy(self, text: str) -> str:
        for file in self.scratch.iterdir():
            text = text.replace(f"{file}: ", "")
        return text


def _text(file: Path) -> str:
    return file.read_text(encoding="utf-8", errors="replace")


def _unusable(why: str) -> Error:
    return Error("no_command", f"{why}. {HOW_TO_GET_IT}")
