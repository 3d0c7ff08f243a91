"""The toolbar, the menu, and their two commands."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtGui

from occ_spatch import Error

from .features import ICONS, import_patches, make_fill


@contextmanager
def _one_undo_step(document: Any, name: str) -> Iterator[None]:
    document.openTransaction(name)
    try:
        yield
    finally:
        document.commitTransaction()


def _as_seen(thing: Any) -> Any:
    """A click on a PartDesign body selects its tip, but the body is what moves and grows."""
    group = thing.getParentGeoFeatureGroup()
    return group if getattr(group, "Tip", None) == thing else thing


class FillCommand:
    def GetResources(self) -> dict[str, str]:
        return {
            "MenuText": "Fill holes",
            "ToolTip": "Fills the holes of the selected object, or the loop of the selected edges",
            "Pixmap": str(ICONS / "fill.svg"),
        }

    def IsActive(self) -> bool:
        return bool(FreeCADGui.Selection.getSelection())

    def Activated(self) -> None:
        picks = [
            (_as_seen(pick.Object), pick.SubElementNames)
            for pick in FreeCADGui.Selection.getSelectionEx()
        ]
        is_loop = any(name.startswith("Edge") for _, names in picks for name in names)
        sources = [[pick for pick in picks if pick[1]]] if is_loop else [pick[0] for pick in picks]
        document = picks[0][0].Document
        with _one_undo_step(document, "Fill holes"):
            features = [make_fill(source) for source in sources]
            document.recompute()
            for feature in features:
                if not is_loop and feature.isValid():
                    feature.Source.Visibility = False
        FreeCADGui.Selection.clearSelection()


class ImportCommand:
    def GetResources(self) -> dict[str, str]:
        return {
            "MenuText": "Import patches...",
            "ToolTip": "Imports S-patches (.sp), ribbon frames (.gbp) or cages (.obj) as faces",
            "Pixmap": str(ICONS / "import.svg"),
        }

    def Activated(self) -> None:
        paths, _ = QtGui.QFileDialog.getOpenFileNames(
            FreeCADGui.getMainWindow(), "Import patches", "", "Patches (*.sp *.gbp *.obj)"
        )
        if not paths:
            return
        document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
        with _one_undo_step(document, "Import patches"):
            for path in paths:
                try:
                    import_patches(path, document)
                except Error as error:
                    FreeCAD.Console.PrintError(f"{error}\n")
            document.recompute()
        FreeCADGui.SendMsgToActiveView("ViewFit")


class SPatchWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "S-patch"
    ToolTip = "Hole filling and n-sided surfaces"
    Icon = str(ICONS / "fill.svg")

    def Initialize(self) -> None:
        commands = {"SPatch_Fill": FillCommand(), "SPatch_Import": ImportCommand()}
        for name, command in commands.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar(self.MenuText, list(commands))
        self.appendMenu(self.MenuText, list(commands))
