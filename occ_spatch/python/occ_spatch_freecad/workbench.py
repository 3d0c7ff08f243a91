"""The toolbar, the menu, and their commands."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD
import FreeCADGui
import Part
from PySide import QtGui

from occ_spatch import Error

from .features import ICONS, import_patches, make_fill, make_removal
from .running import preferences
from .subdivision import import_subdivision
from .subdivision_dialog import TITLE, ask_for_options

_UNITS = ["mm", "cm", "m", "in"]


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


def _take_the_place_of_source(feature: Any) -> None:
    """Unless the Fill has added nothing. If it never could, it goes again."""
    before, after = Part.getShape(feature.Source), feature.Shape
    if (len(after.Faces), len(after.Solids)) != (len(before.Faces), len(before.Solids)):
        feature.Source.Visibility = False
    elif before.Solids and not any(line.startswith("hole") for line in feature.Report):
        feature.Document.removeObject(feature.Name)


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
                    _take_the_place_of_source(feature)
        FreeCADGui.Selection.clearSelection()


def _selected_faces() -> list[tuple[Any, list[str]]]:
    picks = [
        (_as_seen(pick.Object), [name for name in pick.SubElementNames if name.startswith("Face")])
        for pick in FreeCADGui.Selection.getSelectionEx()
    ]
    return [pick for pick in picks if pick[1]]


class RemoveCommand:
    def GetResources(self) -> dict[str, str]:
        return {
            "MenuText": "Remove faces",
            "ToolTip": "Deletes the selected faces, and heals the object",
            "Pixmap": str(ICONS / "remove.svg"),
        }

    def IsActive(self) -> bool:
        return bool(_selected_faces())

    def Activated(self) -> None:
        picks = _selected_faces()
        document = picks[0][0].Document
        with _one_undo_step(document, "Remove faces"):
            features = [make_removal(source, names) for source, names in picks]
            document.recompute()
            for feature in features:
                feature.Source.Visibility = not feature.isValid()
        FreeCADGui.Selection.clearSelection()


def _ask_for_unit() -> str | None:
    """These files state none. It offers the last answer."""
    last = preferences().GetString("ImportUnit")
    unit, accepted = QtGui.QInputDialog.getItem(
        FreeCADGui.getMainWindow(),
        "Import patches",
        "The unit of the numbers in these files:",
        _UNITS,
        _UNITS.index(last) if last in _UNITS else 0,
        False,
    )
    if not accepted:
        return None
    preferences().SetString("ImportUnit", unit)
    return str(unit)


def _import_each(title: str, paths: list[str], add: Callable[..., Any], **options: Any) -> None:
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    with _one_undo_step(document, title):
        for path in paths:
            try:
                add(path, document, **options)
            except Error as error:
                FreeCAD.Console.PrintError(f"{error}\n")
        document.recompute()
    FreeCADGui.SendMsgToActiveView("ViewFit")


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
        unit = _ask_for_unit() if paths else None
        if unit is not None:
            portable = preferences().GetBool("Portable")
            _import_each("Import patches", paths, import_patches, unit=unit, portable=portable)


class SubdivisionCommand:
    def GetResources(self) -> dict[str, str]:
        return {
            "MenuText": f"{TITLE}...",
            "ToolTip": "Imports cages (.obj) as the smooth surfaces that a modeller shows",
            "Pixmap": str(ICONS / "subdivision.svg"),
        }

    def Activated(self) -> None:
        paths, _ = QtGui.QFileDialog.getOpenFileNames(
            FreeCADGui.getMainWindow(), TITLE, "", "Cages (*.obj)"
        )
        if paths and (options := ask_for_options(_UNITS)):
            _import_each(TITLE, paths, import_subdivision, **options)


class SPatchWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "S-patch"
    ToolTip = "Hole filling and n-sided surfaces"
    Icon = str(ICONS / "fill.svg")

    def Initialize(self) -> None:
        commands = {
            "SPatch_Fill": FillCommand(),
            "SPatch_Remove": RemoveCommand(),
            "SPatch_Import": ImportCommand(),
            "SPatch_Subdivision": SubdivisionCommand(),
        }
        for name, command in commands.items():
            FreeCADGui.addCommand(name, command)
        FreeCADGui.addIcon("preferences-s-patch", self.Icon)
        FreeCADGui.addPreferencePage(str(ICONS.parent / "preferences.ui"), self.MenuText)
        self.appendToolbar(self.MenuText, list(commands))
        self.appendMenu(self.MenuText, list(commands))
