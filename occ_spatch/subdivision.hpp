#pragma once

// The Catmull–Clark limit surface of a cage, as few B-spline faces.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <BRepBuilderAPI_MakeShape.hxx>
#include <Message_ProgressRange.hxx>
#include <TDocStd_Document.hxx>

#include "occ_spatch/construct.hpp"
#include "occ_spatch/export.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// Sharpness is OpenSubdiv's: the number of steps of subdivision for which an edge or a vertex
/// stays sharp. It may have a fraction, and from this value on it never wears off.
constexpr double kSharp = 10;

/// An edge of a cage, by the indices of its ends.
struct Crease {
  int from = 0;
  int to = 0;
  double sharpness = kSharp;
};

/// A vertex that draws the surface to itself.
struct SharpVertex {
  int vertex = 0;
  double sharpness = kSharp;
};

/// A cage with what OpenSubdiv's tags can say of it.
struct SubdivisionCage {
  Cage polygons;
  std::vector<Crease> creases = {};
  std::vector<SharpVertex> corners = {};
  std::vector<int> holes = {};    ///< Faces that shape the surface and are left out of it.
  bool chaikin = false;           ///< Sharpness blends along a crease, by Chaikin's rule.
  bool smooth_triangles = false;  ///< The first step takes Pixar's weights beside triangles.
};

/// How a cage becomes faces.
struct SubdivisionOptions {
  /// The largest distance from the limit, in mm; by default 1e-4 of the diagonal of the cage's box.
  std::optional<double> tolerance = {};
  /// An edge that is not listed as a crease is sharp if the normals of its faces differ by more
  /// than this, in degrees; 0 to 180.
  std::optional<double> crease_angle = {};
  bool keep_corners = false;  ///< A vertex of a single face is a sharp corner.
  bool parallel = true;       ///< Use OSD_Parallel. The result is the same.
};

/// What a cage became. Lengths are in mm, and the last three are measured.
struct SubdivisionReport {
  int faces = 0;        ///< Of the whole shape.
  int shells = 0;       ///< Connected pieces; a lone face counts as one.
  int solids = 0;       ///< The closed ones among them.
  int free_edges = 0;   ///< Edges of one face only.
  int sharp_edges = 0;  ///< Edges between two faces on a sharp crease.
  int stars = 0;        ///< Vertices around which the limit is approximated. With none it is exact.
  int degree = 0;       ///< The highest: 3, or 5 if there is a star.
  int poles = 0;        ///< Of all surfaces together.
  double tolerance = 0;  ///< The one that applied.
  double deviation = 0;  ///< Largest sampled distance between the faces and the limit.
  double gap = 0;        ///< Largest distance between faces along a shared edge.
  double kink = 0;  ///< Largest angle between their normals, in degrees, except on sharp edges.
};

/// Turns a cage into its Catmull–Clark limit surface, by the rules of OpenSubdiv.
///
/// The faces are untrimmed, and equal to the limit except in a small cap around each star. Copies
/// of a vertex are welded as by FromCage. `Shape()` is a face, a shell or a solid with its normals
/// outwards, or a compound if there are several pieces. `Shape()`, `Report()` and `Notes()` call
/// `Build()` if it has not succeeded yet.
class OCC_SPATCH_API Subdivider : public BRepBuilderAPI_MakeShape {
 public:
  /// @throws Error if an option is out of range.
  explicit Subdivider(SubdivisionCage cage, const SubdivisionOptions& options = {});

  /// Does the work. If `range` cancels it, it returns with `IsDone()` false.
  /// @throws Error for a non-manifold or one-sided mesh, an interior vertex or a face with more
  /// than 64 edges, a closed piece with no volume, a crease that is no edge, or a tolerance that
  /// cannot be met.
  void Build(const Message_ProgressRange& range = Message_ProgressRange()) override;

  /// What was made, with measured figures.
  const SubdivisionReport& Report();
  /// For the user: what welding left open.
  const std::vector<std::string>& Notes();

 private:
  SubdivisionCage cage_;
  SubdivisionOptions options_;
  SubdivisionReport report_;
  std::vector<std::string> notes_;
};

/// The axis of a file that points up. Ours is z, and Blender exports y.
enum class UpAxis { Z, Y };

/// What the numbers of an `.obj` file mean, which the format cannot say.
struct ObjOptions {
  Unit unit = Unit::Millimetre;
  UpAxis up = UpAxis::Z;
};

/// What an `.obj` file became.
struct SubdividedFile {
  /// An XCAF document in mm, for WriteCadFile. Each object of the file is a part, with its name and
  /// the colour of its material. It is null if the work was cancelled.
  Handle(TDocStd_Document) document;
  SubdivisionReport report;
  std::vector<std::string> notes;  ///< For the user: what in the file is not in the document.
};

/// Reads an `.obj` file with its tags and materials, and does what a Subdivider does. Objects are
/// not welded to each other. @throws Error, which names the file and the line.
OCC_SPATCH_API SubdividedFile SubdivideFile(const std::filesystem::path& path,
                                            const SubdivisionOptions& options = {},
                                            const ObjOptions& reading = {},
                                            const Message_ProgressRange& range = {});

}  // namespace occ_spatch
