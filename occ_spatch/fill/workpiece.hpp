#pragma once

#include <vector>

#include "occ_spatch/fill/history.hpp"
#include "occ_spatch/fill/loops.hpp"
#include "occ_spatch/fill/stitch.hpp"

namespace occ_spatch {

/// A private copy of a model's topology, sewn and oriented, into which faces are put.
class Workpiece {
 public:
  /// @param history Learns what becomes of the model's parts.
  Workpiece(const TopoDS_Shape& model, History& history);

  const std::vector<Loop>& Loops() const { return loops_; }

  /// Closes one of the loops.
  void Insert(const Loop& loop, const Stitched& stitched);

  /// The whole model as it now is.
  TopoDS_Shape Assemble();

 private:
  struct Piece {
    std::vector<TopoDS_Face> faces;
    int open_loops = 0;
    bool in_sound_solid = false;
  };

  /// Tells the history which body each of the model's shells and solids went into.
  void RecordBodies(const std::vector<TopoDS_Shape>& bodies);

  History& history_;
  TopoDS_Shape copy_;
  std::vector<Piece> pieces_;
  std::vector<TopoDS_Shape> sound_solids_;  ///< They came without a hole, and stay as they are.
  std::vector<Loop> loops_;
};

}  // namespace occ_spatch
