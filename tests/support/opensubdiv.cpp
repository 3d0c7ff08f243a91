#include "tests/support/opensubdiv.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <opensubdiv/bfr/refinerSurfaceFactory.h>
#include <opensubdiv/bfr/surface.h>
#include <opensubdiv/far/primvarRefiner.h>
#include <opensubdiv/far/topologyDescriptor.h>
#include <set>

#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"

namespace occ_spatch::test {
namespace {

namespace Bfr = OpenSubdiv::Bfr;
namespace Far = OpenSubdiv::Far;
namespace Sdc = OpenSubdiv::Sdc;

/// OpenSubdiv evaluates exactly down to this level, and approximates beyond. To see deeper, the
/// faces around a vertex are refined beforehand.
constexpr int kExactLevels = 10;
constexpr int kZoomLevels = 8;

std::unique_ptr<Far::TopologyRefiner> RefinerOf(const SubdivisionCage& cage, bool keep_corners) {
  std::vector<int> sizes;
  std::vector<int> indices;
  for (const std::vector<int>& face : cage.polygons.faces) {
    sizes.push_back(Size(face));
    indices.insert(indices.end(), face.begin(), face.end());
  }
  std::vector<int> ends;
  std::vector<float> crease_weights;
  for (const Crease& crease : cage.creases) {
    ends.insert(ends.end(), {crease.from, crease.to});
    crease_weights.push_back(static_cast<float>(crease.sharpness));
  }
  std::vector<int> corners;
  std::vector<float> corner_weights;
  for (const SharpVertex& corner : cage.corners) {
    corners.push_back(corner.vertex);
    corner_weights.push_back(static_cast<float>(corner.sharpness));
  }
  Far::TopologyDescriptor topology;
  topology.numVertices = Size(cage.polygons.vertices);
  topology.numFaces = Size(sizes);
  topology.numVertsPerFace = sizes.data();
  topology.vertIndicesPerFace = indices.data();
  topology.numCreases = Size(crease_weights);
  topology.creaseVertexIndexPairs = ends.data();
  topology.creaseWeights = crease_weights.data();
  topology.numCorners = Size(corners);
  topology.cornerVertexIndices = corners.data();
  topology.cornerWeights = corner_weights.data();
  topology.numHoles = Size(cage.holes);
  topology.holeIndices = cage.holes.data();
  Sdc::Options rules;
  rules.SetVtxBoundaryInterpolation(keep_corners ? Sdc::Options::VTX_BOUNDARY_EDGE_AND_CORNER
                                                 : Sdc::Options::VTX_BOUNDARY_EDGE_ONLY);
  if (cage.chaikin) rules.SetCreasingMethod(Sdc::Options::CREASE_CHAIKIN);
  if (cage.smooth_triangles) rules.SetTriangleSubdivision(Sdc::Options::TRI_SUB_SMOOTH);
  using Factory = Far::TopologyRefinerFactory<Far::TopologyDescriptor>;
  return std::unique_ptr<Far::TopologyRefiner>(
      Factory::Create(topology, Factory::Options(Sdc::SCHEME_CATMARK, rules)));
}

struct Primvar {
  void Clear() { point = {}; }
  void AddWithWeight(const Primvar& other, double weight) { point += weight * other.point; }

