#pragma once

#include <vector>

#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// A place on a chain. On a closed one the links count on through any number of turns.
struct ChainPlace {
  int link = 0;
  double way = 0;  ///< The share of its edge, in the chain's direction.
};

struct ChainPoint {
  gp_XYZ point;    ///< Where a face should pass.
  gp_XYZ tangent;  ///< Unit, in the chain's direction.
  gp_XYZ inward;   ///< Unit, square to that and away from the neighbour; zero without one.
  Jet neighbour;
};

/// One end of a loft: a run of a loop's edges, on the parameter s, which is the share of its
/// length. Unlike that of a BoundaryEdge, this length is as smooth as the curves are.
class LoftChain {
 public:
  /// Of `count` edges from `first` on; closed if that is all of them.
  /// @param backwards It runs against the loop.
  LoftChain(const Problem& problem, int loop, int first, int count, bool backwards);

  int LoopIndex() const { return loop_; }
  bool IsClosed() const { return closed_; }
  bool IsBackwards() const { return backwards_; }
  double Length() const { return starts_.back(); }
  /// The highest order of continuity that its goals ask for and its neighbours allow.
  int Order() const { return order_; }

  int Links() const { return Size(links_); }
  /// The index of a link's edge in the loop.
  int EdgeOf(int link) const { return links_[Wrap(link, Links())].index; }
  /// Between a share of that edge and a way, in either direction.
  double Flip(double share) const { return backwards_ ? 1 - share : share; }

  double ParameterOf(const ChainPlace& place) const;
  /// At a vertex it is on the link that `toward` lies in the direction of.
  ChainPlace Locate(double s, double toward) const;
  ChainPoint At(const ChainPlace& place) const;

  /// The parameters of the vertices between its links, from 0 up to 1.
  const std::vector<double>& Joints() const { return joints_; }
  /// Those at which no smooth surface can follow it.
  const std::vector<double>& Creases() const { return creases_; }

 private:
  struct Link {
    int index = 0;
    const BoundaryEdge* edge = nullptr;
    std::vector<double> ways;     // Between two of these its curve is smooth, and turns little.
    std::vector<double> lengths;  // Up to those.
  };

  Link MakeLink(int index, const BoundaryEdge& edge) const;
  double Speed(const Link& link, double way) const;
  double LengthBetween(const Link& link, double from, double to) const;
  double WayAt(const Link& link, double length) const;

  int loop_;
  bool closed_;
  bool backwards_;
  double gap_;
  int order_ = 0;
  std::vector<Link> links_;
  std::vector<double> starts_{0};  // The length before each link, and then the whole.
  std::vector<double> joints_;
  std::vector<double> creases_;
};

}  // namespace occ_spatch
