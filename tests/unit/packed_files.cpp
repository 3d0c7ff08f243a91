// `.stpZ` against gzip and against CMake's ZIP writer, and FreeCAD's `.brp`.

#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/files/packed.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/step_files.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

struct Packer : Workspace {
  Packer() { Write("box.stp", OpenBoxStep().Text()); }

  std::string Packed(const std::string& command) const {
    BOOST_TEST_REQUIRE(Shell(command).code == 0);
    return Read("a.stpZ");
  }
};

constexpr const char* kByGzip = "gzip -c box.stp >a.stpZ";
constexpr const char* kByZip = "cmake -E tar cf a.stpZ --format=zip box.stp";

}  // namespace

BOOST_AUTO_TEST_SUITE(packed_files)

BOOST_AUTO_TEST_CASE(BothKindsAreReadAndGzipIsWritten) {
  const Packer packer;
  for (const char* command :
       {kByGzip, kByZip, "cp box.stp a.stpZ",
        "(head -n 20 box.stp | gzip; tail -n +21 box.stp | gzip; head -c 9 /dev/zero) >a.stpZ"}) {
    BOOST_TEST_INFO_SCOPE(command);
    packer.Packed(command);
    const Ending ending =
        packer.Shell("occ-spatch fill a.stpZ -o b.STPZ && gzip -dc <b.STPZ >b.step");
    BOOST_TEST_REQUIRE(ending.code == 0, ending.err);
    BOOST_TEST(std::abs(Volume(ReadShape(packer.Path("b.step"))) - 6000) < 1e-6);
    BOOST_TEST(Has(packer.Read("b.step"), "PRODUCT('P-1'"));
  }
  const SPatch patch = NoisyPatch(5, 8);
  WriteStep(Converter(patch).Shape(), packer.Path("c.stpZ"));
  BOOST_TEST(packer.Shell("gzip -dc <c.stpZ >c.step").code == 0);
  BOOST_TEST(Compare(ReadShape(packer.Path("c.step")), patch).deviation < 1e-10);
}

BOOST_AUTO_TEST_CASE(AnAssemblyFindsItsPartsPacked) {
  const Packer packer;
  packer.Packed(kByGzip);
  const CadFile file = ReadCadFile(packer.Write("top.stp", StepOfPartFiles("a.stp", "a.stpZ", "")));
  BOOST_TEST(Count(ShapeOf(file.document), TopAbs_FACE) == 15);
}

BOOST_AUTO_TEST_CASE(ADamagedArchiveIsNeverMisread) {
  const Packer packer;
  const std::string text = packer.Read("box.stp");
  for (const char* command : {kByGzip, kByZip}) {
    const std::string packed = packer.Packed(command);
    BOOST_TEST(Exercise("stpz", packed));
    for (std::size_t k = 0; k < packed.size(); ++k) {
      for (const std::string& bytes :
           {packed.substr(0, k),
            packed.substr(0, k) + static_cast<char>(~packed[k]) + packed.substr(k + 1)}) {
        std::string back = text;
        ErrorOf([&] { back = Unpack(bytes); });
        BOOST_TEST_REQUIRE((back == text), "byte " << k);
      }
    }
    CHECK_FAILS(ReadCadFile(packer.Write("a.stpZ", packed.substr(0, packed.size() / 2))),
                "a.stpZ: the file is damaged: it cannot be unpacked: it is cut off");
  }
  CHECK_FAILS(Unpack(packer.Packed(std::string("touch more; ") + kByZip + " more")),
              "holds 2 files");
}

BOOST_AUTO_TEST_CASE(WhatUnpacksBeyondTheLimitIsRefused) {
  const Packer packer;
  const std::size_t size = packer.Read("box.stp").size();
  for (const char* command : {kByGzip, kByZip}) {
    const std::string packed = packer.Packed(command);
    BOOST_TEST(Unpack(packed, size).size() == size);
    CHECK_FAILS(Unpack(packed, size - 1), "unpacks to more than the limit");
  }
  // 2 GiB, in pieces that each state a modest size.
  const std::string piece = Pack(std::string(1 << 22, ' '));
  std::string huge;
  for (int k = 0; k < 1 << 9; ++k) huge += piece;
  packer.Write("huge.stpZ", huge);
  const Ending ending = packer.Run({"info", "huge.stpZ"});
  BOOST_TEST(ending.code == 1);
  BOOST_TEST(Has(ending.err, "huge.stpZ: the file unpacks to more than the limit of 1073741824"));
}

BOOST_AUTO_TEST_CASE(AShapeOfAFreeCadDocumentIsRead) {
  const Workspace space;
  space.Write("a.FCStd", Contents(Source("tests/releases/1.1/fills.FCStd")));
  const Ending ending =
      space.Shell("cmake -E tar xf a.FCStd && occ-spatch fill PartShape3.brp -o b.step");
  BOOST_TEST_REQUIRE(ending.code == 0, ending.err);
  BOOST_TEST(std::abs(Volume(ReadShape(space.Path("b.step"))) - 24000) < 1e-6);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
