"""Asks for what an .obj file cannot say."""

from typing import Any

import FreeCADGui
from PySide import QtGui

from .running import preferences

TITLE = "Import subdivision surface"


def ask_for_options(units: list[str]) -> dict[str, Any] | None:
    """Those of `import_subdivision`. It offers the last unit and axis."""
    dialog = QtGui.QDialog(FreeCADGui.getMainWindow())
    dialog.setWindowTitle(TITLE)
    form = QtGui.QFormLayout(dialog)

    def choice(label: str, words: list[str], key: str) -> Any:
        box = QtGui.QComboBox()
        box.addItems(words)
        box.setCurrentText(preferences().GetString(key))
        form.addRow(label, box)
        return box

    def number(label: str, decimals: int, most: float, at_zero: str) -> Any:
        box = QtGui.QDoubleSpinBox()
        box.setDecimals(decimals)
        box.setMaximum(most)
        box.setSpecialValueText(at_zero)
        form.addRow(label, box)
        return box

    unit = choice("Unit (m from Blender):", units, "ImportUnit")
    up = choice("Up axis (y from Blender):", ["z", "y"], "ImportUp")
    tolerance = number("Tolerance, in that unit:", 8, 1e3, "1e-4 of the size")
    angle = number("Crease angle, in degrees:", 1, 180, "none")
    corners = QtGui.QCheckBox("Keep the corners of borders")
    form.addRow(corners)
    buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    form.addRow(buttons)
    accepted = dialog.exec_()
    dialog.deleteLater()
    if not accepted:
        return None
    preferences().SetString("ImportUnit", unit.currentText())
    preferences().SetString("ImportUp", up.currentText())
    return {
        "unit": unit.currentText(),
        "up": up.currentText(),
        "tolerance": tolerance.value() or None,
        "crease_angle": angle.value() or None,
        "keep_corners": corners.isChecked(),
    }