  gp_XYZ point;
};

/// `vertex` follows its child.
SubdivisionCage RefinedOnce(const SubdivisionCage& cage, bool keep_corners, int& vertex) {
  const auto refiner = RefinerOf(cage, keep_corners);
  Far::TopologyRefiner::UniformOptions once(1);
  once.fullTopologyInLastLevel = true;
  refiner->RefineUniform(once);
  const Far::TopologyLevel& level = refiner->GetLevel(1);
  std::vector<Primvar> coarse;
  coarse.reserve(cage.polygons.vertices.size());
  for (const gp_Pnt& point : cage.polygons.vertices) coarse.push_back({point.XYZ()});
  std::vector<Primvar> fine(level.GetNumVertices());
  Far::PrimvarRefinerReal<double>(*refiner).Interpolate(1, coarse, fine);
  vertex = refiner->GetLevel(0).GetVertexChildVertex(vertex);

  SubdivisionCage refined;
  refined.chaikin = cage.chaikin;
  for (int v = 0; v < Size(fine); ++v) {
    refined.polygons.vertices.emplace_back(fine[v].point);
    if (level.GetVertexSharpness(v) > 0)
      refined.corners.push_back({v, level.GetVertexSharpness(v)});
  }
  for (int e = 0; e < level.GetNumEdges(); ++e) {
    const Far::ConstIndexArray ends = level.GetEdgeVertices(e);
    if (level.GetEdgeSharpness(e) > 0)
      refined.creases.push_back({ends[0], ends[1], level.GetEdgeSharpness(e)});
  }
  for (int f = 0; f < level.GetNumFaces(); ++f) {
    const Far::ConstIndexArray corners = level.GetFaceVertices(f);
    refined.polygons.faces.emplace_back(corners.begin(), corners.end());
    if (level.IsFaceHole(f)) refined.holes.push_back(f);
  }
  return refined;
}

/// The faces that shape the limit on those of one vertex, which becomes vertex 0. All but its own
/// are holes.
SubdivisionCage PartAround(const SubdivisionCage& cage, const Far::TopologyLevel& level,
                           int vertex) {
  std::set<int> vertices{vertex};
  std::set<int> faces;
  for (int ring = 0; ring < 2; ++ring) {
    for (const int v : vertices)
      faces.insert(level.GetVertexFaces(v).begin(), level.GetVertexFaces(v).end());
    for (const int f : faces)
      vertices.insert(cage.polygons.faces[f].begin(), cage.polygons.faces[f].end());
  }
  SubdivisionCage part;
  part.chaikin = cage.chaikin;
  std::map<int, int> numbers;
  const auto number = [&](int v) {
    const auto [entry, is_new] = numbers.emplace(v, Size(numbers));
    if (is_new) part.polygons.vertices.push_back(cage.polygons.vertices[v]);
    if (is_new) part.corners.push_back({entry->second, level.GetVertexSharpness(v)});
    return entry->second;
  };
  number(vertex);
  for (const int f : faces) {
    std::vector<int> face = cage.polygons.faces[f];
    for (int& v : face) v = number(v);
    for (int k = 0; k < 4; ++k)
      part.creases.push_back(
          {face[k], face[(k + 1) % 4], level.GetEdgeSharpness(level.GetFaceEdges(f)[k])});
    std::rotate(face.begin(), std::min_element(face.begin(), face.end()), face.end());
    if (face[0] != 0 || level.IsFaceHole(f)) part.holes.push_back(Size(part.polygons.faces));
    part.polygons.faces.push_back(face);
  }
  return part;
}

struct TangentFrame {
  gp_XYZ point;
  gp_XYZ du;
  gp_XYZ dv;
};

/// A small part of a surface.
struct Tile {
  std::function<TangentFrame(const gp_XY&)> at;
  gp_XY low;
  gp_XY high;

  gp_XY Place(double s, double t) const { return low + gp_XY(s, t).Multiplied(high - low); }

  /// By descent from the middle, which a singular corner can lead astray.
  double Descend(const gp_XYZ& point) const {
    gp_XY uv = Place(0.5, 0.5);
    TangentFrame frame = at(uv);
    double distance = (point - frame.point).Modulus();
    for (double stride = 1; stride > 0.01;) {
      const gp_XYZ miss = point - frame.point;
      const gp_XYZ normal = frame.du ^ frame.dv;
      if (!(normal.SquareModulus() > 0)) break;
      gp_XY step = gp_XY(normal.DotCross(miss, frame.dv), normal.DotCross(frame.du, miss)) /
                   normal.SquareModulus();
      // On the rim of the tile, the descent runs along it.
      const auto leaves = [&](int c) {
        return step.Coord(c) < 0 ? uv.Coord(c) == low.Coord(c) : uv.Coord(c) == high.Coord(c);
      };
      if (leaves(1)) {
        step = {0, miss * frame.dv / frame.dv.SquareModulus()};
      } else if (leaves(2)) {
        step = {miss * frame.du / frame.du.SquareModulus(), 0};
      }
      const gp_XY next(std::clamp(uv.X() + stride * step.X(), low.X(), high.X()),
                       std::clamp(uv.Y() + stride * step.Y(), low.Y(), high.Y()));
      const TangentFrame there = at(next);
      const double nearer = (point - there.point).Modulus();
      stride = nearer < 0.99 * distance ? 1 : stride / 4;
      if (!(nearer < distance)) continue;
      uv = next;
      frame = there;
      distance = nearer;
    }
    return distance;
  }

  /// Also descends in the quarters, and so on in the nearest of them.
  double Search(const gp_XYZ& point) const {
    double distance = HUGE_VAL;
    Tile nearest = *this;
    for (int level = 0; level < 6; ++level) {
      const Tile whole = nearest;
      double least = HUGE_VAL;
      for (const gp_XY& from : {gp_XY(0, 0), gp_XY(0.5, 0), gp_XY(0, 0.5), gp_XY(0.5, 0.5)}) {
        const Tile quarter{at, whole.Place(from.X(), from.Y()),
                           whole.Place(from.X() + 0.5, from.Y() + 0.5)};
        const double found = quarter.Descend(point);
        if (found < least) nearest = quarter;
        least = std::min(least, found);
      }
      distance = std::min(distance, least);
    }
    return distance;
  }
};

struct Tiling {
  std::vector<Tile> tiles;
  std::vector<gp_XYZ> samples;

