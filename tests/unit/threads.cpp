// The preset "threads" runs this suite under ThreadSanitizer.

#include <array>
#include <thread>

#include <OSD_Parallel.hxx>
#include <OSD_ThreadPool.hxx>

#include "tests/support/parts.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {

/// OCCT's own pool, since its size can be set and a race detector can follow it, unlike TBB's.
struct FourThreads {
  FourThreads() {
    OSD_Parallel::SetUseOcctThreads(true);
    OSD_ThreadPool::DefaultPool()->Init(4);
  }
};

BOOST_FIXTURE_TEST_SUITE(threads, FourThreads)

BOOST_AUTO_TEST_CASE(TheirNumberChangesNothing) {
  const std::vector<SPatch> patches = FromCage(Torus(8, 6, 7));
  FillOptions serial;
  serial.conversion.parallel = false;
  BOOST_TEST((Bodies(Converter(patches).Shape()) ==
              Bodies(Converter(patches, serial.conversion).Shape())));
  const SPatch fitted = NoisyPatch(12, 3);
  BOOST_TEST(
      (Bodies(Converter(fitted).Shape()) == Bodies(Converter(fitted, serial.conversion).Shape())));
  const TopoDS_Shape box = CornerlessBox();
  BOOST_TEST((Bodies(HoleFiller(box).Shape()) == Bodies(HoleFiller(box, serial).Shape())));
}

BOOST_AUTO_TEST_CASE(TheyMayConvertAndWriteAtOnce) {
  const auto job = [](int k) {
    return Bodies(Converter(FromCage(Prism(3 + k))).Shape(),
                  {"", static_cast<Unit>(k), static_cast<StepSchema>(k % 2)});
  };
  std::array<std::string, 4> texts;
  std::array<std::thread, 4> workers;
  for (int k = 0; k < 4; ++k) workers[k] = std::thread([&, k] { texts[k] = job(k); });
  for (std::thread& worker : workers) worker.join();
  for (int k = 0; k < 4; ++k) BOOST_TEST((texts[k] == job(k)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
