"""Runs inside FreeCAD with its window, with the add-on installed."""

import os
from pathlib import Path
from unittest import mock

import FreeCAD
import FreeCADGui
import Part
from PySide import QtCore, QtGui

from support import SAMPLES, InFolder, write_two_cubes

RED, GREY = (1.0, 0.0, 0.0), (0.5, 0.5, 0.5)


class Window(InFolder):
    def setUp(self):
        super().setUp()
        FreeCADGui.activateWorkbench("SPatchWorkbench")
        self.document = FreeCAD.newDocument()
        self.addCleanup(FreeCAD.closeDocument, self.document.Name)

    def press_fill(self, source):
        FreeCADGui.Selection.addSelection(source)
        FreeCADGui.runCommand("SPatch_Fill")
        return self.document.getObject("Fill")

    def when_shown(self, kind, act):
        """Acts on each dialog of that kind, as the user would."""
        timer = QtCore.QTimer()
        self.addCleanup(timer.stop)

        def look():
            if isinstance(dialog := QtGui.QApplication.activeModalWidget(), kind):
                act(dialog)

        timer.timeout.connect(look)
        timer.start(20)

    def test_a_fill_takes_the_place_and_the_colours_of_its_source(self):
        tray = Part.show(Part.makeShell(Part.makeBox(3, 4, 5).Faces[:5]))
        tray.ViewObject.DiffuseColor = [RED, GREY, GREY, GREY, GREY]
        fill = self.press_fill(tray)
        self.assertFalse(tray.Visibility)
        for face, colour in zip(fill.Shape.Faces, fill.ViewObject.DiffuseColor, strict=True):
            self.assertEqual(colour[:3], RED if face.BoundBox.XMax < 1 else GREY)

    def test_the_selected_faces_are_removed(self):
        box = Part.makeBox(3, 4, 5)
        source = Part.show(box.makeFillet(1, box.Edges[:1]))
        for number, face in enumerate(source.Shape.Faces, 1):
            if isinstance(face.Surface, Part.Cylinder):
                FreeCADGui.Selection.addSelection(source, f"Face{number}")
        FreeCADGui.runCommand("SPatch_Remove")
        self.assertAlmostEqual(self.document.getObject("Fill").Shape.Volume, 60)
        self.assertFalse(source.Visibility)

    def test_a_solid_without_holes_stays_as_it_is(self):
        box = Part.show(Part.makeBox(3, 4, 5))
        self.assertIsNone(self.press_fill(box))
        self.assertTrue(box.Visibility)

    def test_a_long_fill_shows_progress_and_can_be_cancelled(self):
        Path("slow").write_text("#!/bin/sh\necho 'progress 40' >&2; exec sleep 100\n")
        Path("slow").chmod(0o755)
        self.when_shown(
            QtGui.QProgressDialog,
            lambda dialog: dialog.value() == 40 and dialog.findChild(QtGui.QPushButton).click(),
        )
        tray = Part.show(Part.makeShell(Part.makeBox(3, 4, 5).Faces[:5]))
        with mock.patch.dict(os.environ, OCC_SPATCH_COMMAND="./slow"):
            fill = self.press_fill(tray)
        self.assertEqual((fill.isValid(), fill.Report), (False, ["it was cancelled"]))
        self.assertTrue(tray.Visibility)
        self.assertIsNone(QtGui.QApplication.activeModalWidget())

    def test_the_import_asks_for_the_unit(self):
        answers = ["cm", "mm"]

        def answer(dialog):
            dialog.setTextValue(answers.pop())
            dialog.accept()

        self.when_shown(QtGui.QInputDialog, answer)
        chosen = ([str(SAMPLES / "five_sided.sp")], "")
        with mock.patch.object(QtGui.QFileDialog, "getOpenFileNames", return_value=chosen):
            FreeCADGui.runCommand("SPatch_Import")
            FreeCADGui.runCommand("SPatch_Import")
        small, large = (feature.Shape.Area for feature in self.document.Objects)
        self.assertAlmostEqual(large / small, 100, places=3)

    def test_a_cage_comes_with_its_options_and_colours(self):
        def answer(dialog):
            if boxes := dialog.findChildren(QtGui.QComboBox):  # The progress has none.
                boxes[0].setCurrentText("cm")
                boxes[1].setCurrentText("y")
                dialog.accept()

        write_two_cubes("a.obj")
        self.when_shown(QtGui.QDialog, answer)
        with mock.patch.object(QtGui.QFileDialog, "getOpenFileNames", return_value=(["a.obj"], "")):
            FreeCADGui.runCommand("SPatch_Subdivision")
        upper, _ = self.document.Objects
        self.assertEqual(upper.ViewObject.ShapeColor[:3], RED)
        self.assertAlmostEqual(upper.Shape.CenterOfMass.z, 50, places=2)

    def test_the_preferences_have_a_page_that_sets_the_command(self):
        preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/SPatch")
        self.addCleanup(preferences.RemString, "Command")

        def enter(dialog):
            page = dialog.findChild(QtGui.QWidget, "SPatchPreferences")
            page.findChild(QtGui.QLineEdit).setText("/opt/occ-spatch")
            dialog.accept()

        self.when_shown(QtGui.QDialog, enter)
        FreeCADGui.showPreferences("S-patch")
        self.assertEqual(preferences.GetString("Command"), "/opt/occ-spatch")
