// The command's route to a loop of edges, `fill --edge`.

#include <BRepAdaptor_Surface.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepTools.hxx>
#include <TopExp.hxx>
#include <nlohmann/json.hpp>

#include "occ_spatch/base/text.hpp"
#include "tests/support/parts.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(chosen_edges)

/// A whole filleted box in a file, and the numbers of what surrounds one of its corners.
struct CornerByNumbers : Workspace {
  CornerByNumbers() {
    const TopoDS_Shape box = FilletedBox();
    BRepTools::Write(box, Path("box.brep").c_str());
    ShapeIndex all_edges;
    ShapeIndex all_faces;
    TopExp::MapShapes(box, TopAbs_EDGE, all_edges);
    TopExp::MapShapes(box, TopAbs_FACE, all_faces);
    TopoDS_Face corner;
    for (const TopoDS_Face& face : FacesOf(box)) {
      if (BRepAdaptor_Surface(face).GetType() == GeomAbs_Sphere) corner = face;
    }
    for (const SupportedEdge& side : Surroundings(box, corner)) {
      sides.push_back(side);
      edges.push_back(Text("--edge=", all_edges.FindIndex(side.edge)));
      faces.push_back(Text(':', all_faces.FindIndex(side.face)));
    }
  }

  Ending Fill(const std::vector<std::string>& words) const {
    std::vector<std::string> all{"fill", "box.brep", "-o", "cap.step", "--json"};
    all.insert(all.end(), words.begin(), words.end());
    return Run(all);
  }

  Joint JointAt(int k) const {
    return MeasureJoint(sides[k].edge, sides[k].face, Projector(ReadShape(Path("cap.step"))), 40);
  }

  std::vector<SupportedEdge> sides;
  std::vector<std::string> edges;
  std::vector<std::string> faces;
};

BOOST_FIXTURE_TEST_CASE(TheNewFaceContinuesTheNamedFaces, CornerByNumbers) {
  const Ending ending =
      Fill({edges[2] + faces[2], edges[0] + faces[0], edges[1] + faces[1], "-o", "cap.svg"});
  BOOST_TEST_REQUIRE(ending.code == 0, ending.err);
  const TopoDS_Shape cap = ReadShape(Path("cap.step"));
  BOOST_TEST((IsValid(cap) && Count(cap, TopAbs_FACE) == 1));
  for (int k = 0; k < 3; ++k) BOOST_TEST((JointAt(k).gap <= 1e-3 && JointAt(k).kink <= 0.1));
  BOOST_TEST(nlohmann::json::parse(ending.out)["faces"] == 1);
  BOOST_TEST(Has(Read("cap.svg"), "4 faces, 9 free edges, 1 hole filled"));
}

BOOST_AUTO_TEST_CASE(AnEdgeHasItsOwnContinuity) {
  const Workspace space;
  const TopoDS_Face wall = BRepPrimAPI_MakeCylinder(10, 20).Face();
  BRepTools::Write(wall, space.Path("wall.brep").c_str());
  const auto kink = [&](const std::string& words) {
    BOOST_TEST_REQUIRE(space.Shell("occ-spatch fill wall.brep -o cap.brep " + words).code == 0);
    const TopoDS_Edge rim = TopoDS::Edge(PartsOf(wall, TopAbs_EDGE).front());
    return MeasureJoint(rim, wall, Projector(ReadShape(space.Path("cap.brep"))), 40).kink;
  };
  BOOST_TEST(kink("--edge 1:1=G1 --continuity g0") <= 0.1);
  BOOST_TEST(kink("--edge 1:1 --continuity g1") <= 0.1);
  BOOST_TEST(std::abs(kink("--edge 1:1=g0 --continuity g1") - 90) < 1e-6);
  BOOST_TEST(std::abs(kink("--edge 1 --continuity g1") - 90) < 1e-6);
}

BOOST_FIXTURE_TEST_CASE(TangencyWithoutAFaceGetsANote, CornerByNumbers) {
  const auto noted = [&](const std::string& last, const std::string& continuity) {
    const Ending ending = Fill({edges[0] + faces[0], edges[1], last, "--continuity", continuity});
    BOOST_TEST_REQUIRE(ending.code == 0, ending.err);
    return Has(ending.out, "in position only");
  };
  BOOST_TEST(noted(edges[2], "g1"));
  BOOST_TEST(!noted(edges[2], "auto"));
  edges[1] += faces[1];
  BOOST_TEST(!noted(edges[2] + "=g0", "g1"));
}

BOOST_FIXTURE_TEST_CASE(WrongChoicesAreRefused, CornerByNumbers) {
  for (const std::string word : {"", "0", "x", "1:", "1:0", "1:2:3", "1=", "1:2=g3", "1.5", "1=g1",
                                 "99999999999999999999"}) {
    const Ending ending = Fill({"--edge", word});
    BOOST_TEST((ending.code == 2 && Has(ending.err, "--edge")), word << ": " << ending.err);
  }
  const auto refusal = [&](const std::vector<std::string>& words) {
    const Ending ending = Fill(words);
    BOOST_TEST(ending.code == 1);
    const nlohmann::json error = nlohmann::json::parse(ending.out)["error"];
    return error["code"].get<std::string>() + ": " + error["message"].get<std::string>();
  };
  BOOST_TEST(Has(refusal({"--edge=999"}), "bad_argument: box.brep: there is no edge 999"));
  BOOST_TEST(Has(refusal({edges[0] + ":27"}), "there is no face 27; the model has 26"));
  BOOST_TEST(Has(refusal({edges[0], edges[1], edges[2], edges[0]}), "twice"));
  BOOST_TEST(Has(refusal({edges[0] + faces[1], edges[1], edges[2]}), "face"));
  BOOST_TEST(Has(refusal({edges[0], edges[1]}), "loop"));
  BOOST_TEST(Files() == std::vector<std::string>{"box.brep"});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
