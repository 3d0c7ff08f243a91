#pragma once

// Measures of finished shapes, by stock OCCT and by projection. None uses a pcurve of ours.

#include <filesystem>
#include <vector>

#include <Geom_Surface.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pnt2d.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/spatch.hpp"

namespace occ_spatch::test {

bool IsValid(const TopoDS_Shape& shape);
int Count(const TopoDS_Shape& shape, TopAbs_ShapeEnum type);
int FreeEdges(const TopoDS_Shape& shape);
gp_Pnt Centre(const TopoDS_Shape& faces);
double Area(const TopoDS_Shape& shape);
double Volume(const TopoDS_Shape& shape);
double LargestTolerance(const TopoDS_Shape& shape);
/// Whether every face gets triangles.
bool Meshes(const TopoDS_Shape& shape);
/// The shape less a bar of this radius along z, through (3, 2).
TopoDS_Shape Drilled(const TopoDS_Shape& shape, double radius);

/// STEP, IGES or BREP, by OCCT's readers at their defaults.
TopoDS_Shape ReadShape(const std::filesystem::path& path);

/// The nearest point of a face's surface.
struct Foot {
  double distance = 0;
  gp_Pnt2d uv;
  gp_Pnt point;
  gp_Vec normal;  ///< Of the face as it is oriented; not of unit length.
  int face = 0;
};

class Projector {
 public:
  explicit Projector(const TopoDS_Shape& shape);
  Foot operator()(const gp_Pnt& point) const;

 private:
  struct Sheet {
    Handle(Geom_Surface) surface;
    bool reversed = false;
    gp_XY low;
    gp_XY high;
  };

  Foot Descend(Foot foot, const gp_Pnt& point) const;

  std::vector<Sheet> sheets_;
  std::vector<Foot> seeds_;
};

/// How far a shape is from an S-patch by its definition.
struct Likeness {
  double deviation = 0;
  double adaptor = 0;  ///< Between GeomAdaptor_Surface and the surface itself, at the same points.
  int flipped = 0;     ///< Samples at which the normals are opposed.
};

Likeness Compare(const TopoDS_Shape& shape, const SPatch& patch);

/// The largest distance, and angle in degrees, between faces.
struct Joint {
  double gap = 0;
  double kink = 0;
};

/// Along one edge, from a neighbour's own rim to the nearest point of other faces.
Joint MeasureJoint(const TopoDS_Edge& edge, const TopoDS_Face& neighbour, const Projector& other,
                   int samples);

struct EdgeJoint : Joint {
  double length = 0;
};

/// Along each edge between one of these faces and another of the shape. Between two of these, it
/// has no length.
std::vector<EdgeJoint> JointsOf(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces,
                                int samples);

/// Along all edges of these faces that the shape's other faces share.
Joint MeasureJoints(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces, int samples);

}  // namespace occ_spatch::test
