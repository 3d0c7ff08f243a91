#include "occ_spatch/exchange/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>

#include <BRep_Tool.hxx>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/face_measures.hpp"

namespace occ_spatch {
namespace {

// The share by which an area or a volume may differ, besides what the tolerances of the edges
// allow. Readers fit their own 2D curves, which costs up to a tenth of this.
constexpr double kReadBackShare = 2e-4;

/// The faces of a shape with their measures. A face is measured once, however often it is placed.
class MeasuredShape {
 public:
  explicit MeasuredShape(const TopoDS_Shape& shape) : shape_(shape) {
    for (TopExp_Explorer it(shape, TopAbs_FACE); it.More(); it.Next())
      distinct_.Add(it.Current().Located({}).Oriented(TopAbs_FORWARD));
    measures_.resize(distinct_.Extent());
    ForEach(distinct_.Extent(), true, {}, [&](int f, const Message_ProgressRange& /*share*/) {
      measures_[f] = MeasureFace(TopoDS::Face(distinct_(f + 1)));
    });
  }

  const TopoDS_Shape& Shape() const { return shape_; }

  FaceMeasures Of(const TopoDS_Shape& face) const {
    const FaceMeasures placed =
        measures_[distinct_.FindIndex(face.Located({})) - 1].Transformed(face.Location());
    return face.Orientation() == TopAbs_REVERSED ? placed.Reversed() : placed;
  }

