#pragma once

// One fill from end to end. Includes run down this list, and never up.
//
//   fill/            the job, the order of the kinds, the score, giving up tangency, the report
//   fill/removal/    faces that are to go, and the neighbours that grow in their place
//   fill/surfaces/   one file for each kind of surface
//   fill/network/    the edges and corners in which several surfaces meet
//   fill/check/      the judge, who measures a candidate against its problem
//   fill/candidate/  faces on copies of a hole's edges, and how they get onto the model's own
//   fill/loft/       the sections between the two ends of a wall or a bridge
//   fill/holes/      loops, islands and outer rims, and the problem that each hole poses

#include <deque>
#include <string>
#include <vector>

#include <Message_ProgressRange.hxx>
#include <TopLoc_Location.hxx>

#include "occ_spatch/fill/removal.hpp"
#include "occ_spatch/fill/task.hpp"
#include "occ_spatch/fill/workpiece.hpp"

namespace occ_spatch {

/// A shape in its own frame, and where its document has it.
struct PlacedPart {
  TopoDS_Shape shape;
  TopLoc_Location placement = {};
};

/// What became of a part, in its own frame.
struct FilledPart {
  /// What a shape of the input is in this one; nothing if it is unchanged or gone.
  std::vector<TopoDS_Shape> Modified(const TopoDS_Shape& original) const;

  TopoDS_Shape shape;
  Handle(BRepTools_History) history;
  bool grown = false;  ///< It has gained a face.
};

/// The one analysis of a model, which every front lists, draws and fills. Numbers run through all
/// parts, and places are the document's.
class FillJob {
 public:
  FillJob(const std::vector<PlacedPart>& parts, FillOptions options);
  FillJob(const std::vector<SupportedEdge>& edges, FillOptions options);

  /// Every loop by its number, as far as the job has come.
  const std::vector<Hole>& Holes() const { return holes_; }
  /// For the user: what was changed or left alone, besides the holes.
  std::vector<std::string> Notes() const;
  /// The sum for all parts, as far as the job has come.
  Findings Found() const;

  /// Finds faces for the holes that the options ask for.
  /// @throws Error unless `partial`, if one cannot be filled.
  /// @throws Cancelled
  void Fill(const Message_ProgressRange& range);

  /// Each part, sewn and with the faces that were found. Call it once.
  /// @throws Error unless `partial`, if `solid` is not met.
  std::vector<FilledPart> Assemble();

 private:
  void PoseTasks();
  void FinishRemovals(std::vector<FilledPart>& parts, std::vector<std::vector<TopoDS_Face>>& faces);

  FillOptions options_;
  std::vector<Removal> removals_;  // For each part.
  std::deque<Workpiece> workpieces_;
  std::vector<TopLoc_Location> placements_;
  std::vector<Task> tasks_;
  std::vector<Hole> holes_;
};

}  // namespace occ_spatch
