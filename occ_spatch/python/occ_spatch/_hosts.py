"""Moves shapes between a host's types and BREP files. A host is imported only when it is used."""

import importlib
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ._assemblies import FilledPart, FilledParts, Node
from ._command import Error
from ._reports import Origins

# In the order of TopAbs_ShapeEnum.
_KINDS = ("compound", "compsolid", "solid", "shell", "face", "wire", "edge", "vertex")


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

    def describe(self, shape: Any) -> Node:
        """With its name, its colour and its children, as far as the host has such things."""
        return Node(self.unwrap(shape))

    def reassemble(self, root: Node, bare: Any, history: list[Origins] | None) -> Any:
        """The host's assembly for what has become of a description that has children."""
        raise NotImplementedError

    @abstractmethod
    def parts(self, bare: Any, kind: str) -> list[Any]:
        """Its faces, edges or the like, each once, in the command's order."""

    @abstractmethod
    def point(self, vertex: Any) -> Sequence[float]: ...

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
    """OCP, which keeps OpenCASCADE's own names."""

    module = "OCP.TopoDS"
    package = "OCP"

    def occt(self, name: str) -> Any:
        """A class or a constant, from the module that its prefix names."""
        return getattr(importlib.import_module(f"{self.package}.{name.split('_')[0]}"), name)

    def static(self, owner: str, name: str) -> Any:
        functions = self.occt(owner)
        return getattr(functions, f"{name}_s", None) or getattr(functions, name)

    def owns(self, thing: object) -> bool:
        return isinstance(thing, self.api.TopoDS_Shape)

    def kind(self, bare: Any) -> str:
        return "null" if bare.IsNull() else _KINDS[int(bare.ShapeType())]

    def same(self, a: Any, b: Any) -> bool:
        return bool(a.IsSame(b))

    def parts(self, bare: Any, kind: str) -> list[Any]:
        explorer = self.occt("TopExp_Explorer")(bare, self.occt(f"TopAbs_{kind.upper()}"))
        parts, seen = [], dict[int, list[Any]]()
        while explorer.More():
            part = explorer.Current()
            alike = seen.setdefault(hash(part), [])
            if not any(part.IsSame(other) for other in alike):
                alike.append(part)
                parts.append(part)
            explorer.Next()
        return parts

    def point(self, vertex: Any) -> Sequence[float]:
        point = self.static("BRep_Tool", "Pnt")(self.static("TopoDS", "Vertex")(vertex))
        return point.X(), point.Y(), point.Z()

    def compound(self, bare: Sequence[Any]) -> Any:
        compound, builder = self.occt("TopoDS_Compound")(), self.occt("TopoDS_Builder")()
        builder.MakeCompound(compound)
        for part in bare:
            builder.Add(compound, part)
        return compound

    def write(self, bare: Any, path: Path) -> None:
        # Without meshes, and in the version that every OpenCASCADE reads.
        version = self.occt("TopTools_FormatVersion_VERSION_1")
        if not self.static("BRepTools", "Write")(bare, str(path), False, False, version):
            raise Error("file_access", f"{path}: cannot be written")

    def read(self, path: Path) -> Any:
        shape = self.occt("TopoDS_Shape")()
        if not self.static("BRepTools", "Read")(shape, str(path), self.occt("BRep_Builder")()):
            raise Error("internal", "the host cannot read the result")
        return shape


class PythonOcc(Ocp):
    module = "OCC.Core.TopoDS"
    package = "OCC.Core"

    def static(self, owner: str, name: str) -> Any:
        if "_" in owner:
            return getattr(self.occt(owner), name)
        module = importlib.import_module(f"{self.package}.{owner}")
        return getattr(getattr(module, owner.lower()), name)

    def wrap(self, bare: Any, like: Any) -> Any:
        return self.occt("TopoDS_Iterator")(self.compound([bare])).Value()  # It comes as its kind.


