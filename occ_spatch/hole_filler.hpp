#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <BRepBuilderAPI_MakeShape.hxx>
#include <BRepTools_History.hxx>
#include <Message_ProgressRange.hxx>
#include <NCollection_List.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Ax1.hxx>
#include <gp_Pnt.hxx>

#include "occ_spatch/error.hpp"
#include "occ_spatch/export.hpp"
#include "occ_spatch/options.hpp"
#include "occ_spatch/report.hpp"

namespace occ_spatch {

/// How a new face meets its neighbours.
enum class Continuity {
  G0,    ///< In position.
  G1,    ///< In position and tangent plane.
  G2,    ///< In position, tangent plane and curvature.
  Auto,  ///< G1 on each side that can be tangent, and G0 on the others.
  /// G1, but where a crease runs into the hole the kink opens gradually, over HoleSide::fade.
  Smooth,
};

/// The continuity of one side, in place of FillOptions::continuity.
struct SideContinuity {
  int hole = 0;                              ///< Hole::number.
  int side = 0;                              ///< HoleSide::number.
  Continuity continuity = Continuity::Auto;  ///< See Continuity.
};

/// Which kinds of surface may close a hole.
enum class SurfaceChoice {
  Auto,        ///< An exact surface if one meets the limits, and else a fitted one.
  Fitted,      ///< A plane, an S-patch or a B-spline.
  Cylinder,    ///< A Geom_CylindricalSurface.
  Cone,        ///< A Geom_ConicalSurface.
  Sphere,      ///< A Geom_SphericalSurface.
  Torus,       ///< A Geom_ToroidalSurface.
  Extrusion,   ///< A Geom_SurfaceOfLinearExtrusion of one of the rim's curves.
  Revolution,  ///< A Geom_SurfaceOfRevolution of one of the rim's curves.
  Neighbour,   ///< A copy of a neighbour's own surface, if that is not elementary.
};

/// Which holes are filled, and how well.
struct FillOptions {
  Continuity continuity = Continuity::Auto;  ///< G1 and G2 are met, or the hole fails.
  double tolerance = 1e-3;                   ///< The largest gap, in mm; positive.
  double angle = 0.1;                        ///< The largest kink, in degrees; between 0 and 90.
  std::vector<int> holes;                    ///< Numbers from FindHoles. None: all but outer rims.
  bool partial = false;                      ///< Leave a hole open rather than fail.
  /// For the new faces. Its tolerance is not used: a fit gets 1/20 of the gap's.
  Options conversion;
  /// The largest jump of curvature across a G2 side, in percent of the neighbours' largest.
  double curvature = 5;
  std::vector<SideContinuity> sides = {};       ///< Sides that are set on their own.
  std::vector<gp_Pnt> through = {};             ///< Each is met by the filling of the nearest hole.
  SurfaceChoice surface = SurfaceChoice::Auto;  ///< See SurfaceChoice.
  bool walls = false;  ///< Two loops get one wall and no caps wherever an exact wall fits.
  std::vector<std::array<int, 2>> joins = {};  ///< Numbers of loops that get one wall between them.
  /// Faces of the model to delete first. Their neighbours grow until they meet. Where they do not,
  /// and always with G1, G2, Smooth, guides, a bulge or a fitted surface, the hole is filled.
  std::vector<TopoDS_Face> remove = {};
  /// Closes outer rims too, and unless `partial` fails if a body does not end as a valid solid.
  bool solid = false;
  /// The widest crack to sew, in mm; 0 sews none. By default it is 5e-4 of each body's size.
  std::optional<double> sew = std::nullopt;
  /// Edges, wires, vertices or compounds of them. Each is met by the filling of the nearest hole.
  std::vector<TopoDS_Shape> guides = {};
  /// How far a face keeps the direction of its tangent sides, from 0.25 to 2.5; 1 is the fairest.
  double bulge = 1;
};

/// The kinds of surface that close a hole.
enum class FillSurface {
  None,        ///< The hole is not filled.
  Plane,       ///< A Geom_Plane.
  SPatch,      ///< An S-patch, converted as Hole::patch tells.
  BSpline,     ///< One trimmed polynomial B-spline.
  Cylinder,    ///< A Geom_CylindricalSurface.
  Cone,        ///< A Geom_ConicalSurface.
  Sphere,      ///< A Geom_SphericalSurface.
  Torus,       ///< A Geom_ToroidalSurface.
  Extrusion,   ///< A Geom_SurfaceOfLinearExtrusion of one of the rim's curves.
  Revolution,  ///< A Geom_SurfaceOfRevolution of one of the rim's curves.
  Neighbour,   ///< A copy of a neighbour's own surface, if that is not elementary.
  Grown,       ///< Faces were removed, and their neighbours have grown in their place.
  Several,     ///< Faces that meet inside the hole; exact ones, or planes beside a fitted one.
};

/// Why a hole could not be filled.
enum class HoleCause {
  None,                ///< It did not fail.
  NeighboursDisagree,  ///< Sides that must be tangent have different tangent planes at a corner.
  NeighboursApart,     ///< The model has a gap of its own at a corner.
  CurvaturesClash,     ///< Sides that must be G2 have different curvatures at a corner.
  OutOfReach,          ///< No surface met the limits.
  Folds,               ///< Every surface within the limits folds, or makes no valid face.
  Collides,            ///< The face would run through the model, or lie on it.
  BadOutline,          ///< The rim crosses itself, encloses nothing, or has too many edges.
  NoSoundForm,         ///< The S-patch cannot take the form that was asked for.
  Internal,            ///< This library or OCCT failed.
  Crack,               ///< It is a crack, and wider than FillOptions::sew allows.
  GuidesDisagree,      ///< A guide contradicts another, or a tangent side, or leaves the hole.
};

/// A run of edges from one corner to the next, or to where the neighbours' tangent plane jumps.
struct HoleSide {
  int number = 0;     ///< From 1, around the loop. The order of the faces has no effect.
  double length = 0;  ///< Along the rim.
  gp_Pnt place;       ///< Its middle.
  /// What it got, if the hole is filled; else what it would get. Never Auto.
  Continuity continuity = Continuity::G0;
  double gap = 0;             ///< Largest distance from the neighbours, if filled.
  double kink = 0;            ///< Largest angle with them, in degrees; also of a crease.
  double curvature_jump = 0;  ///< Largest, as FillOptions::curvature; 0 unless it is tangent.
  double fade = 0;            ///< Under Smooth, the length at its ends that is not tangent.
};

/// A curve that a hole's filling passes through.
struct HoleGuide {
  int number = 0;       ///< From 1: those of FillOptions::guides in order, and then the model's.
  double length = 0;    ///< Of its edge.
  gp_Pnt place;         ///< Its middle.
  double distance = 0;  ///< The largest from the new faces, if the hole is filled.
};

/// A loop of free edges or of curves, and what became of it.
struct Hole {
  /// From 1, the largest first, and curves after free edges. The order of the faces has no effect.
  int number = 0;
  int sides = 0;           ///< The number of corners, where the rim turns by more than 2°.
  double size = 0;         ///< The diagonal of its bounding box.
  gp_Pnt place;            ///< The middle of that box.
  bool outer_rim = false;  ///< It is the border of an open sheet.

