"""A host's assembly as the command takes it: nested compounds, and JSON for names and colours."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass
class Node:
    """A part, or with children an assembly. `bare` is its shape, placed as its parent has it."""

    bare: Any
    name: str = ""
    colour: Sequence[float] | None = None  # In sRGB, with opacity.
    children: list["Node"] = field(default_factory=list)
    faces: dict[int, "Node"] = field(default_factory=dict)  # Of a part, by their numbers.
    original: Any = None  # The host's own object.

    def as_json(self) -> dict[str, Any]:
        entry = {
            "name": self.name,
            "colour": list(self.colour or ()),
            "children": [child.as_json() for child in self.children],
            "faces": [{"number": number, **face.as_json()} for number, face in self.faces.items()],
        }
        return {key: value for key, value in entry.items() if value}

    def parts(self) -> Iterator["Node"]:
        if not self.children:
            yield self
        for child in self.children:
            yield from child.parts()


@dataclass(frozen=True)
class FilledPart:
    """What became of a part: its shape in its own frame, and for each face those it stands for."""

    bare: Any
    origins: list[list[int]]


# By the id of a node's original. Those with no geometry are not among them.
FilledParts = dict[int, FilledPart]
