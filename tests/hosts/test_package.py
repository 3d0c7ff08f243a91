"""What needs no host: files, reports, errors, and finding the command."""

import dataclasses
import importlib.metadata
import json
import os
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from unittest import mock

import occ_spatch
from support import ROOT, SAMPLES, InFolder, scripts


def command(*arguments):
    return subprocess.run(["occ-spatch", *arguments], capture_output=True, text=True).stdout


def as_json(value):
    """Without the keys that hold nothing."""
    if dataclasses.is_dataclass(value):
        value = dataclasses.asdict(value)
    if isinstance(value, dict):
        held = {key: item for key, item in value.items() if item is not None and item is not False}
        return {key: as_json(item) for key, item in held.items() if item != []}
    return [as_json(item) for item in value] if isinstance(value, list | tuple) else value


class Package(InFolder):
    def refusal(self, call, *arguments, **options):
        with self.assertRaises(occ_spatch.Error) as caught:
            call(*arguments, **options)
        return caught.exception

    def test_it_is_pure_and_needs_no_host(self):
        self.assertFalse(importlib.metadata.requires("occ-spatch"))
        self.assertFalse(Path(occ_spatch.__file__).with_name("bin").exists())
        self.assertFalse(Path(occ_spatch.__file__).is_relative_to(ROOT))
        script = (
            "import sys, occ_spatch\n"
            "result = occ_spatch.fill('samples/bracket.step', output='filled.step')\n"
            "print(result.shape, result.report.solids, 'OCP' in sys.modules)"
        )
        printed = subprocess.check_output([sys.executable, "-c", script], text=True)
        self.assertEqual(printed, "None 1 False\n")
        self.assertEqual(occ_spatch.find_holes("filled.step"), [])

    def test_all_parts_have_one_version(self):
        version = command("--version").split()[1]
        self.assertEqual(importlib.metadata.version("occ-spatch"), version)
        self.assertIn(f"<version>{version}</version>", (ROOT / "package.xml").read_text())

    def test_reports_hold_all_that_the_command_prints(self):
        for call, file in (("fill", "bracket.step"), ("convert", "stand.obj")):
            report = getattr(occ_spatch, call)(SAMPLES / file).report
            printed = json.loads(command(call, SAMPLES / file, "-o", "a.brep", "--json"))
            self.assertEqual(as_json(report), as_json(printed))
        self.assertIsInstance(report.patches[0], occ_spatch.Patch)

    def test_any_file_name_is_safe(self):
        for name in ("-o", "--help", "a b;touch x", "$(touch x)", "'\"`\\", "Träger 孔", "[a,b]"):
            with self.subTest(name):
                shutil.copy(SAMPLES / "five_sided.sp", f"{name}.sp")
                report = occ_spatch.convert(f"{name}.sp", output=Path(f"{name}.step")).report
                self.assertEqual(report.patches[0].name, name)
                self.assertEqual(occ_spatch.find_holes(f"{name}.step")[0].sides, 5)
        self.assertFalse(Path("x").exists())

    def test_options_reach_the_command(self):
        patch = SAMPLES / "five_sided.sp"
        cubic = occ_spatch.convert(patch, max_degree=3, tolerance=1e-2, unit="cm").report
        self.assertEqual((cubic.unit, cubic.patches[0].degree), ("cm", (3, 3)))
        self.assertTrue(1e-5 < cubic.patches[0].deviation <= 1e-2)
        self.assertEqual(occ_spatch.convert(patch, form="split", check=True).report.faces, 5)
        both = occ_spatch.convert([patch, SAMPLES / "saddle_frame.gbp"]).report
        self.assertEqual([p.name for p in both.patches], ["five_sided", "saddle_frame"])
        occ_spatch.fill(SAMPLES / "bracket.step", output="a.svg", shade="curvature")
        self.assertIn("Mean curvature", Path("a.svg").read_text(encoding="utf-8"))

    def test_failures_carry_their_code(self):
        patch = SAMPLES / "five_sided.sp"
        Path("cut.sp").write_text("5 2\n2 0 0 0 0 1 1\n")
        Path("kept.step").write_text("earlier")
        for code, words, path, options in (
            ("file_access", "none.sp", "none.sp", {}),
            ("bad_input", "cut.sp:2:", "cut.sp", {}),
            ("bad_argument", "nurbs", patch, {"form": "nurbs"}),
            ("bad_argument", "blender", patch, {"host": "blender"}),
            ("no_sound_form", "degree", patch, {"max_degree": 3, "exact": True}),
        ):
            error = self.refusal(occ_spatch.convert, path, output="kept.step", **options)
            self.assertEqual(pickle.loads(pickle.dumps(error)).code, code)
            self.assertIn(words, str(error))
        self.assertEqual(Path("kept.step").read_text(), "earlier")
        self.assertEqual(self.refusal(occ_spatch.fill, []).code, "bad_argument")
        self.assertEqual(self.refusal(occ_spatch.find_holes, patch).code, "bad_argument")
        self.assertRaises(TypeError, occ_spatch.fill, 7)

    def test_no_value_swallows_the_next_argument(self):
        for options in (
            {"through": [()]},
            {"continuity": ""},
            {"continuity": True},
            {"holes": [""]},
            {"holes": [[]]},
            {"output": ""},
        ):
            error = self.refusal(occ_spatch.fill, SAMPLES / "bracket.step", **options)
            self.assertEqual(error.code, "bad_argument", options)
            self.assertRegex(error.message, "is empty|not True")

    def test_progress_is_told_and_can_cancel(self):
        Path("slow").write_text("#!/bin/sh\necho $$ >pid; echo 'progress 40' >&2; exec sleep 100\n")
        Path("slow").chmod(0o755)

        def cancel(share):
            if share == 0.4:
                raise InterruptedError

        with mock.patch.dict(os.environ, OCC_SPATCH_COMMAND="./slow"):
            self.assertRaises(InterruptedError, occ_spatch.fill, "a.step", progress=cancel)
        self.assertRaises(ProcessLookupError, os.kill, int(Path("pid").read_text()), 0)
        shares = []
        report = occ_spatch.fill(SAMPLES / "bracket.step", progress=shares.append).report
        self.assertEqual((report.solids, sorted(shares)), (1, shares))

    def test_no_console_window_opens_on_windows(self):
        with (
            mock.patch.object(subprocess, "CREATE_NO_WINDOW", 0x08000000, create=True),
            mock.patch.object(subprocess, "Popen", side_effect=OSError) as start,
        ):
            self.refusal(occ_spatch.convert, "a.sp")
        self.assertEqual(start.call_args.kwargs["creationflags"], 0x08000000)

    def test_no_temporary_file_is_left(self):
        Path("scratch").mkdir()
        with mock.patch.object(tempfile, "tempdir", str(Path("scratch").resolve())):
            occ_spatch.convert(SAMPLES / "five_sided.sp")
            self.refusal(occ_spatch.convert, "none.sp")
        self.assertEqual(list(Path("scratch").iterdir()), [])

    def test_the_command_is_on_the_path_or_in_the_setting(self):
        patch = SAMPLES / "five_sided.sp"
        program = str(ROOT / "build/bin/occ-spatch")
        with mock.patch.dict(os.environ, PATH=str(Path(sys.executable).parent)):  # Only our script.
            self.assertEqual(self.refusal(occ_spatch.convert, patch).code, "no_command")
        with mock.patch.dict(os.environ, PATH=str(Path.cwd())):
            error = self.refusal(occ_spatch.convert, patch)
            self.assertEqual(error.code, "no_command")
            self.assertRegex(str(error), "not on PATH.*samples/run.*OCC_SPATCH_COMMAND")
            self.assertEqual(occ_spatch.convert(patch, command=program).report.faces, 1)
            os.environ["OCC_SPATCH_COMMAND"] = program
            self.assertEqual(occ_spatch.convert(patch).report.faces, 1)
        with mock.patch.dict(os.environ, OCC_SPATCH_COMMAND="./nothing"):
            self.assertIn("./nothing", str(self.refusal(occ_spatch.convert, patch)))

    def test_a_broken_command_is_not_blamed_on_the_input(self):
        too_old = {"code": "bad_argument", "message": "This was not expected: --history"}
        for body, code in (
            ("kill -KILL $$", "internal"),
            ("echo 'a library is missing' >&2; exit 127", "no_command"),
            ("""echo '{"faces": 1}'""", "no_command"),
            (f"echo '{json.dumps({'error': too_old})}'; exit 2", "no_command"),
        ):
            Path("broken").write_text(f"#!/bin/sh\n{body}\n")
            Path("broken").chmod(0o755)
            with mock.patch.dict(os.environ, OCC_SPATCH_COMMAND="./broken"):
                self.assertEqual(self.refusal(occ_spatch.convert, "a.sp").code, code)

    def test_the_manuals_script_for_files(self):
        (script,) = scripts("docs/python.md", "except occ_spatch.Error")
        self.assertEqual(self.run_script(script)["report"].solids, 1)
        self.assertIn("1 hole filled", Path("filled.svg").read_text(encoding="utf-8"))

    def test_every_script_of_the_manual_has_a_host_that_runs_it(self):
        hosts = "import.*(build123d|cadquery|FreeCAD|bpy)|build123d import"
        hosts += "|except occ_spatch.Error|occ_spatch.subd"
        pages = [page.relative_to(ROOT) for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]]
        pages.remove(Path("docs/shaping.md"))  # Its recipes share their imports; see test_recipes.
        for page in pages:
            for script in scripts(page, ""):
                self.assertIn(page.name, ("README.md", "python.md", "freecad.md", "subdivision.md"))
                self.assertTrue(re.search(hosts, script), script)
