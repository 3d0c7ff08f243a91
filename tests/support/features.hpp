#pragma once

// Seeded features on known bodies, so that to remove one must give the body back.

#include <array>
#include <vector>

#include <TopoDS_Face.hxx>

namespace occ_spatch::test {

enum class FeatureKind { Hole, Pocket, Boss, Engraving };
enum class FeaturePlace {
  Flat,      ///< On a side of a block, or across its edge or corner.
  Round,     ///< On a shaft, a ball or a ring, seams included.
  Filleted,  ///< On or across the fillets of a block.
  FreeForm,  ///< On a lofted body.
};

constexpr std::array<const char*, 4> kFeatureKinds{"holes", "pockets", "bosses", "engravings"};
constexpr std::array<const char*, 4> kFeaturePlaces{"flat", "round", "filleted", "free-form"};

struct Featured {
  TopoDS_Shape body;
  TopoDS_Shape model;              ///< Null if the Boolean operation gave no valid solid.
  std::vector<TopoDS_Face> faces;  ///< Those of the feature.
};

Featured WithFeature(FeaturePlace place, FeatureKind kind, unsigned seed);

/// The body less a tool, or with it.
Featured Machined(const TopoDS_Shape& body, const TopoDS_Shape& tool, bool add = false);

/// A valid solid with the body's volume, within 0.01% and within a tenth of the feature's own.
bool IsRestored(const Featured& featured, const TopoDS_Shape& result);

}  // namespace occ_spatch::test
