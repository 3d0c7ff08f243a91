"""Moves shapes between a host's types and BREP files. A host is imported only when it is used."""

import importlib
import sys
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ._command import Error


class Host(ABC):
    """A modeller. Its `bare` shapes are those of its binding to OpenCASCADE."""

    module: str

    @property
    def api(self) -> Any:
        return importlib.import_module(self.module)

    @abstractmethod
    def owns(self, thing: object) -> bool:
        """Whether it is one of this host's shapes."""

    def unwrap(self, shape: Any) -> Any:
        """The bare shape."""
        return shape

    def wrap(self, bare: Any, like: Any) -> Any:
        """As a shape of this host, of the same family as `like` if that is one."""
        return bare

    @abstractmethod
    def kind(self, bare: Any) -> str:
        """Such as "edge" or "face", or "null"."""

    @abstractmethod
    def same(self, a: Any, b: Any) -> bool:
        """Whether two bare shapes are one, whatever their orientation."""

    @abstractmethod
    def compound(self, bare: Sequence[Any]) -> Any: ...

    @abstractmethod
    def write(self, bare: Any, path: Path) -> None: ...

    @abstractmethod
    def read(self, path: Path) -> Any: ...


class Ocp(Host):
    module = "OCP.TopoDS"

    def owns(self, thing: object) -> bool:
        return isinstance(thing, self.api.TopoDS_Shape)

    def kind(self, bare: Any) -> str:
        return "null" if bare.IsNull() else str(bare.ShapeType().name[len("TopAbs_") :].lower())

    def same(self, a: Any, b: Any) -> bool:
        return bool(a.IsSame(b))

    def compound(self, bare: Sequence[Any]) -> Any:
        from OCP.TopoDS import TopoDS_Builder, TopoDS_Compound

        compound, builder = TopoDS_Compound(), TopoDS_Builder()
        builder.MakeCompound(compound)
        for part in bare:
            builder.Add(compound, part)
        return compound

    def write(self, bare: Any, path: Path) -> None:
        from OCP.BRepTools import BRepTools
        from OCP.TopTools import TopTools_FormatVersion

        # Without meshes, and in the version that every OpenCASCADE reads.
        version = TopTools_FormatVersion.TopTools_FormatVersion_VERSION_1
        if not BRepTools.Write_s(bare, str(path), False, False, version):
            raise Error("file_access", f"{path}: cannot be written")

    def read(self, path: Path) -> Any:
        from OCP.BRep import BRep_Builder
        from OCP.BRepTools import BRepTools
        from OCP.TopoDS import TopoDS_Shape

        shape = TopoDS_Shape()
        if not BRepTools.Read_s(shape, str(path), BRep_Builder()):
            raise Error("internal", "the host cannot read the result")
        return shape


class Build123d(Ocp):
    module = "build123d"

    def owns(self, thing: object) -> bool:
        return isinstance(thing, self.api.Shape)

    def unwrap(self, shape: Any) -> Any:
        try:
            return shape.wrapped or self.compound([])
        except (AssertionError, ValueError):  # Later releases raise for an empty shape.
            return self.compound([])

    def wrap(self, bare: Any, like: Any) -> Any:
        shape = self.api.Compound.cast(bare)
        if isinstance(like, self.api.Part):
            shape = self.api.Part(bare if self.kind(bare) == "compound" else [shape])
        if self.owns(like):
            shape.label, shape.color = like.label, like.color
        return shape


class CadQuery(Ocp):
    module = "cadquery"

    def owns(self, thing: object) -> bool:
        return isinstance(thing, self.api.Shape | self.api.Workplane)

    def unwrap(self, shape: Any) -> Any:
        if isinstance(shape, self.api.Shape):
            return shape.wrapped
        stack = [item.wrapped for item in shape.vals() if isinstance(item, self.api.Shape)]
        return stack[0] if len(stack) == 1 else self.compound(stack)

    def wrap(self, bare: Any, like: Any) -> Any:
        shape = self.api.Shape.cast(bare)
        if isinstance(like, self.api.Workplane):
            # A chain of its own, or later steps would find the solid from before the fill.
            return type(like)(like.plane, obj=shape)
        return shape


class FreeCad(Host):
    module = "Part"

    def owns(self, thing: object) -> bool:
        # A user's own module may be called Part too.
        return "FreeCAD" in sys.modules and isinstance(thing, self.api.Shape)

    def kind(self, bare: Any) -> str:
        return "null" if bare.isNull() else str(bare.ShapeType.lower())

    def same(self, a: Any, b: Any) -> bool:
        return bool(a.isSame(b))

    def compound(self, bare: Sequence[Any]) -> Any:
        return self.api.makeCompound(list(bare))

    def write(self, bare: Any, path: Path) -> None:
        bare.exportBrep(str(path))  # FreeCAD asks for the first version of the format.

    def read(self, path: Path) -> Any:
        # A child comes as a Part.Solid or the like, with the methods of its kind.
        return self.compound([self.api.read(str(path))]).childShapes()[0]


# Those that are built on OCP come before it.
_HOSTS: dict[str, Host] = {
    "build123d": Build123d(),
    "cadquery": CadQuery(),
    "freecad": FreeCad(),
    "ocp": Ocp(),
}


def host_of(shape: object) -> Host:
    for host in _HOSTS.values():
        if host.module in sys.modules and host.owns(shape):
            return host
    raise TypeError(f"a {type(shape).__name__} is no shape of build123d, CadQuery, FreeCAD or OCP")


def host_named(name: str | None) -> Host | None:
    """Without a name, the first host that the program has imported, if there is one."""
    if name is None:
        imported = {"freecad": "FreeCAD", "ocp": "OCP"}
        return next((host for n, host in _HOSTS.items() if imported.get(n, n) in sys.modules), None)
    if name not in _HOSTS:
        raise Error("bad_argument", f"host is one of {', '.join(_HOSTS)}, not {name}")
    importlib.import_module(_HOSTS[name].module)  # If it is missing, before any work is done.
    return _HOSTS[name]