  bool filled = false;  ///< If so, the members below `problem` describe the new faces.
  std::string problem;  ///< Why a filling failed, where, and what to try; else empty.
  int degree = 0;       ///< An S-patch's depth or a B-spline's degree; 1 for a plane, else 2.
  double gap = 0;       ///< Largest distance from the neighbours along the rim.
  double kink = 0;      ///< Largest angle with them, in degrees; also under G0.
  PatchReport patch;    ///< The surfaces. Sides and depth are 0 but for an S-patch.
  std::vector<TopoDS_Face> faces;  ///< As they are in the result.

  HoleCause cause = HoleCause::None;        ///< The kind of `problem`.
  FillSurface surface = FillSurface::None;  ///< The kind of surface taken.
  double least_radius = 0;                  ///< Of curvature on the faces; infinite for a plane.
  double curvature_jump = 0;                ///< The largest of its sides'.
  /// The number of another loop whose faces it bounds too, mostly one around it; else 0.
  int island_of = 0;
  std::vector<HoleSide> rim = {};  ///< Its sides by their numbers, filled or not.
  /// The number of a filled loop that faces this one as at the two ends of a bore; else 0. A wall
  /// between them may be what was missing, so their caps are a guess.
  int facing = 0;
  int joined_to = 0;  ///< If it is one rim of a wall, the number of the other; else 0.
  /// If another closing is as likely, or the face is only a plausible cover: a sentence that says
  /// so, and names the option that gives another. Else empty.
  std::string guess = {};
  /// Of a cylinder, a cone, a torus or a revolution; a sphere's centre; an extrusion's direction.
  gp_Ax1 axis = {};
  double radius = 0;  ///< A cylinder's or a sphere's; a cone's at `axis`; a torus's major one.
  double minor_radius = 0;  ///< Of a torus.
  double half_angle = 0;    ///< Of a cone, in degrees; positive if it widens along `axis`.
  /// It is a sketch beside a closed solid, or bounds a bare sheet on or in one; and an outer rim.
  bool construction = false;
  double crack = 0;  ///< If it is a crack, the FillOptions::sew that would close it; else 0.
  std::vector<HoleGuide> guides = {};  ///< If it was to be filled.
};

/// What was done to a model besides filling its holes, and what is left that is no valid solid.
struct Healing {
  int cracks = 0;             ///< Runs of edges that were sewn though they did not coincide.
  double widest_crack = 0;    ///< Of those.
  gp_Pnt widest_crack_place;  ///< Where it is widest.
  int duplicate_faces = 0;    ///< That were dropped.
  int faces_of_no_size = 0;   ///< That were dropped.
  int edges_of_no_size = 0;   ///< That were dropped.
  int mended_solids = 0;      ///< That ShapeFix made valid.
  int open_bodies = 0;        ///< Sheets and open shells, but for construction geometry.
  /// Closed, but not valid even after ShapeFix. One is a solid only if the model gave it as one.
  std::vector<TopoDS_Shape> invalid_bodies;
};

/// Lists the loops of free edges and of loose curves. Loose faces count as sewn, as HoleFiller
/// would sew them.
OCC_SPATCH_API std::vector<Hole> FindHoles(const TopoDS_Shape& model);
/// The same as a HoleFiller with these options sees them: curves close within their tolerance.
OCC_SPATCH_API std::vector<Hole> FindHoles(const TopoDS_Shape& model, const FillOptions& options);

/// An edge of a hole, with the face that it should continue. Without a face it is met in position.
struct SupportedEdge {
  TopoDS_Edge edge;                                     ///< In either direction.
  TopoDS_Face face;                                     ///< Null, or a face that has this edge.
  std::optional<Continuity> continuity = std::nullopt;  ///< In place of FillOptions::continuity.
};

/// Closes holes of any outline with fair surfaces, within measured limits.
///
/// It works on a copy of the topology and never changes the caller's shapes; the history leads from
/// those to the copy. Every query calls `Build()` if it has not succeeded yet.
class OCC_SPATCH_API HoleFiller : public BRepBuilderAPI_MakeShape {
 public:
  /// For the holes of a model. `Shape()` is the whole model, in which the new faces share the edges
  /// of their neighbours, and a closed shell is a solid. Several bodies make a flat compound.
  /// @throws Error if an option is out of range.
  explicit HoleFiller(TopoDS_Shape model, FillOptions options = {});
  /// For a loop of edges and those of its islands, or for the two rims of a wall, in any order.
  /// Their ends meet within the tolerance. `Shape()` is the new face alone, or a shell of them.
  explicit HoleFiller(std::vector<SupportedEdge> edges, FillOptions options = {});

  /// Does the work. If `range` cancels it, it returns with `IsDone()` false.
  /// @throws Error if there is no such hole or loop, or unless `partial` if one cannot be filled
  /// or `solid` is not met.
  void Build(const Message_ProgressRange& range = Message_ProgressRange()) override;

  /// Every loop, filled or not.
  const std::vector<Hole>& Report();
  /// For the user: what was changed or left alone, besides the holes and the cracks.
  const std::vector<std::string>& Notes();
  /// What was sewn, dropped and mended.
  const Healing& Healed();

  /// What a part of the input is in the result. An edge may have been cut in two.
  const NCollection_List<TopoDS_Shape>& Modified(const TopoDS_Shape& shape) override;
  /// The new faces on an edge of the input.
  const NCollection_List<TopoDS_Shape>& Generated(const TopoDS_Shape& shape) override;
  /// Whether a part of the input has nothing in its place in the result.
  bool IsDeleted(const TopoDS_Shape& shape) override;
  /// All three, for the input's vertices, edges, faces and solids.
  Handle(BRepTools_History) History();

 private:
  struct Job;
  std::shared_ptr<Job> job_;
};

}  // namespace occ_spatch
