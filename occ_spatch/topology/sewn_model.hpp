#pragma once

#include <optional>
#include <vector>

#include <BRepTools_History.hxx>

#include "occ_spatch/topology/sewing.hpp"
#include "occ_spatch/topology/validity.hpp"

namespace occ_spatch {

/// The solids and sheets that a model ends as.
struct Bodies {
  std::vector<TopoDS_Shape> closed;
  std::vector<TopoDS_Shape> open;
  /// Those of `closed` that are not valid. One that came as a solid still is; the others are
  /// shells.
  std::vector<std::pair<TopoDS_Shape, Flaws>> invalid;
  int mended = 0;
  int guessed_voids = 0;           ///< Shells that became voids though the file did not say so.
  std::vector<TopoDS_Face> added;  ///< The faces that were added, as the bodies have them.
};

/// A private copy of a model's topology. Its watertight solids stay as they are, and its other
/// faces are sewn and oriented. It shares the geometry, which nothing here changes.
class SewnModel {
 public:
  /// Of nothing.
  SewnModel() = default;
  /// @param limit As for SewFaces.
  /// @throws Error if the shape is null, or a face has no surface.
  SewnModel(const TopoDS_Shape& model, std::optional<double> limit);

  /// Before it was sewn; null if there is no model.
  const TopoDS_Shape& Copy() const { return copy_; }
  const std::vector<TopoDS_Shape>& Solids() const { return solids_; }
  /// The faces outside those.
  const std::vector<TopoDS_Face>& Faces() const { return faces_; }
  const Pieces& PiecesOfFaces() const { return pieces_; }
  /// Whether the file gave a face as part of a solid.
  bool IsDeclaredSolid(int face) const { return origins_[face].solid >= 0; }
  /// The index of that solid, or else −1.
  int DeclaredSolidOf(int face) const { return origins_[face].solid; }
  const Sewn& Sewing() const { return sewn_; }
  /// From the caller's shapes on.
  const Handle(BRepTools_History) & History() const { return history_; }

  /// Makes bodies of the faces and some more, and mends those that are not valid. Call it once.
  /// @param sew Whether the added faces have edges of their own along the model's.
  Bodies Assemble(const std::vector<TopoDS_Face>& added, bool sew);

 private:
  struct Origin {
    int solid = -1;
    bool turned = false;
  };

  Sewn Sew(std::optional<double> limit);
  void Orient();
  void Validate(Bodies& bodies);
  void RecordSolids(const Bodies& bodies);

  Handle(BRepTools_History) history_ = new BRepTools_History;
  TopoDS_Shape copy_;
  std::vector<TopoDS_Shape> given_solids_;  // The caller's.
  std::vector<TopoDS_Shape> solids_;
  std::vector<TopoDS_Face> faces_;
  std::vector<Origin> origins_;
  Pieces pieces_;
  Sewn sewn_;
};

}  // namespace occ_spatch
