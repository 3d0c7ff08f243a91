#pragma once

// Sketches, and sheets such as cosmetic threads, that annotate a solid and lack nothing.

#include <memory>
#include <vector>

#include <BRepClass3d_SolidClassifier.hxx>
#include <Bnd_Box.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/fill/holes/loop.hpp"
#include "occ_spatch/topology/sewn_model.hpp"

namespace occ_spatch {

/// The closed bodies of a document, in its frame.
class Hosts {
 public:
  /// Adds the solids and the closed pieces of a part.
  void Add(const SewnModel& model, const gp_Trsf& placement);

  bool IsEmpty() const { return hosts_.empty(); }
  /// Whether one of them has most of the points in it, or within `reach` of it.
  bool Hold(const std::vector<gp_XYZ>& points, double reach);

 private:
  struct Host {
    TopoDS_Shape solid;
    gp_Trsf into;  ///< From the document's frame.
    Bnd_Box box = {};
    std::shared_ptr<BRepClass3d_SolidClassifier> classifier = nullptr;
    bool inside_out = false;
  };

  std::vector<Host> hosts_;
};

/// For each piece, whether it is a bare sheet or tube, with a free edge on every face, that lies
/// on or in a host, or beside another such, and that its file did not give as a solid.
std::vector<bool> ConstructionPieces(const SewnModel& model, const gp_Trsf& placement,
                                     Hosts& hosts);

/// Whether a loop of curves continues no sheet but such faces, in a document that has a host.
/// Exporters leave sketches in their own planes, far from the solid that was made of them.
bool IsSketch(const Loop& loop, const Hosts& hosts, const ShapeIndex& construction);

}  // namespace occ_spatch
