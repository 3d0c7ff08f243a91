#include "occ_spatch/exchange/iges_topology.hpp"

#include <algorithm>

#include <BRepClass3d.hxx>
#include <BRepLib.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <IGESBasic_Group.hxx>
#include <IGESBasic_HArray1OfHArray1OfIGESEntity.hxx>
#include <IGESBasic_HArray1OfHArray1OfInteger.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESGeom_CompositeCurve.hxx>
#include <IGESGeom_CurveOnSurface.hxx>
#include <IGESGeom_Point.hxx>
#include <IGESGeom_TrimmedSurface.hxx>
#include <IGESSolid_EdgeList.hxx>
#include <IGESSolid_Face.hxx>
#include <IGESSolid_Loop.hxx>
#include <IGESSolid_ManifoldSolid.hxx>
#include <IGESSolid_Shell.hxx>
#include <IGESSolid_VertexList.hxx>
#include <TopExp.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/face_bounds.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/entities.hpp"
#include "occ_spatch/exchange/iges_surfaces.hpp"

namespace occ_spatch {
namespace {

using Entity = Handle(IGESData_IGESEntity);

/// An edge as one loop runs along it.
struct IgesEdgeUse {
  TopoDS_Edge edge;
  bool reversed = false;        ///< The loop runs against the edge's curve.
  Handle(Geom2d_Curve) pcurve;  ///< Null if the face is written without 2D curves.
  double first = 0;             ///< Of the 2D curve.
  double last = 0;
};

/// The loops of a face, with the face on their left as seen against the entity's normal.
std::vector<std::vector<IgesEdgeUse>> LoopsOn(const TopoDS_Face& face, const IgesSurface& surface) {
  const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
  std::vector<std::vector<IgesEdgeUse>> loops;
  for (const std::vector<TopoDS_Edge>& edges : OrderedLoopsOf(face)) {
    std::vector<IgesEdgeUse>& loop = loops.emplace_back();
    for (const TopoDS_Edge& edge : edges) {
      IgesEdgeUse& use = loop.emplace_back();
      use.edge = edge;
      use.reversed = (edge.Orientation() == TopAbs_REVERSED) != surface.reversed;
      if (surface.map) use.pcurve = BRep_Tool::CurveOnSurface(edge, forward, use.first, use.last);
    }
    if (surface.reversed) std::reverse(loop.begin(), loop.end());
  }
  return loops;
}

Entity CurveOfEdge(TopoDS_Edge edge, bool reversed, double unit) {
  TopLoc_Location place;
  double first = 0;
  double last = 0;
  if (!BRep_Tool::Curve(edge, place, first, last)) {
    edge = TopoDS::Edge(edge.EmptyCopied());
    BRepLib::BuildCurve3d(edge, BRep_Tool::Tolerance(edge));
  }
  const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, place, first, last);
  if (!curve) throw Error(ErrorCode::BadArgument, "an edge has no curve");
  if (place.IsIdentity()) return ToIgesCurve(curve, {first, last, reversed}, unit).entity;
  // A placement that scales also stretches the parameter of a line.
  const CurveRange range{curve->TransformedParameter(first, place),
                         curve->TransformedParameter(last, place), reversed};
  return ToIgesCurve(Handle(Geom_Curve)::DownCast(curve->Transformed(place)), range, unit).entity;
}

/// The one entity of the list, or else an entity that holds them all; null if there is none.
template <class Holder>
Entity Gathered(const std::vector<Entity>& entities) {
  if (entities.size() < 2) return entities.empty() ? nullptr : entities.front();
  return NewEntity<Holder>(Listed(entities));
}

Entity TrimmedSurfaceOf(const TopoDS_Face& face, double unit) {
  const IgesSurface surface = ToTrimmableSurface(face, unit);
  std::vector<Handle(IGESGeom_CurveOnSurface)> trims;
  for (const std::vector<IgesEdgeUse>& loop : LoopsOn(face, surface)) {
    std::vector<Entity> curves;
    std::vector<Entity> pcurves;
    for (const auto& [edge, reversed, pcurve, first, last] : loop) {
      if (!BRep_Tool::Degenerated(edge)) curves.push_back(CurveOfEdge(edge, reversed, unit));
      if (pcurve) pcurves.push_back(ToIgesPcurve(pcurve, {first, last, reversed}, *surface.map));
    }
    if (pcurves.size() < loop.size()) pcurves.clear();
    // The flag tells which curve a receiver should prefer: 1 the 2D one, 2 the 3D one, 3 either.
    const int preference = (pcurves.empty() ? 0 : 1) + (curves.empty() ? 0 : 2);
    if (preference == 0) continue;
    trims.push_back(NewEntity<IGESGeom_CurveOnSurface>(
        0, surface.entity, Gathered<IGESGeom_CompositeCurve>(pcurves),
        Gathered<IGESGeom_CompositeCurve>(curves), preference));
  }
  if (trims.empty()) trims.emplace_back();
  const std::vector inner(trims.begin() + 1, trims.end());
  return NewEntity<IGESGeom_TrimmedSurface>(surface.entity, trims.front() ? 1 : 0, trims.front(),
                                            Listed(inner));
}

/// Makes a shell (514), with its own lists of edges (504) and of vertices (502).
class IgesShellBuilder {
 public:
  IgesShellBuilder(double unit, IgesEntities& made) : unit_(unit), made_(made) {}