  /// The largest distance of the points from the tiles.
  double Farthest(const std::vector<gp_XYZ>& points) const {
    std::vector<Bnd_Box> boxes(tiles.size());
    std::vector<gp_XYZ> middles(tiles.size());
    for (int k = 0; k < Size(tiles); ++k) {
      for (const double s : {0.0, 0.5, 1.0}) {
        for (const double t : {0.0, 0.5, 1.0})
          boxes[k].Add(gp_Pnt(tiles[k].at(tiles[k].Place(s, t)).point));
      }
      middles[k] = tiles[k].at(tiles[k].Place(0.5, 0.5)).point;
      boxes[k].Enlarge(0.05 * std::sqrt(boxes[k].SquareExtent()));
    }
    const BoxTree tree(boxes);
    double farthest = 1e-12 * middles[0].Modulus();
    for (const gp_XYZ& point : points) {
      double distance = HUGE_VAL;
      for (double reach = std::max(farthest, 1e-13); distance > farthest; reach *= 30) {
        Bnd_Box box;
        box.Add(gp_Pnt(point));
        box.Enlarge(reach);
        std::vector<int> near = tree.Meeting(box);
        std::sort(near.begin(), near.end(), [&](int a, int b) {
          return (middles[a] - point).SquareModulus() < (middles[b] - point).SquareModulus();
        });
        for (auto k = near.begin(); k != near.end() && distance > farthest; ++k)
          distance = std::min(distance, tiles[*k].Descend(point));
        for (int k = 0; k < std::min(Size(near), 8) && distance > farthest; ++k)
          distance = std::min(distance, tiles[near[k]].Search(point));
        if (distance <= reach) farthest = std::max(farthest, distance);
      }
    }
    return farthest;
  }
};

/// One face of OpenSubdiv's limit.
struct LimitFace {
  TangentFrame At(const gp_XY& uv) const {
    TangentFrame frame;
    const std::array<double, 2> place{uv.X(), uv.Y()};
    surface.Evaluate(place.data(), points.data(), 3, frame.point.ChangeData(),
                     frame.du.ChangeData(), frame.dv.ChangeData());
    return frame;
  }