class Modeller(Ocp):
    """A host that is built on OCP, and has assemblies."""

    @abstractmethod
    def rebuild(self, shape: Any, filled: FilledParts) -> Any:
        """A copy of an assembly, with other parts."""

    def group(self, children: list[Node], location: Any, **attributes: Any) -> Node:
        """Of the children that have any geometry."""
        explorer, vertex = self.occt("TopExp_Explorer"), self.occt("TopAbs_VERTEX")
        children = [child for child in children if explorer(child.bare, vertex).More()]
        bare = self.compound([child.bare for child in children]).Moved(location)
        return Node(bare, children=children, **attributes)

    def reassemble(self, root: Node, bare: Any, history: list[Origins] | None) -> Any:
        nowhere = self.occt("TopLoc_Location")()
        filled: FilledParts = {}
        known: list[Any] = []  # The history has one entry for a part, however often it is placed.
        for node, result in zip(root.parts(), self._parts_of(root, bare), strict=True):
            origins = []
            if history:
                own = node.bare.Located(nowhere)
                known += [] if any(own.IsEqual(other) for other in known) else [own]
                origins = next(
                    h for h, k in zip(history, known, strict=False) if own.IsEqual(k)
                ).faces
            filled[id(node.original)] = FilledPart(result.Located(nowhere), origins)
        return self.rebuild(root.original, filled)

    def _parts_of(self, node: Node, bare: Any) -> Iterator[Any]:
        if not node.children:
            yield bare
        members = self.occt("TopoDS_Iterator")(bare)
        for child in node.children:
            yield from self._parts_of(child, members.Value())
            members.Next()


class Build123d(Modeller):
    module = "build123d"

    def owns(self, thing: object) -> bool:
        return isinstance(self._built(thing), self.api.Shape)

    def _built(self, thing: Any) -> Any:
        """What a builder has made; any other thing itself."""
        for builder, made in (
            ("BuildPart", "part"),
            ("BuildSketch", "sketch"),
            ("BuildLine", "line"),
        ):
            if isinstance(thing, getattr(self.api, builder)):
                shape = getattr(thing, made)
                return self.api.Part() if shape is None else shape
        return thing

    def unwrap(self, shape: Any) -> Any:
        try:
            return self._built(shape).wrapped or self.compound([])
        except (AssertionError, ValueError):  # Later releases raise for an empty shape.
            return self.compound([])

    def wrap(self, bare: Any, like: Any) -> Any:
        like = self._built(like)
        shape = self.api.Compound.cast(bare)
        if isinstance(like, self.api.Part):
            shape = self.api.Part(bare if self.kind(bare) == "compound" else [shape])
        return self._dressed(shape, like) if self.owns(like) else shape

    def _dressed(self, shape: Any, like: Any) -> Any:
        shape.label, shape.color = like.label, like.color
        if getattr(like, "material", None):
            shape.material = like.material
        return shape

    def describe(self, shape: Any) -> Node:
        return self._node(self._built(shape), {})

    def _node(self, shape: Any, holders: dict[str, list[tuple[Any, Any]]]) -> Node:
        if self._is_assembly(shape):
            children = [self._node(child, holders) for child in shape.children]
            return self.group(children, shape.location.wrapped, name=shape.label, original=shape)
        # A label names a product here, so only placements with the same label share a part.
        bare = self.unwrap(shape)
        own = bare.Located(self.occt("TopLoc_Location")())
        alike = holders.setdefault(shape.label, [])
        if not any(own.IsEqual(other) for other, _ in alike):
            alike.append((own, self.compound([own])))
        holder = next(holder for other, holder in alike if own.IsEqual(other))
        colour = None if shape.color is None else tuple(shape.color)
        return Node(holder.Located(bare.Location()), shape.label, colour, original=shape)

    def _is_assembly(self, shape: Any) -> bool:
        """Children that are all single faces or curves are the pieces of one part."""
        pieces = self.api.Face | self.api.Wire | self.api.Edge
        return not all(isinstance(child, pieces) for child in shape.children)

    def rebuild(self, shape: Any, filled: FilledParts) -> Any:
        if id(shape) in filled:
            new = self.wrap(filled[id(shape)].bare, shape)
        elif shape.children:
            children = [self.rebuild(child, filled) for child in shape.children]
            new = self._dressed(self.api.Compound(children=children), shape)
        else:
            return self._dressed(self.api.Compound([]), shape)
        new.location = shape.location
        return new