  /// Null if it has no face.
  Handle(IGESSolid_Shell) Build(const TopoDS_Shape& shape) {
    std::vector<Handle(IGESSolid_Face)> faces;
    std::vector<int> agrees;
    for (const TopoDS_Face& face : FacesOf(shape)) {
      const IgesSurface surface = ToShellSurface(face, unit_);
      std::vector<Handle(IGESSolid_Loop)> loops;
      for (const auto& loop : LoopsOn(face, surface)) loops.push_back(Loop(loop, surface));
      if (loops.empty()) throw Error(ErrorCode::BadArgument, "a face of a shell has no edges");
      faces.push_back(NewEntity<IGESSolid_Face>(surface.entity, true, Listed(loops)));
      agrees.push_back((face.Orientation() == TopAbs_REVERSED) == surface.reversed ? 1 : 0);
      made_[face.TShape().get()].emplace_back(faces.back());
    }
    if (faces.empty()) return nullptr;
    FillLists();
    const auto shell = NewEntity<IGESSolid_Shell>(Listed(faces), Listed(agrees));
    shell->SetClosed(std::all_of(uses_.begin(), uses_.end(), [](int n) { return n % 2 == 0; }));
    return shell;
  }

 private:
  /// A degenerate edge is stated as its vertex. A 2D curve runs along the loop.
  Handle(IGESSolid_Loop) Loop(const std::vector<IgesEdgeUse>& uses, const IgesSurface& surface) {
    std::vector<int> is_vertex;
    std::vector<Entity> lists;
    std::vector<int> indices;
    std::vector<int> agrees;
    std::vector<int> pcurve_counts;
    const Handle(IGESBasic_HArray1OfHArray1OfInteger) is_isoparametric =
        new IGESBasic_HArray1OfHArray1OfInteger(1, Size(uses));
    const Handle(IGESBasic_HArray1OfHArray1OfIGESEntity) pcurves =
        new IGESBasic_HArray1OfHArray1OfIGESEntity(1, Size(uses));
    for (const auto& [edge, reversed, pcurve, first, last] : uses) {
      const bool is_pole = BRep_Tool::Degenerated(edge);
      is_vertex.push_back(is_pole ? 1 : 0);
      lists.push_back(is_pole ? Entity(vertex_list_) : Entity(edge_list_));
      indices.push_back(is_pole ? IndexOf(TopExp::FirstVertex(edge)) : Use(edge));
      agrees.push_back(reversed && !is_pole ? 0 : 1);
      pcurve_counts.push_back(pcurve ? 1 : 0);
      if (!pcurve) continue;
      is_isoparametric->SetValue(Size(lists), Listed(std::vector{0}));
      pcurves->SetValue(
          Size(lists),
          Listed(std::vector{ToIgesPcurve(pcurve, {first, last, reversed}, *surface.map)}));
    }
    return NewEntity<IGESSolid_Loop>(Listed(is_vertex), Listed(lists), Listed(indices),
                                     Listed(agrees), Listed(pcurve_counts), is_isoparametric,
                                     pcurves);
  }

  int IndexOf(const TopoDS_Vertex& vertex) {
    if (vertex.IsNull()) throw Error(ErrorCode::BadArgument, "an edge of a shell has no vertex");
    return vertices_.Add(vertex);
  }

  int Use(const TopoDS_Edge& edge) {
    const int index = edges_.Add(edge.Oriented(TopAbs_FORWARD));
    uses_.resize(edges_.Extent());
    ++uses_[index - 1];
    return index;
  }

  void FillLists() {
    std::vector<Entity> curves;
    std::vector<int> starts;
    std::vector<int> ends;
    for (int e = 1; e <= edges_.Extent(); ++e) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges_(e));
      curves.push_back(CurveOfEdge(edge, false, unit_));
      starts.push_back(IndexOf(TopExp::FirstVertex(edge)));
      ends.push_back(IndexOf(TopExp::LastVertex(edge)));
    }
    const std::vector lists(curves.size(), vertex_list_);
    if (!curves.empty())
      edge_list_->Init(Listed(curves), Listed(lists), Listed(starts), Listed(lists), Listed(ends));
    std::vector<gp_XYZ> points;
    for (int v = 1; v <= vertices_.Extent(); ++v)
      points.push_back(BRep_Tool::Pnt(TopoDS::Vertex(vertices_(v))).XYZ() / unit_);
    vertex_list_->Init(Listed(points));
  }

  double unit_;
  IgesEntities& made_;
  ShapeIndex edges_;
  std::vector<int> uses_;  // Of each edge, by the loops.
  ShapeIndex vertices_;
  Handle(IGESSolid_EdgeList) edge_list_ = new IGESSolid_EdgeList;
  Handle(IGESSolid_VertexList) vertex_list_ = new IGESSolid_VertexList;
};

