"""How the add-on runs the command: which one, and with a progress dialog if there is a window."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD

from occ_spatch import Error

# Shorter work is over before a dialog could be read.
_SECONDS_BEFORE_DIALOG = 0.5
_WHERE_TO_SET_IT = " Or choose the program under Edit > Preferences > S-patch."


def preferences() -> Any:
    return FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/SPatch")


@contextmanager
def running(title: str) -> Iterator[dict[str, Any]]:
    """Yields the options `command` and `progress` for a call. Cancelling raises Error."""
    progress = _Dialog(title) if _can_show_dialog() else None
    try:
        yield {"command": preferences().GetString("Command") or None, "progress": progress}
    except Error as error:
        if error.code == "no_command":
            raise Error(error.code, error.message + _WHERE_TO_SET_IT) from None
        raise
    finally:
        if progress:
            progress.close()


def _can_show_dialog() -> bool:
    if not FreeCAD.GuiUp:
        return False
    from PySide import QtCore

    return bool(QtCore.QThread.currentThread() == QtCore.QCoreApplication.instance().thread())


class _Dialog:
    """It is modal, and no event is handled before it shows, so the document cannot change."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._due = time.monotonic() + _SECONDS_BEFORE_DIALOG
        self._dialog: Any = None

    def __call__(self, share: float) -> None:
        import FreeCADGui
        from PySide import QtCore, QtGui

        if time.monotonic() < self._due:
            return
        if self._dialog is None:
            window = FreeCADGui.getMainWindow()
            self._dialog = QtGui.QProgressDialog(self._title, "Cancel", 0, 0, window)
            self._dialog.setWindowTitle("S-patch")
            self._dialog.setWindowModality(QtCore.Qt.ApplicationModal)
            self._dialog.setAutoReset(False)
            self._dialog.show()
        if share > 0:  # Until then the bar only shows that it is busy.
            self._dialog.setMaximum(100)
            self._dialog.setValue(round(100 * share))
        QtCore.QCoreApplication.processEvents()
        if self._dialog.wasCanceled():
            raise Error("cancelled", "it was cancelled")

    def close(self) -> None:
        if self._dialog is not None:
            self._dialog.hide()
            self._dialog.deleteLater()
