#pragma once

#include <array>
#include <vector>

#include <gp_Ax3.hxx>
#include <gp_Trsf.hxx>

#include "occ_spatch/bernstein/grid.hpp"
#include "occ_spatch/preview/scene.hpp"

namespace occ_spatch {

/// A parallel projection.
struct Camera {
  gp_Ax3 axes;      ///< Its x is to the right, and its z towards the viewer.
  Polyline extent;  ///< Points that must all be in the picture.
};

/// A depth buffer: the facet that each pixel shows. Pixels are (x, y), with y downwards, and those
/// on the border show nothing.
class Raster {
 public:
  /// The facets must outlive it.
  Raster(int width, int height, const Camera& camera, const std::vector<Facet>& facets);

  int Width() const { return shown_.Rows(); }
  int Height() const { return shown_.Columns(); }
  /// Pixels for each millimetre.
  double Scale() const { return scale_; }

  /// A point as x, y and nearness, all in pixels.
  gp_XYZ Project(const gp_XYZ& point) const;
  /// A direction in the camera's axes.
  gp_XYZ Turn(const gp_XYZ& direction) const;
  /// Whether a projected point is inside the picture.
  bool Frames(const gp_XYZ& projected) const;
  /// Whether it is, and nothing hides it.
  bool Shows(const gp_XYZ& projected) const;

  /// Facet::face at a pixel, or −1 for the background.
  int FaceAt(int x, int y) const;
  /// Calls visit(x, y) for each pixel that shows a face.
  template <class Visit>
  void ForEachShown(const Visit& visit) const {
    for (int x = 0; x < Width(); ++x) {
      for (int y = 0; y < Height(); ++y) {
        if (shown_(x, y) >= 0) visit(x, y);
      }
    }
  }
  /// The mesh at a pixel that shows a face, interpolated.
  MeshNode NodeAt(int x, int y) const;
  /// Whether the corners of the square from (x, y) on show one piece of surface.
  bool IsContinuous(int x, int y, int side = 1) const;

 private:
  std::array<gp_XYZ, 3> Project(const Facet& facet) const;
  void Draw(int index);

  const std::vector<Facet>* facets_;
  gp_Trsf view_;
  double scale_ = 1;
  gp_XYZ shift_;
  Grid<float> nearness_;
  Grid<int> shown_;
};

}  // namespace occ_spatch