  Bfr::Surface<double> surface;
  std::vector<double> points;
};

/// Tiles the quads of a cage, finer by `levels` towards the first corner of each.
void AddLimit(const SubdivisionCage& cage, bool keep_corners, int levels,
              Bfr::SurfaceFactoryCache& cache, Tiling& tiling) {
  const auto refiner = RefinerOf(cage, keep_corners);
  Bfr::SurfaceFactory::Options options;
  options.SetApproxLevelSmooth(kExactLevels)
      .SetApproxLevelSharp(kExactLevels)
      .SetExternalCache(&cache);
  const Bfr::RefinerSurfaceFactory<> factory(*refiner, options);
  std::vector<double> coordinates;
  for (const gp_Pnt& p : cage.polygons.vertices)
    coordinates.insert(coordinates.end(), {p.X(), p.Y(), p.Z()});
  for (int f = 0; f < Size(cage.polygons.faces); ++f) {
    const auto face = std::make_shared<LimitFace>();
    if (!factory.InitVertexSurface(f, &face->surface)) continue;
    face->points.resize(3 * face->surface.GetNumPatchPoints());
    face->surface.PreparePatchPoints(coordinates.data(), 3, face->points.data(), 3);
    const auto add = [&](const gp_XY& low, double size) {
      const Tile tile{[face](const gp_XY& uv) { return face->At(uv); }, low,
                      low + gp_XY(size, size)};
      tiling.tiles.push_back(tile);
      for (const gp_XY& at : {gp_XY(0.31, 0.77), gp_XY(0.83, 0.42), gp_XY(0.6, 0), gp_XY(0, 0.6)})
        tiling.samples.push_back(tile.at(tile.Place(at.X(), at.Y())).point);
    };
    if (levels == 0) add({}, 1);
    for (int level = 1; level <= levels; ++level) {
      const double size = std::ldexp(1, -level);
      for (const gp_XY& low : {gp_XY(size, 0), gp_XY(size, size), gp_XY(0, size)}) add(low, size);
      if (level == levels) tiling.tiles.push_back({tiling.tiles.back().at, {}, {size, size}});
    }
  }
}

bool IsOnStraightCrease(const Far::TopologyLevel& level, int vertex) {
  const auto sharpness = [&](int k) {
    return level.GetEdgeSharpness(level.GetVertexEdges(vertex)[k]);
  };
  return level.GetVertexRule(vertex) == Sdc::Crease::RULE_CREASE && sharpness(0) == sharpness(2) &&
         sharpness(1) == sharpness(3);
}

bool HasCreaseAtValenceTwo(const Far::TopologyLevel& level) {
  for (int v = 0; v < level.GetNumVertices(); ++v) {
    if (level.GetVertexFaces(v).size() == 2 && !level.IsVertexBoundary(v) &&
        level.GetVertexRule(v) != Sdc::Crease::RULE_SMOOTH)
      return true;
  }
  return false;
}

Tiling TilingOfLimit(const SubdivisionCage& given, bool keep_corners) {
  SubdivisionCage cage = Refined(given, keep_corners);
  // Bfr goes wrong on soft creases under Chaikin's rule, which looks beyond a face's neighbours,
  // and through an inner vertex of valence 2. Far's steps wear such creases off beforehand.
  const auto is_soft = [](const Crease& crease) { return crease.sharpness < kSharp; };
  const bool wear_off =
      cage.chaikin || HasCreaseAtValenceTwo(RefinerOf(cage, keep_corners)->GetLevel(0));
  while (wear_off && std::any_of(cage.creases.begin(), cage.creases.end(), is_soft))
    cage = Refined(cage);
  Bfr::SurfaceFactoryCache cache;
  Tiling tiling;
  AddLimit(cage, keep_corners, 0, cache, tiling);
  const auto refiner = RefinerOf(cage, keep_corners);
  const Far::TopologyLevel& level = refiner->GetLevel(0);
  for (int v = 0; v < level.GetNumVertices(); ++v) {
    const int faces = level.GetVertexFaces(v).size();
    const Sdc::Crease::Rule rule = level.GetVertexRule(v);
    const bool plain = level.IsVertexBoundary(v)
                           ? (faces == 2 && rule == Sdc::Crease::RULE_CREASE) ||
                                 (faces == 1 && level.GetVertexSharpness(v) >= kSharp)
                           : faces == 4 && rule == Sdc::Crease::RULE_SMOOTH;
    if (plain || faces == 0) continue;
    // The borders of a part are tagged as they were, so its own corners need no rule.
    SubdivisionCage part = PartAround(cage, level, v);
    AddLimit(part, false, kZoomLevels, cache, tiling);
    if (faces == 4 && !level.IsVertexBoundary(v) && IsOnStraightCrease(level, v)) continue;
    for (int step = 0; step < kZoomLevels; ++step) {
      int child = 0;
      const SubdivisionCage finer = RefinedOnce(part, false, child);
      part = PartAround(finer, RefinerOf(finer, false)->GetLevel(0), child);
    }
    AddLimit(part, false, kExactLevels - 1, cache, tiling);
  }
  return tiling;
}

Tiling TilingOfShape(const TopoDS_Shape& shape) {
  Tiling tiling;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    const auto surface = Handle(Geom_BSplineSurface)::DownCast(BRep_Tool::Surface(face));
    const auto at = [surface](const gp_XY& uv) {
      gp_Pnt point;
      gp_Vec du;
      gp_Vec dv;
      surface->D1(uv.X(), uv.Y(), point, du, dv);
      return TangentFrame{point.XYZ(), du.XYZ(), dv.XYZ()};
    };
    for (int i = 1; i < surface->NbUKnots(); ++i) {
      for (int j = 1; j < surface->NbVKnots(); ++j) {
        const Tile tile{at,
                        {surface->UKnot(i), surface->VKnot(j)},
                        {surface->UKnot(i + 1), surface->VKnot(j + 1)}};
        tiling.tiles.push_back(tile);
        for (const double t : {0.15, 0.8})
          tiling.samples.push_back(at(tile.Place(t, 0.9 * t)).point);
      }
    }
  }
  return tiling;
}

}  // namespace

SubdivisionCage Refined(const SubdivisionCage& cage, bool keep_corners) {
  int any = 0;
  return RefinedOnce(cage, keep_corners, any);
}

struct ReferenceLimit::Data {
  Tiling tiling;
};

ReferenceLimit::ReferenceLimit(const SubdivisionCage& cage, bool keep_corners)
    : data_(std::make_shared<Data>(Data{TilingOfLimit(cage, keep_corners)})) {}

double ReferenceLimit::DistanceFrom(const TopoDS_Shape& shape) const {
  const Tiling faces = TilingOfShape(shape);
  return std::max(faces.Farthest(data_->tiling.samples), data_->tiling.Farthest(faces.samples));
}

}  // namespace occ_spatch::test
