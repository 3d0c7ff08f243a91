"""Element names, by which FreeCAD 1.0 and later finds a face again after an edit upstream.

A name is that of the element which it comes from, then a step such as `;:M;SPF` (modified, or `G`
for generated, by this add-on), then the tag of the object that has the first name.
"""

from collections.abc import Callable, Iterable
from typing import Any

from occ_spatch import Origins

# The name that an element of the source hands on, by its kind and number; None if it has none.
Heritage = Callable[[str, int], str | None]


def _derived(name: str, step: str, tag: int, kind: str) -> str:
    return f"{name}{step};:H{tag:x}:{len(step):x},{kind[0]}"


def heritage_of(shape: Any, source: Any) -> Heritage:
    """For the elements of a source's shape."""
    names = getattr(shape, "ElementReverseMap", {})
    counts = "_".join(str(shape.countElement(kind)) for kind in ("Face", "Edge", "Vertex"))

    def heritage(kind: str, number: int) -> str:
        element = f"{kind}{number}"
        if name := names.get(element):
            return _derived(name if isinstance(name, str) else name[0], ";:M;SPF", source.ID, kind)
        # A number holds only while the counts do. Once a name is gone, FreeCAD looks for the same
        # geometry, and reports it if there is none.
        return _derived(element, f";:M;SPF{counts}", source.ID, kind)

    return heritage


def name_elements(shape: Any, origins: Origins, heritage: Heritage, feature: Any) -> None:
    """Gives a feature's next shape its element map, in a FreeCAD that has such."""
    if not hasattr(shape, "ElementMap"):
        return
    names = _Names(set(feature.Shape.ElementMap), feature.ID)
    tables = {"Face": origins.faces, "Edge": origins.edges, "Vertex": origins.vertices}
    for kind, table in tables.items():
        for number, sources in enumerate(table, 1):
            names.choose((kind, number), filter(None, (heritage(kind, n) for n in sources)))

    # What is new is named after what it touches: a face after its rim, and so on inwards.
    faces, edges = shape.Faces, shape.Edges
    edge_number, vertex_number = _numbering(edges), _numbering(shape.Vertexes)
    touching = [
        (("Face", k), ("Edge", edge_number(edge)))
        for k, face in enumerate(faces, 1)
        if ("Face", k) not in names.given
        for edge in face.Edges
    ]
    while names.spread(touching) + names.spread((edge, face) for face, edge in touching):
        pass
    if not all(("Vertex", k) in names.given for k in range(1, len(origins.vertices) + 1)):
        names.spread(
            (("Vertex", vertex_number(vertex)), ("Edge", k))
            for k, edge in enumerate(edges, 1)
            for vertex in edge.Vertexes
        )
    shape.Tag = feature.ID
    shape.ElementMap = {name: f"{kind}{number}" for (kind, number), name in names.given.items()}


_Element = tuple[str, int]


class _Names:
    def __init__(self, earlier: set[str], tag: int) -> None:
        self.given: dict[_Element, str] = {}
        self._taken: set[str] = set()
        self._earlier = earlier
        self._tag = tag

    def choose(self, element: _Element, candidates: Iterable[str]) -> None:
        """One that was in use comes first, so that a face keeps its name when its rim grows."""
        ranked = sorted(
            candidates, key=lambda name: (name in self._taken, name not in self._earlier, name)
        )
        if not ranked:
            return
        name, piece = ranked[0], 1
        while name in self._taken:
            piece += 1
            name = _derived(ranked[0], f";:M{piece};SPF", self._tag, element[0])
        self.given[element] = name
        self._taken.add(name)

    def spread(self, pairs: Iterable[tuple[_Element, _Element]]) -> int:
        """Names the first of each pair after the second, if need be. Returns how many it named."""
        candidates: dict[_Element, list[str]] = {}
        for element, neighbour in pairs:
            if element not in self.given and neighbour in self.given:
                name = _derived(self.given[neighbour], ";:G;SPF", self._tag, element[0])
                candidates.setdefault(element, []).append(name)
        for element, names in candidates.items():
            self.choose(element, names)
        return len(candidates)


def _numbering(parts: list[Any]) -> Callable[[Any], int]:
    by_hash: dict[int, list[int]] = {}
    for number, part in enumerate(parts, 1):
        by_hash.setdefault(part.hashCode(), []).append(number)
    return lambda part: next(n for n in by_hash[part.hashCode()] if parts[n - 1].isSame(part))
