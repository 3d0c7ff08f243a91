#pragma once

#include <string>
#include <vector>

#include <BRepTools_History.hxx>
#include <NCollection_DataMap.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/fill/candidate/attach.hpp"
#include "occ_spatch/fill/holes/curve_loops.hpp"

namespace occ_spatch {

/// A private copy of a model's topology, sewn and oriented. It yields the loops, and takes in
/// the new faces.
class Workpiece {
 public:
  /// @param first_number Of its loops.
  /// @param placement In its document, for the places in notes.
  /// @throws Error if the shape is null or cannot be sewn.
  Workpiece(const TopoDS_Shape& model, const FillOptions& options, int first_number = 1,
            const gp_Trsf& placement = {});
  /// Of these curves alone. Their supports are not part of the result.
  /// @throws Error unless they are closed loops.
  Workpiece(const std::vector<SupportedEdge>& edges, const FillOptions& options);

  /// In the order of their numbers.
  const std::vector<Loop>& Loops() const { return loops_; }
  /// The faces that a filling must keep clear of, and for each its Loop::piece.
  const std::vector<TopoDS_Face>& Faces() const { return faces_; }
  const std::vector<int>& PieceOfFaces() const { return piece_of_; }
  /// What in the model was left alone.
  const std::vector<std::string>& Notes() const { return notes_; }

  /// Closes some loops.
  void Insert(const std::vector<Loop>& loops, const Attached& attached);

  /// The whole model as it now is. Call it once.
  TopoDS_Shape Assemble();
  /// After that: an inserted face as the result has it, and what became of the caller's shapes.
  TopoDS_Face InResult(const TopoDS_Face& inserted) const {
    return TopoDS::Face(placed_(inserted));
  }
  const Handle(BRepTools_History) & History() const { return history_; }

 private:
  void AddLoops(std::vector<Loop> loops, double tolerance);
  void AddCurveLoops(CurveLoops curves, double tolerance);
  std::vector<TopoDS_Shape> Bodies(std::vector<TopoDS_Face>& faces);
  void RecordSolids(const std::vector<TopoDS_Shape>& bodies);

  using ShapeMap = NCollection_DataMap<TopoDS_Shape, TopoDS_Shape, TopTools_ShapeMapHasher>;

  Handle(BRepTools_History) history_ = new BRepTools_History;
  TopoDS_Shape original_;  // Null for curves alone, like the copy.
  TopoDS_Shape copy_;
  std::vector<TopoDS_Face> faces_;
  std::vector<int> piece_of_;
  int first_number_ = 1;
  std::vector<Loop> loops_;
  std::vector<std::string> notes_;
  ShapeMap curve_of_;  // The loose curve that an edge of a loop was made from.

  std::vector<TopoDS_Face> inserted_;
  BRepTools_History insertions_;
  bool needs_sewing_ = false;  // A face was made on curves along the border of a sheet.
  ShapeMap placed_;
};

}  // namespace occ_spatch
