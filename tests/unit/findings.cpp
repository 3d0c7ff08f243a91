#include "occ_spatch/patch/net.hpp"
#include "tests/fuzz/judge.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(findings)

/// A file's name starts with its target.
BOOST_AUTO_TEST_CASE(WhatTheFuzzersFoundStaysFixed) {
  for (const auto& entry : std::filesystem::directory_iterator(Source("tests/fuzz/findings"))) {
    const std::string name = entry.path().filename();
    BOOST_TEST_INFO(name);
    BOOST_CHECK_NO_THROW(Exercise(name.substr(0, name.find('-')), Contents(entry.path())));
  }
}

BOOST_AUTO_TEST_CASE(RandomConversionsAreSoundOrRefused) {
  Random random(5);
  int converted = 0;
  for (int round = 0; round < 40; ++round) {
    std::string bytes(200, ' ');
    for (char& byte : bytes) byte = static_cast<char>(127 * random());
    converted += Exercise("convert", bytes) ? 1 : 0;
  }
  BOOST_TEST(converted >= 5);
}

BOOST_AUTO_TEST_CASE(AWrongConversionIsFound) {
  const SPatch patch = NoisyPatch(5, 3);
  const TopoDS_Shape face = Converter(patch).Shape();
  BOOST_TEST(FaultOfConversion(face, {patch}, {Form::Bezier}, {}).empty());
  BOOST_TEST(
      Has(FaultOfConversion(face, {Scaled(patch, 1 + 1e-9)}, {Form::Bezier}, {}), "no face"));
  BOOST_TEST(Has(FaultOfConversion(face, {}, {}, {}), "belongs to no patch"));
  Options cubic;
  cubic.max_degree = 3;
  cubic.tolerance = 1e-2;
  BOOST_TEST(Has(FaultOfConversion(face, {patch}, {Form::Bezier}, cubic), "degree"));
  const TopoDS_Shape fit = Converter(patch, cubic).Shape();
  BOOST_TEST(FaultOfConversion(fit, {patch}, {Form::Fit}, cubic).empty());
  BOOST_TEST(Has(FaultOfConversion(fit, {patch}, {Form::Fit}, {}), "no face"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
