#pragma once

// Topology for faces that came without it, or with cracks between them.

#include <optional>
#include <vector>

#include <BRepTools_History.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pnt.hxx>

#include "occ_spatch/topology/history.hpp"

namespace occ_spatch {

/// The default limit, as a share of a body's diagonal. The cracks of public files reach 3e-4.
constexpr double kCrackShare = 5e-4;

/// A free edge that a wider limit would sew.
struct OpenCrack {
  double width = 0;
  bool is_blend = true;  ///< The gap looks like that of a lost chamfer or fillet.
};

/// What sewing did, and what it left.
struct Sewn {
  /// For each face that was given, its place in the list now, or its twin's; -1 if it had no size.
  std::vector<int> places;
  int cracks = 0;     ///< Runs of edges that were joined though they did not coincide.
  double widest = 0;  ///< Of those.
  gp_Pnt widest_place;
  int crowded_edges = 0;  ///< Along which more than two faces met.
  int duplicates = 0;     ///< Faces that were dropped, like the next.
  int faces_of_no_size = 0;
  int edges_of_no_size = 0;
  int halved_faces = 0;  ///< That were cut in two, since an edge ran out and back on itself.
  ByShape<double> cracked_faces;  ///< With the widest crack that was sewn along each.
  ByShape<OpenCrack> open_cracks;
};

/// Sews free edges in steps of rising width, each among those that are still free, so that a thin
/// wall is joined before anything can bridge it. Afterwards no edge has more than two faces, and
/// every piece has two sides. Faces keep their order and their surfaces; the history learns the
/// rest.
/// @param limit The widest crack. By default it is 5e-4 of the size of each body.
Sewn SewFaces(std::vector<TopoDS_Face>& faces, std::optional<double> limit,
              BRepTools_History& history);

/// How faces hang together by their edges.
struct Pieces {
  std::vector<int> of_face;  ///< Numbered by first appearance.
  std::vector<bool> open;    ///< Whether each piece has a free edge.
  std::vector<bool> turned;  ///< Whether some of its faces were reversed.
};

/// Winds each piece the way of its first face.
Pieces OrientFaces(std::vector<TopoDS_Face>& faces);

}  // namespace occ_spatch
