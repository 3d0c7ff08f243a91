#pragma once

#include <memory>
#include <string>
#include <vector>

#include <BRepBuilderAPI_MakeShape.hxx>
#include <Message_ProgressRange.hxx>
#include <NCollection_List.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pnt.hxx>

#include "occ_spatch/error.hpp"
#include "occ_spatch/export.hpp"
#include "occ_spatch/options.hpp"
#include "occ_spatch/report.hpp"

namespace occ_spatch {

/// How a new face meets its neighbours.
enum class Continuity {
  G0,  ///< In position.
  G1,  ///< In position and tangent plane.
};

/// Which holes are filled, and how well.
struct FillOptions {
  Continuity continuity = Continuity::G1;  ///< See Continuity.
  double tolerance = 1e-3;                 ///< The largest gap, in mm; positive.
  double angle = 0.1;                      ///< The largest kink, in degrees; between 0 and 90.
  std::vector<int> holes;                  ///< Numbers from FindHoles. None: all but outer rims.
  bool partial = false;                    ///< Leave a hole open rather than fail.
  /// For the new faces. Its tolerance is not used: a fit gets 1/20 of the gap's.
  Options conversion;
};

/// A loop of free edges, and what became of it.
struct Hole {
  int number = 0;          ///< From 1, the largest first. The order of the faces has no effect.
  int sides = 0;           ///< The number of corners, where the rim turns by more than 2°.
  double size = 0;         ///< The diagonal of its bounding box.
  gp_Pnt place;            ///< The middle of that box.
  bool outer_rim = false;  ///< It is the border of an open sheet.

  bool filled = false;             ///< If so, the members below `problem` describe the new faces.
  std::string problem;             ///< Why a filling failed, where, and what to try; else empty.
  int degree = 0;                  ///< Of the ribbons: the lowest that met the limits.
  double gap = 0;                  ///< Largest distance from the neighbours along the rim.
  double kink = 0;                 ///< Largest angle with them, in degrees; also under G0.
  PatchReport patch;               ///< The conversion of the S-patch.
  std::vector<TopoDS_Face> faces;  ///< As they are in the result.
};

/// Lists the loops of free edges. Loose faces count as sewn, as HoleFiller would sew them.
OCC_SPATCH_API std::vector<Hole> FindHoles(const TopoDS_Shape& model);

/// An edge of a hole, with the face that it should continue. Without a face it is met in position.
struct SupportedEdge {
  TopoDS_Edge edge;  ///< In either direction.
  TopoDS_Face face;  ///< Null, or a face that has this edge.
};

/// Closes holes of 3 to 12 corners with S-patches, within measured limits.
///
/// It works on a copy of the topology and never changes the caller's shapes; `Modified` leads from
/// those to the copy. `Shape()` and `Report()` call `Build()` if it has not succeeded yet.
class OCC_SPATCH_API HoleFiller : public BRepBuilderAPI_MakeShape {
 public:
  /// For the holes of a model. `Shape()` is the whole model, in which the new faces share the edges
  /// of their neighbours, and a closed shell is a solid. Several bodies make a flat compound.
  /// @throws Error if an option is out of range.
  explicit HoleFiller(TopoDS_Shape model, FillOptions options = {});
  /// For one loop of edges, in any order, whose ends meet within the tolerance. `Shape()` is the
  /// new face alone, or a shell of them.
  explicit HoleFiller(std::vector<SupportedEdge> edges, FillOptions options = {});

  /// Does the work. If `range` cancels it, it returns with `IsDone()` false.
  /// @throws Error if there is no such hole or loop, or unless `partial` if one cannot be filled.
  void Build(const Message_ProgressRange& range = Message_ProgressRange()) override;

  /// Every loop, filled or not.
  const std::vector<Hole>& Report();

  /// What a part of the input is in the result. An edge may have been cut in two.
  const NCollection_List<TopoDS_Shape>& Modified(const TopoDS_Shape& shape) override;

 private:
  struct Job;
  std::shared_ptr<Job> job_;
};

}  // namespace occ_spatch