class CadQuery(Modeller):
    module = "cadquery"

    def owns(self, thing: object) -> bool:
        api = self.api
        return isinstance(thing, api.Shape | api.Workplane | api.Sketch | api.Assembly)

    def unwrap(self, shape: Any) -> Any:
        if isinstance(shape, self.api.Assembly):
            return self.describe(shape).bare
        if isinstance(shape, self.api.Shape):
            return shape.wrapped
        if isinstance(shape, self.api.Sketch):
            # Placing an edge loses the mark of a construction line.
            edges = [edge for edge in shape._edges if not edge.forConstruction]
            drawn = shape._faces.Faces() or edges
            stack = [item.moved(place).wrapped for place in shape.locs for item in drawn]
        else:
            stack = [self.unwrap(item) for item in shape.vals() if self.owns(item)]
        return stack[0] if len(stack) == 1 else self.compound(stack)

    def wrap(self, bare: Any, like: Any) -> Any:
        shape = self.api.Shape.cast(bare)
        if isinstance(like, self.api.Workplane):
            # A chain of its own, or later steps would find the solid from before the fill.
            return type(like)(like.plane, obj=shape)
        return shape

    def describe(self, shape: Any) -> Node:
        if not isinstance(shape, self.api.Assembly):
            return Node(self.unwrap(shape))
        return self._node(shape, None, {})

    def _node(self, assembly: Any, inherited: Any, bares: dict[int, Any]) -> Node:
        """`bares` lets all placements of one object share a shape."""
        colour = assembly.color.toTuple() if assembly.color else inherited
        children = [self._node(child, colour, bares) for child in assembly.children]
        if assembly.obj is not None:
            bare = bares.setdefault(id(assembly.obj), self.unwrap(assembly.obj))
            faces = {
                number: Node(None, name or "", color.toTuple() if color else None)
                for number, (name, color, _) in self._marked_faces(assembly, bare).items()
            }
            part = Node(bare, assembly.name, colour, faces=faces, original=assembly)
            if not children and assembly.parent is not None:
                part.bare = bare.Moved(assembly.loc.wrapped)
                return part
            part.name += "_part"  # As CadQuery names it in STEP.
            children.insert(0, part)
        return self.group(children, assembly.loc.wrapped, name=assembly.name, original=assembly)

    def _marked_faces(self, assembly: Any, bare: Any) -> dict[int, tuple[Any, ...]]:
        """The name, the colour and the layer that addSubshape gave, by the face's number."""
        tables = [
            vars(assembly).get(f"_subshape_{what}", {}) for what in ("names", "colors", "layers")
        ]
        if not any(tables):
            return {}
        faces = enumerate(map(self.api.Shape.cast, self.parts(bare, "face")), 1)
        marks = {number: tuple(table.get(face) for table in tables) for number, face in faces}
        return {number: mark for number, mark in marks.items() if any(mark)}

    def rebuild(self, shape: Any, filled: FilledParts) -> Any:
        new = type(shape)(shape.obj, shape.loc, shape.name, shape.color, metadata=shape.metadata)
        if vars(shape).get("material"):
            new.material = shape.material
        if part := filled.get(id(shape)):
            before = self.unwrap(shape.obj)
            after = part.bare.Located(before.Location())
            new.obj = self.wrap(after, shape.obj)
            marks = self._marked_faces(shape, before)
            for face, origins in zip(self.parts(after, "face"), part.origins, strict=False):
                for number in marks.keys() & origins:
                    new.addSubshape(self.api.Shape.cast(face), *marks[number])
        for child in shape.children:
            new.add(self.rebuild(child, filled))
        new.constraints = list(shape.constraints)
        return new


class FreeCad(Host):
    module = "Part"

    def owns(self, thing: object) -> bool:
        # A user's own module may be called Part too.
        return "FreeCAD" in sys.modules and isinstance(thing, self.api.Shape)

    def kind(self, bare: Any) -> str:
        return "null" if bare.isNull() else str(bare.ShapeType.lower())

    def same(self, a: Any, b: Any) -> bool:
        return bool(a.isSame(b))

    def parts(self, bare: Any, kind: str) -> list[Any]:
        return list(getattr(bare, "Vertexes" if kind == "vertex" else f"{kind.title()}s"))

    def point(self, vertex: Any) -> Sequence[float]:
        return tuple(vertex.Vertexes[0].Point)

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
    "pythonocc": PythonOcc(),
}


def owner_of(thing: object) -> Host | None:
    return next((h for h in _HOSTS.values() if h.module in sys.modules and h.owns(thing)), None)


def host_of(shape: object) -> Host:
    if host := owner_of(shape):
        return host
    hosts = "build123d, CadQuery, FreeCAD, OCP or pythonocc"
    raise TypeError(f"a {type(shape).__name__} is no shape of {hosts}")


def host_named(name: str | None) -> Host | None:
    """Without a name, the first host that the program has imported, if there is one."""
    if name is None:
        imported = {"freecad": "FreeCAD", "ocp": "OCP", "pythonocc": "OCC.Core"}
        return next((host for n, host in _HOSTS.items() if imported.get(n, n) in sys.modules), None)
    if name not in _HOSTS:
        raise Error("bad_argument", f"host is one of {', '.join(_HOSTS)}, not {name}")
    importlib.import_module(_HOSTS[name].module)  # If it is missing, before any work is done.
    return _HOSTS[name]
