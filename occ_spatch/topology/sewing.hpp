#pragma once

// Topology for faces that came without it.

#include <vector>

#include <BRepTools_History.hxx>
#include <TopoDS_Face.hxx>

namespace occ_spatch {

/// Sews the open pieces if they lack topology: if there is a loose face among several, or two free
/// edges coincide. Then gives holes that touch one vertex there. Every face keeps its position in
/// the list, and the history learns the rest.
/// @throws Error if it is unclear which faces belong together.
void SewLooseFaces(std::vector<TopoDS_Face>& faces, BRepTools_History& history);

/// How faces hang together by their edges.
struct Pieces {
  std::vector<int> of_face;  ///< Numbered by first appearance.
  std::vector<bool> open;    ///< Whether each piece has a free edge.
};

/// Winds each piece the way of its first face. @throws Error if one is one-sided.
Pieces OrientFaces(std::vector<TopoDS_Face>& faces);

}  // namespace occ_spatch