class IgesShapeTranslator {
 public:
  IgesShapeTranslator(bool brep, double unit, IgesEntities& made)
      : brep_(brep), unit_(unit), made_(made) {}

  Entity Translate(const TopoDS_Shape& shape) {
    // A face (510) may not stand alone, and its shell is not the face.
    if (brep_ && shape.ShapeType() == TopAbs_FACE)
      return IgesShellBuilder(unit_, made_).Build(shape);
    Entity entity = EntityOf(shape);
    if (entity) made_[shape.TShape().get()].push_back(entity);
    return entity;
  }

 private:
  Entity EntityOf(const TopoDS_Shape& shape) {
    const TopAbs_ShapeEnum type = shape.ShapeType();
    if (type == TopAbs_VERTEX)
      return NewEntity<IGESGeom_Point>(BRep_Tool::Pnt(TopoDS::Vertex(shape)).XYZ() / unit_,
                                       nullptr);
    if (type == TopAbs_EDGE) {
      if (BRep_Tool::Degenerated(TopoDS::Edge(shape))) return nullptr;
      return CurveOfEdge(TopoDS::Edge(shape), shape.Orientation() == TopAbs_REVERSED, unit_);
    }
    if (type == TopAbs_WIRE) return ChainOf(TopoDS::Wire(shape));
    if (type == TopAbs_FACE) return TrimmedSurfaceOf(TopoDS::Face(shape), unit_);
    if (brep_ && type == TopAbs_SHELL) return IgesShellBuilder(unit_, made_).Build(shape);
    if (brep_ && type == TopAbs_SOLID) return SolidOf(TopoDS::Solid(shape));
    std::vector<TopoDS_Shape> members;
    for (TopoDS_Iterator it(shape); it.More(); it.Next()) members.push_back(it.Value());
    return Gathered<IGESBasic_Group>(TranslateAll(members));
  }

  std::vector<Entity> TranslateAll(const std::vector<TopoDS_Shape>& shapes) {
    std::vector<Entity> entities;
    for (const TopoDS_Shape& shape : shapes) {
      if (const Entity entity = Translate(shape)) entities.push_back(entity);
    }
    return entities;
  }

  /// A composite curve (102) must be connected, so a wire that branches becomes a group.
  Entity ChainOf(const TopoDS_Wire& wire) {
    const std::vector<TopoDS_Shape> all = PartsOf(wire, TopAbs_EDGE);
    std::vector<TopoDS_Shape> chain;
    for (BRepTools_WireExplorer it(wire); it.More(); it.Next()) chain.push_back(it.Current());
    return chain.size() < all.size() ? Gathered<IGESBasic_Group>(TranslateAll(all))
                                     : Gathered<IGESGeom_CompositeCurve>(TranslateAll(chain));
  }

  /// The faces carry all orientation, since OCCT's reader mistakes the flags of voids.
  Entity SolidOf(const TopoDS_Solid& solid) {
    std::vector<TopoDS_Shape> shells = PartsOf(solid, TopAbs_SHELL);
    if (shells.size() > 1) {
      const TopoDS_Shell outer = BRepClass3d::OuterShell(solid);
      std::stable_partition(shells.begin(), shells.end(),
                            [&](const TopoDS_Shape& shell) { return shell.IsSame(outer); });
    }
    std::vector<Handle(IGESSolid_Shell)> voids;
    for (const Entity& shell : TranslateAll(shells))
      voids.push_back(Handle(IGESSolid_Shell)::DownCast(shell));
    if (voids.empty()) return nullptr;
    const Handle(IGESSolid_Shell) outer = voids.front();
    voids.erase(voids.begin());
    return NewEntity<IGESSolid_ManifoldSolid>(outer, true, Listed(voids),
                                              Listed(std::vector(voids.size(), 1)));
  }

  bool brep_;
  double unit_;
  IgesEntities& made_;
};

}  // namespace

Handle(IGESData_IGESEntity)
    ToIgesEntity(const TopoDS_Shape& shape, bool brep, double unit, IgesEntities& made) {
  return IgesShapeTranslator(brep, unit, made).Translate(shape);
}

}  // namespace occ_spatch
