#pragma once

// FillOptions::remove: what happens to a part before its holes are sought, and after they are
// filled.

#include <string>
#include <vector>

#include <TopLoc_Location.hxx>

#include "occ_spatch/fill/removal/edit.hpp"
#include "occ_spatch/fill/removal/feature.hpp"
#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// For each part, those of its faces that were chosen, in any of its placements.
/// @throws Error if a face is in no part.
std::vector<std::vector<TopoDS_Face>> FacesByPart(const std::vector<TopoDS_Shape>& parts,
                                                  const std::vector<TopoDS_Face>& chosen);

class Removal {
 public:
  /// Takes faces out of a copy. With none it does nothing, and is empty.
  /// @throws Error if no face would be left.
  Removal(const TopoDS_Shape& part, const std::vector<TopoDS_Face>& faces,
          const FillOptions& options, const TopLoc_Location& placement);

  /// Healed where the neighbours meet, and else open.
  const TopoDS_Shape& Shape() const { return edit_.shape; }
  /// The features whose place the neighbours took. They have no numbers, and no faces until Finish.
  const std::vector<Hole>& Healed() const { return healed_; }
  const std::vector<std::string>& Notes() const { return notes_; }
  bool IsEmpty() const { return !active_; }

  /// Merges new faces into the neighbours on whose surfaces they lie.
  /// @param filled From Shape(); afterwards from the part.
  /// @param new_faces Of each hole; afterwards the faces that hold them.
  void Finish(Edit& filled, const std::vector<std::vector<TopoDS_Face>*>& new_faces);

 private:
  Edit Heal(const TopoDS_Shape& body, const ShapeIndex& chosen);
  void RegrowWherePossible(const std::vector<Feature>& features, Edit& edit, ShapeIndex& joints);
  void Describe(const Feature& feature, const Edit& edit, const ShapeIndex& old_edges);

  bool active_;
  bool grows_;
  double tolerance_;
  TopLoc_Location placement_;
  Edit edit_;
  std::vector<Hole> healed_;
  std::vector<std::vector<TopoDS_Face>> grown_;  // For each of those, in Shape().
  std::vector<std::string> notes_;
};

}  // namespace occ_spatch
