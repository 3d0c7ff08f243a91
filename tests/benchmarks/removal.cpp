// Removes seeded features from known bodies, beside BRepAlgoAPI_Defeaturing.
// usage: occ_spatch_removal [SEEDS [ours]]

#include <algorithm>
#include <array>
#include <ctime>
#include <iostream>
#include <string>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <BRepAlgoAPI_Defeaturing.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/hole_filler.hpp"
#include "tests/support/features.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

constexpr rlim_t kMostSeconds = 10;

struct Trial {
  bool restored = false;
  bool same_faces = false;  // As many as the body has,
  bool same_edges = false;  // and likewise.
  double seconds = kMostSeconds;
};

TopoDS_Shape ByUs(const Featured& featured) {
  FillOptions options;
  options.remove = featured.faces;
  options.conversion.parallel = false;
  return HoleFiller(featured.model, options).Shape();
}

TopoDS_Shape ByPeer(const Featured& featured) {
  BRepAlgoAPI_Defeaturing peer;
  peer.SetShape(featured.model);
  for (const TopoDS_Face& face : featured.faces) peer.AddFaceToRemove(face);
  peer.Build();
  return peer.IsDone() ? peer.Shape() : TopoDS_Shape();
}

Trial Measure(const Featured& featured, TopoDS_Shape (*remove)(const Featured&)) {
  const std::clock_t start = std::clock();
  TopoDS_Shape result;
  try {
    result = remove(featured);
  } catch (...) {
    result.Nullify();
  }
  Trial trial;
  trial.seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  trial.restored = IsRestored(featured, result);
  const auto same = [&](TopAbs_ShapeEnum type) {
    return trial.restored && Count(result, type) == Count(featured.body, type);
  };
  trial.same_faces = same(TopAbs_FACE);
  trial.same_edges = same(TopAbs_EDGE);
  return trial;
}

/// In a process of its own, since either may crash or hang.
Trial Try(const Featured& featured, TopoDS_Shape (*remove)(const Featured&)) {
  std::array<int, 2> ends{};
  Trial trial;
  if (pipe(ends.data()) != 0) return trial;
  const pid_t child = fork();
  if (child == 0) {
    const rlimit limit{kMostSeconds, kMostSeconds};
    setrlimit(RLIMIT_CPU, &limit);
    trial = Measure(featured, remove);
    _exit(write(ends[1], &trial, sizeof trial) > 0 ? 0 : 1);
  }
  close(ends[1]);
  if (read(ends[0], &trial, sizeof trial) <= 0) trial = {};
  close(ends[0]);
  waitpid(child, nullptr, 0);
  return trial;
}

void Print(const char* who, std::vector<Trial> trials) {
  if (trials.empty()) return;
  const auto count = [&](bool Trial::*flag) {
    return std::count_if(trials.begin(), trials.end(), [&](const Trial& t) { return t.*flag; });
  };
  std::sort(trials.begin(), trials.end(),
            [](const Trial& a, const Trial& b) { return a.seconds < b.seconds; });
  std::cout << "  " << who << ": " << count(&Trial::restored) << " of " << trials.size()
            << " restored, " << count(&Trial::same_faces) << " with the body's faces, "
            << count(&Trial::same_edges) << " with its edges; median "
            << 1000 * trials[trials.size() / 2].seconds << " ms\n"
            << std::flush;
}

void Run(unsigned seeds, bool with_peer) {
  int peer_alone = 0;
  for (int place = 0; place < Size(kFeaturePlaces); ++place) {
    std::vector<Trial> ours;
    std::vector<Trial> peers;
    for (int kind = 0; kind < Size(kFeatureKinds); ++kind) {
      for (unsigned seed = 0; seed < seeds; ++seed) {
        const Featured featured =
            WithFeature(static_cast<FeaturePlace>(place), static_cast<FeatureKind>(kind), seed);
        if (featured.model.IsNull()) continue;
        ours.push_back(Try(featured, ByUs));
        if (with_peer) peers.push_back(Try(featured, ByPeer));
        if (ours.back().restored) continue;
        peer_alone += with_peer && peers.back().restored ? 1 : 0;
        std::cerr << "missed: " << kFeaturePlaces[place] << ' ' << kFeatureKinds[kind] << ' '
                  << seed << '\n';
      }
    }
    std::cout << kFeaturePlaces[place] << '\n';
    Print("occ_spatch", ours);
    Print("peer", peers);
  }
  if (with_peer) std::cout << "restored by the peer alone: " << peer_alone << '\n';
}

}  // namespace
}  // namespace occ_spatch::test

int main(int count, char** words) try {
  occ_spatch::test::Run(count > 1 ? std::stoi(words[1]) : 10, count < 3);
  return 0;
} catch (...) {
  std::cerr << "usage: occ_spatch_removal [SEEDS [ours]]\n";
  return 2;
}