 private:
  TopoDS_Shape shape_;
  ShapeIndex distinct_;
  std::vector<FaceMeasures> measures_;
};

/// Each use of a face, also of one that two solids share.
std::vector<TopoDS_Face> FaceUsesOf(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Face> faces;
  for (TopExp_Explorer it(shape, TopAbs_FACE); it.More(); it.Next())
    faces.push_back(TopoDS::Face(it.Current()));
  return faces;
}

/// How much area a face may gain or lose. Its rim may move as far as its tolerances reach.
double AreaAllowance(const TopoDS_Face& face, const FaceMeasures& measures) {
  return kReadBackShare * std::abs(measures.area) +
         2 * BRep_Tool::MaxTolerance(face, TopAbs_VERTEX) * measures.perimeter;
}

/// No point of a face is much farther than this from its centroid.
double ReachOf(const FaceMeasures& measures) {
  return measures.perimeter / 2 + std::sqrt(std::abs(measures.area));
}

/// The faces of two shapes that have no twin in the other.
struct Unmatched {
  std::vector<TopoDS_Face> written;
  std::vector<TopoDS_Face> read;
};

Unmatched WithoutTwins(const MeasuredShape& written, const MeasuredShape& read) {
  const std::vector<TopoDS_Face> candidates = FaceUsesOf(read.Shape());
  std::vector<Bnd_Box> centroids(candidates.size());
  for (int f = 0; f < Size(candidates); ++f)
    centroids[f].Add(gp_Pnt(read.Of(candidates[f]).centroid));
  const BoxTree tree(centroids);
  std::vector<bool> taken(candidates.size());
  Unmatched rest;
  for (const TopoDS_Face& face : FaceUsesOf(written.Shape())) {
    const FaceMeasures own = written.Of(face);
    const double allowance = AreaAllowance(face, own);
    Bnd_Box near;
    near.Add(gp_Pnt(own.centroid));
    near.Enlarge(ReachOf(own) * allowance / std::max(std::abs(own.area), allowance));
    const std::vector<int> found = tree.Meeting(near);
    const auto twin = std::find_if(found.begin(), found.end(), [&](int f) {
      return !taken[f] && std::abs(read.Of(candidates[f]).area - own.area) <= allowance;
    });
    if (twin == found.end()) {
      rest.written.push_back(face);
    } else {
      taken[*twin] = true;
    }
  }
  for (int f = 0; f < Size(candidates); ++f) {
    if (!taken[f]) rest.read.push_back(candidates[f]);
  }
  return rest;
}

std::vector<TopoDS_Shape> ClosedSolidsOf(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> solids;
  for (TopExp_Explorer it(shape, TopAbs_SOLID); it.More(); it.Next()) {
    const std::vector<TopoDS_Shape> shells = PartsOf(it.Current(), TopAbs_SHELL);
    const auto is_closed = [](const TopoDS_Shape& shell) { return BRep_Tool::IsClosed(shell); };
    if (!shells.empty() && std::all_of(shells.begin(), shells.end(), is_closed))
      solids.push_back(it.Current());
  }
  return solids;
}

struct EnclosedVolume {
  double value = 0;
  double allowance = 0;
};

/// The signed volume that the faces of a shape enclose.
EnclosedVolume VolumeWithin(const TopoDS_Shape& body, const MeasuredShape& measured) {
  const std::vector<TopoDS_Face> faces = FaceUsesOf(body);
  gp_XYZ apex;
  for (const TopoDS_Face& face : faces) apex += measured.Of(face).centroid / Size(faces);
  EnclosedVolume volume;
  for (const TopoDS_Face& face : faces) {
    const FaceMeasures own = measured.Of(face);
    volume.value += own.VolumeFrom(apex);
    volume.allowance += AreaAllowance(face, own) *
                        ((own.centroid - apex).Modulus() + std::sqrt(std::abs(own.area))) / 3;
  }
  return volume;
}

/// Readers turn a solid the right way out, so its sign does not count.
EnclosedVolume VolumeOfSolids(const std::vector<TopoDS_Shape>& solids,
                              const MeasuredShape& measured) {
  EnclosedVolume sum;
  for (const TopoDS_Shape& solid : solids) {
    const EnclosedVolume own = VolumeWithin(solid, measured);
    sum = {sum.value + std::abs(own.value), sum.allowance + own.allowance};
  }
  return sum;
}

std::string InPlaceOf(const char* quantity, double found, double right, const char* unit) {
  return Text(std::setprecision(6), "with ", quantity, " of ", found, ' ', unit, " and not ", right,
              ' ', unit);
}

/// Empty if the solids and their volume came back. A reader may part a solid that touches itself.
std::string SolidFault(const MeasuredShape& written, const MeasuredShape& read, bool keeps_solids) {
  const std::vector<TopoDS_Shape> solids = ClosedSolidsOf(written.Shape());
  const bool only_solids = PartsOf(written.Shape(), TopAbs_FACE, TopAbs_SOLID).empty() &&
                           solids.size() == PartsOf(written.Shape(), TopAbs_SOLID).size();
  const std::vector<TopoDS_Shape> found = ClosedSolidsOf(read.Shape());
  if (keeps_solids && found.size() < solids.size())
    return Text("with ", Counted(Size(found), "closed solid"), " and not ", solids.size());
  // It may also close what was open, and loose faces do not tell which of them were a solid's.
  if (keeps_solids ? found.size() > solids.size() && !only_solids : !only_solids) return "";
  const EnclosedVolume right =
      keeps_solids ? VolumeOfSolids(solids, written) : VolumeWithin(written.Shape(), written);
  const double volume =
      keeps_solids ? VolumeOfSolids(found, read).value : VolumeWithin(read.Shape(), read).value;
  if (std::abs(volume - right.value) <= right.allowance) return "";
  return InPlaceOf("a volume", volume, right.value, "mm³");
}

/// Empty if the faces without a twin have the same area together, as when a reader has cut one.
std::string AreaFault(const MeasuredShape& written, const MeasuredShape& read,
                      const Unmatched& rest) {
  double right = 0;
  // A reader may part a speck from a face.
  double allowance = std::pow(BRep_Tool::MaxTolerance(written.Shape(), TopAbs_VERTEX), 2);
  for (const TopoDS_Face& face : rest.written) {
    right += written.Of(face).area;
    allowance += AreaAllowance(face, written.Of(face));
  }
  double area = 0;
  for (const TopoDS_Face& face : rest.read) area += read.Of(face).area;
  if (std::abs(area - right) <= allowance) return "";
  return InPlaceOf("an area", area, right, "mm²") + " in the faces that differ";
}

}  // namespace

std::optional<Difference> CompareWithReadBack(const TopoDS_Shape& written, const TopoDS_Shape& read,
                                              bool keeps_solids) {
  const MeasuredShape before(written);
  const MeasuredShape after(read);
  Unmatched rest = WithoutTwins(before, after);
  std::string fault = SolidFault(before, after, keeps_solids);
  if (fault.empty()) fault = AreaFault(before, after, rest);
  if (fault.empty()) return std::nullopt;
  if (!rest.written.empty())
    fault += ", as at the face about " + Place(before.Of(rest.written.front()).centroid);
  return Difference{std::move(fault), std::move(rest.written)};
}

}  // namespace occ_spatch
