#pragma once

#include <string>
#include <vector>

#include <BRepTools_History.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/fill/candidate/attach.hpp"
#include "occ_spatch/fill/findings.hpp"
#include "occ_spatch/fill/holes/construction.hpp"
#include "occ_spatch/fill/holes/curve_loops.hpp"
#include "occ_spatch/topology/sewn_model.hpp"

namespace occ_spatch {

/// A sewn model while it is filled. It yields the loops, and takes in the new faces.
class Workpiece {
 public:
  /// @param first_number Of its loops.
  /// @param placement In its document, for the hosts and for the places in notes.
  Workpiece(SewnModel model, const FillOptions& options, int first_number, const gp_Trsf& placement,
            Hosts& hosts);
  /// Of these curves alone. Their supports are not part of the result.
  /// @throws Error unless they are closed loops.
  Workpiece(const std::vector<SupportedEdge>& edges, const FillOptions& options);

  /// In the order of their numbers.
  const std::vector<Loop>& Loops() const { return loops_; }
  /// The faces that a filling must keep clear of, and for each its Loop::piece.
  const std::vector<TopoDS_Face>& Faces() const { return faces_; }
  const std::vector<int>& PieceOfFaces() const { return piece_of_; }
  /// It tells of the bodies once they are assembled.
  const Findings& Found() const { return findings_; }

  /// The loose curves that bound nothing.
  Strays& StrayCurves() { return strays_; }
  const Strays& StrayCurves() const { return strays_; }

  /// Takes loose curves out of the model, as the guides of these faces.
  void Consume(const std::vector<TopoDS_Edge>& curves, const std::vector<TopoDS_Face>& faces);
  /// Closes some loops.
  void Insert(const std::vector<Loop>& loops, const Attached& attached);

  /// The whole model as it now is. Call it once.
  TopoDS_Shape Assemble();
  /// After that: an inserted face as the result has it, and what became of the caller's shapes.
  TopoDS_Face InResult(const TopoDS_Face& inserted) const {
    return TopoDS::Face(placed_(inserted));
  }
  const Handle(BRepTools_History) & History() const { return model_.History(); }

 private:
  void Number(std::vector<Loop>& loops, double tolerance) const;
  void AddFreeLoops(const FillOptions& options, Hosts& hosts);
  void AddCurveLoops(CurveLoops curves, double tolerance);
  void NoteBodies(const Bodies& bodies);
  bool HasModel() const { return !model_.Copy().IsNull(); }

  SewnModel model_;
  gp_Trsf placement_;
  std::vector<TopoDS_Face> faces_;
  std::vector<int> piece_of_;
  int first_number_ = 1;
  std::vector<Loop> loops_;
  ShapeIndex construction_;  // Its faces.
  Strays strays_;
  Findings findings_;
  ByShape<TopoDS_Shape> curve_of_;  // The loose curve that an edge of a loop was made from.

  std::vector<TopoDS_Face> inserted_;
  BRepTools_History insertions_;
  bool needs_sewing_ = false;  // A face was made on curves along the border of a sheet.
  ByShape<TopoDS_Shape> placed_;
};

}  // namespace occ_spatch
