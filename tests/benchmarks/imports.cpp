// Closes every CAD file of some folders, beside BRepBuilderAPI_Sewing with ShapeFix at the first
// tolerance that works for that file. Prints a row for each, with CPU seconds, and the totals.
// usage: occ_spatch_imports [--seconds S] FOLDER_OR_FILE...

#include <algorithm>
#include <ctime>
#include <filesystem>
#include <functional>
#include <iostream>
#include <map>
#include <string>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/cad_file.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

struct Closing {
  bool closed = false;  ///< Valid solids, and no face outside them.
  int solids = 0;
  int faces = 0;
  double volume = 0;
  double seconds = 0;
  double width = 0;  ///< The peer's tolerance, or our widest crack.
  int filled = 0;
};

double CpuSeconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

bool IsClosed(const TopoDS_Shape& shape) {
  return Count(shape, TopAbs_SOLID) > 0 && PartsOf(shape, TopAbs_FACE, TopAbs_SOLID).empty() &&
         FreeEdges(shape) == 0 && IsValid(shape);
}

Closing Judged(const TopoDS_Shape& shape, double seconds) {
  const bool closed = IsClosed(shape);
  return {closed, Count(shape, TopAbs_SOLID), Count(shape, TopAbs_FACE), closed ? Volume(shape) : 0,
          seconds};
}

/// Null if free edges remain.
TopoDS_Shape SewnByPeer(const TopoDS_Shape& model, double tolerance) {
  BRepBuilderAPI_Sewing sewing(tolerance);
  sewing.Add(BRepBuilderAPI_Copy(model, /*geometry*/ false).Shape());
  sewing.Perform();
  if (sewing.NbFreeEdges() > 0) return {};
  std::vector<TopoDS_Shape> bodies;
  for (const TopoDS_Shape& shell : PartsOf(sewing.SewedShape(), TopAbs_SHELL))
    bodies.push_back(ShapeFix_Solid().SolidFromShell(TopoDS::Shell(shell)));
  for (const TopoDS_Shape& face : PartsOf(sewing.SewedShape(), TopAbs_FACE, TopAbs_SHELL))
    bodies.push_back(MakeBody({TopoDS::Face(face)}, true));
  ShapeFix_Shape fix(MakeCompound(bodies));
  fix.Perform();
  return fix.Shape();
}

Closing ByPeer(const TopoDS_Shape& model) {
  const double start = CpuSeconds();
  for (const double tolerance : {0.001, 0.01, 0.1, 1.0}) {
    const TopoDS_Shape shape = SewnByPeer(model, tolerance);
    if (shape.IsNull() || !IsClosed(shape)) continue;
    Closing closing = Judged(shape, CpuSeconds() - start);
    closing.width = tolerance;
    return closing;
  }
  return {false, 0, 0, 0, CpuSeconds() - start};
}

Closing ByFiller(const TopoDS_Shape& model) {
  const double start = CpuSeconds();
  FillOptions options;
  options.partial = true;
  HoleFiller filler(model, options);
  filler.Build();
  Closing closing = Judged(filler.Shape(), CpuSeconds() - start);
  closing.width = filler.Healed().widest_crack;
  for (const Hole& hole : filler.Report()) closing.filled += hole.filled ? 1 : 0;
  return closing;
}

/// In a process of its own, since either side may crash or hang, which closes nothing.
Closing Apart(unsigned seconds, const std::function<Closing()>& work) {
  static auto* const shared = static_cast<Closing*>(
      mmap(nullptr, sizeof(Closing), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
  *shared = {};
  const pid_t child = fork();
  if (child == 0) {
    alarm(seconds);
    try {
      *shared = WithContext("", work);
    } catch (const Error& error) {
      std::cerr << error.what() << '\n';
    }
    _exit(0);
  }
  waitpid(child, nullptr, 0);
  return *shared;
}

void CompareOn(const std::filesystem::path& path, unsigned seconds,
               std::map<std::string, int>& totals) {
  ++totals["files"];
  const TopoDS_Shape model = ShapeOf(ReadCadFile(path).document);
  ++totals["read"];
  const Closing given = Apart(seconds, [&] { return Judged(model, 0); });
  const Closing ours = Apart(seconds, [&] { return ByFiller(model); });
  const Closing peer = given.closed ? given : Apart(seconds, [&] { return ByPeer(model); });
  const bool unchanged = ours.closed && ours.solids == given.solids && ours.faces == given.faces &&
                         std::abs(ours.volume - given.volume) <= 1e-9 * std::abs(given.volume);
  std::string verdict = unchanged ? "sound, unchanged" : "sound, changed";
  if (!given.closed) {
    verdict = ours.closed ? (peer.closed ? "closed by both" : "closed by us alone")
                          : (peer.closed ? "closed by the peer alone" : "closed by neither");
  }
  ++totals[verdict];
  std::cout << path.filename().string() << '\t' << verdict << '\t' << given.faces;
  for (const Closing& side : {ours, peer}) {
    std::cout << '\t' << side.solids << '\t' << side.faces << '\t' << side.volume << '\t'
              << Text(side.width, '\t', side.seconds);
  }
  std::cout << '\t' << ours.filled << '\n' << std::flush;
}

void Gather(const std::filesystem::path& path, std::vector<std::filesystem::path>& files) {
  const std::string extension = Lower(path.extension().string());
  if (std::filesystem::is_directory(path)) {
    for (const auto& entry : std::filesystem::directory_iterator(path)) Gather(entry, files);
  } else if (extension == ".step" || extension == ".stp" || extension == ".iges" ||
             extension == ".igs" || extension == ".brep") {
    files.push_back(path);
  }
}

}  // namespace
}  // namespace occ_spatch::test

int main(int count, char** words) try {
  using namespace occ_spatch;
  unsigned seconds = 120;
  std::vector<std::filesystem::path> files;
  for (int k = 1; k < count; ++k) {
    if (words[k] == std::string("--seconds") && k + 1 < count) {
      seconds = std::stoi(words[++k]);
    } else {
      test::Gather(words[k], files);
    }
  }
  std::sort(files.begin(), files.end());
  std::cout << "file\tverdict\tfaces\tour solids\tfaces\tvolume\twidest crack\tseconds\t"
               "peer's solids\tfaces\tvolume\ttolerance\tseconds\tholes filled\n";
  std::map<std::string, int> totals;
  for (const std::filesystem::path& file : files) {
    try {
      test::CompareOn(file, seconds, totals);
    } catch (const Error& error) {
      std::cout << file.filename().string() << "\tnot read\t" << error.what() << '\n';
    }
  }
  for (const auto& [what, total] : totals) std::cout << what << ": " << total << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
