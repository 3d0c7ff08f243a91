// Reads the command's SVG back, and checks what a viewer would see.

#include <array>
#include <cmath>
#include <regex>
#include <set>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <Geom_BezierSurface.hxx>
#include <Quantity_Color.hxx>
#include <nlohmann/json.hpp>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "tests/support/parts.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

constexpr const char* kFromAbove = " --elevation 90 --azimuth -90";

std::vector<std::smatch> Matches(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  return {std::sregex_iterator(text.begin(), text.end(), expression), std::sregex_iterator()};
}

Quantity_Color ColourOf(const std::string& hex) {
  Quantity_Color colour;
  BOOST_TEST_REQUIRE(Quantity_Color::ColorFromHex(hex.c_str(), colour));
  return colour;
}

bool IsAmber(const std::string& hex) { return ColourOf(hex).Red() > 2 * ColourOf(hex).Blue(); }

class SvgPicture {
 public:
  /// Runs a command, such as "preview --shade zebra", on the shape.
  SvgPicture(const TopoDS_Shape& shape, const std::string& command) {
    BRepTools::Write(shape, space.Path("a.brep").c_str());
    const Ending ending = space.Shell("occ-spatch " + command + " a.brep -o a.svg");
    BOOST_TEST_REQUIRE(ending.code == 0, ending.err);
    svg = space.Read("a.svg");
    const std::string start = "<path fill=\"";
    for (std::size_t at = 0; (at = svg.find(start, at)) != std::string::npos;) {
      at += start.size();
      const std::size_t data = svg.find('m', at);
      areas_.push_back({svg.substr(at, 7), Loops(svg.substr(data, svg.find('"', data) - data))});
    }
  }

  /// In a picture of one view.
  std::string ColourAt(const gp_XY& at) const {
    for (auto area = areas_.rbegin(); area != areas_.rend(); ++area) {
      bool inside = false;
      for (const double y : Crossings(*area, at.X())) inside = inside != (y < at.Y());
      if (inside) return area->colour;
    }
    return "#ffffff";
  }

  /// The border of the topmost colour in the column x that is nearest to y.
  double BorderNear(double x, double y) const {
    const std::vector<double> all = Crossings(areas_.back(), x);
    return *std::min_element(all.begin(), all.end(),
                             [&](double a, double b) { return std::abs(a - y) < std::abs(b - y); });
  }

  std::vector<std::string> LegendColours() const {
    std::vector<std::string> colours;
    for (const std::smatch& match : Matches(svg, "height=\"16\" fill=\"(#\\w+)"))
      colours.push_back(match[1]);
    return colours;
  }

  /// What the legend says of the colour at a place, and the step between its colours.
  std::pair<double, double> Reading(const gp_XY& at) const {
    const std::size_t start = svg.find("class=\"legend\"");
    const std::string legend = svg.substr(start, svg.find("</g>", start) - start);
    const std::vector<std::smatch> labels = Matches(legend, "([-+.e0-9]+)</text>");
    const std::vector<std::string> colours = LegendColours();
    const auto colour = std::find(colours.begin(), colours.end(), ColourAt(at));
    BOOST_TEST_REQUIRE((colour != colours.end()));
    const double low = std::stod(labels.front()[1]);
    const double step = (std::stod(labels.back()[1]) - low) / (Size(colours) - 1);
    return {low + step * static_cast<double>(colour - colours.begin()), step};
  }

  struct Balloon {
    std::string style;
    gp_XY centre;
    gp_XY tip;
    int number = 0;
  };

  std::vector<Balloon> Balloons() const {
    std::vector<Balloon> balloons;
    for (const std::smatch& m :
         Matches(svg, R"re(balloon ([a-z ]+)" transform="translate\((\S+) )re"
                      R"re((\S+)\)"><line x2="(\S+)" y2="(\S+)"/>.*>(\d+)<)re")) {
      const gp_XY centre(std::stod(m[2]), std::stod(m[3]));
      balloons.push_back(
          {m[1], centre, centre + gp_XY(std::stod(m[4]), std::stod(m[5])), std::stoi(m[6])});
    }
    return balloons;
  }

  int Colours() const { return Size(areas_); }

  Workspace space;
  std::string svg;

 private:
  struct Area {
    std::string colour;
    std::vector<std::vector<gp_XY>> loops;
  };

  /// Relative moves, in eighths of the picture's unit.
  static std::vector<std::vector<gp_XY>> Loops(const std::string& data) {
    std::vector<std::vector<gp_XY>> loops;
    std::istringstream in(data);
    gp_XY pen;
    for (char move = 0; in >> move; in.clear()) {
      loops.emplace_back();
      for (int x = 0, y = 0; in >> x >> y;) {
        pen += gp_XY(x, y) / 8;
        loops.back().push_back(pen);
      }
    }
    return loops;
  }

  static std::vector<double> Crossings(const Area& area, double x) {
    std::vector<double> all;
    for (const std::vector<gp_XY>& loop : area.loops) {
      for (int k = 0; k < Size(loop); ++k) {
        const gp_XY& a = loop[k];
        const gp_XY& b = loop[Wrap(k + 1, Size(loop))];
        if ((a.X() < x) != (b.X() < x))
          all.push_back(a.Y() + (b.Y() - a.Y()) * (x - a.X()) / (b.X() - a.X()));
      }
    }
    return all;
  }

  std::vector<Area> areas_;
};

/// 50 × 80 mm from x on, gently arched along y, with these Bézier ordinates along x.
TopoDS_Face ArchedStrip(double x, const std::array<double, 4>& heights) {
  NCollection_Array2<gp_Pnt> poles(1, 4, 1, 3);
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 3; ++j)
      poles(i + 1, j + 1) = gp_Pnt(x + 50 * i / 3.0, 40 * (j - 1), heights[i] + (j == 1 ? 5 : 0));
  }
  return BRepBuilderAPI_MakeFace(Handle(Geom_Surface)(new Geom_BezierSurface(poles)), 1e-7);
}

/// How far a stripe jumps at the joint x = 0, in units of the picture, and turns, in degrees.
std::pair<double, double> StripeAtJoint(const std::array<double, 4>& right) {
  const SvgPicture picture(MakeCompound({ArchedStrip(-50, {}), ArchedStrip(0, right)}),
                           std::string("preview --shade zebra") + kFromAbove);
  std::array<double, 2> ends{};
  std::array<double, 2> angles{};
  double y = 300;
  for (int k = 0; k < 2; ++k) {
    const double side = 2 * k - 1;
    y = picture.BorderNear(440 + 2 * side, y);
    double farther = y;
    for (int x = 3; x <= 14; ++x) farther = picture.BorderNear(440 + x * side, farther);
    ends[k] = y - (farther - y) / 6;
    angles[k] = Degrees(std::atan((farther - y) / (12 * side)));
  }
  const std::pair found(std::abs(ends[1] - ends[0]), std::abs(angles[1] - angles[0]));
  BOOST_TEST_MESSAGE("a stripe jumps by " << found.first << " and turns by " << found.second);
  return found;
}

TopoDS_Wire SquareWire(double x, double y, double half) {
  return BRepBuilderAPI_MakePolygon({x - half, y - half, 0}, {x + half, y - half, 0},
                                    {x + half, y + half, 0}, {x - half, y + half, 0}, true);
}

/// A filleted box without the corners whose centres the test accepts.
template <class Test>
TopoDS_Shape BoxLacking(const Test& test) {
  const TopoDS_Shape box = FilletedBox();
  std::vector<TopoDS_Face> corners;
  for (const TopoDS_Face& face : FacesOf(box)) {
    const BRepAdaptor_Surface surface(face);
    if (surface.GetType() == GeomAbs_Sphere && test(surface.Sphere().Location()))
      corners.push_back(face);
  }
  return Without(box, corners);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(pictures)

BOOST_AUTO_TEST_CASE(StripesBreakAtG0KinkAtG1AndRunOnAtG2) {
  // Beyond the joint the surface falls away as x, as x², and as x³.
  BOOST_TEST(StripeAtJoint({0, -1, -2, -3}).first > 15);
  const auto [g1_jump, g1_turn] = StripeAtJoint({0, 0, -8, -24});
  BOOST_TEST(g1_jump < 1);
  BOOST_TEST(g1_turn > 20);
  const auto [g2_jump, g2_turn] = StripeAtJoint({0, 0, 0, -12});
  BOOST_TEST(g2_jump < 1);
  BOOST_TEST(g2_turn < 3);
}

BOOST_AUTO_TEST_CASE(TheLegendTellsTheMeanCurvature) {
  const auto wall = [](double x, double radius) {
    return BRepPrimAPI_MakeCylinder(gp_Ax2({x, -10, 0}, gp::DY(), gp::DX()), radius, 20).Face();
  };
  // From x = −10 to 85, which is 92% of the picture's width.
  const SvgPicture picture(
      MakeCompound({BRepPrimAPI_MakeSphere(10).Shape(), wall(25, 10), wall(50, 5).Reversed(),
                    BRepBuilderAPI_MakeFace(SquareWire(75, 0, 10)).Face()}),
      std::string("preview --shade curvature") + kFromAbove);
  for (const auto& [x, curvature] : {std::pair(0, 0.1), {25, 0.05}, {50, -0.1}, {75, 0.0}}) {
    for (const gp_XY& offset : {gp_XY(0, 0), gp_XY(30, 50), gp_XY(-35, -20)}) {
      const auto [read, step] = picture.Reading(gp_XY(440 + (x - 37.5) * 809.6 / 95, 300) + offset);
      BOOST_TEST(std::abs(read - curvature) < 1e-9, "at x = " << x << " it reads " << read);
      BOOST_TEST(step <= 0.0101);
    }
  }
}

BOOST_AUTO_TEST_CASE(ASphereOfAnySizeHasOneColour) {
  for (const double radius : {0.03, 40.0, 7000.0}) {
    const SvgPicture picture(BRepPrimAPI_MakeSphere(radius).Shape(), "preview --shade curvature");
    BOOST_TEST(picture.Colours() == 1);
    BOOST_TEST(std::abs(picture.Reading({440, 300}).first * radius - 1) < 0.01);
  }
}

BOOST_AUTO_TEST_CASE(TheColoursAreEvenToTheEye) {
  const std::vector<std::string> colours =
      SvgPicture(TorusFace(), "preview --shade curvature").LegendColours();
  BOOST_TEST_REQUIRE(colours.size() >= 12);
  // In CIELAB, which is not the space that they were made in.
  std::set<double> rises;
  std::set<double> steps;
  for (int k = 1; k < Size(colours); ++k) {
    const auto lab = [&](int i) {
      return Quantity_Color::Convert_LinearRGB_To_Lab(ColourOf(colours[i]).Rgb());
    };
    rises.insert((lab(k) - lab(k - 1)).x());
    steps.insert((lab(k) - lab(k - 1)).Modulus());
  }
  BOOST_TEST(*rises.begin() > *rises.rbegin() / 2);
  BOOST_TEST(*steps.begin() > *steps.rbegin() / 2);
}

BOOST_AUTO_TEST_CASE(HolesAreNumberedAsInfoNumbersThem) {
  BRepBuilderAPI_MakeFace plate(SquareWire(0, 0, 50));
  for (const gp_XYZ& at : {gp_XYZ(-25, 20, 9), {20, 25, 14}, {0, -30, 1}, {3, -30, 0.7}})
    plate.Add(TopoDS::Wire(SquareWire(at.X(), at.Y(), at.Z()).Reversed()));
  const SvgPicture picture(plate.Face(), std::string("preview") + kFromAbove);
  const auto holes = nlohmann::json::parse(picture.space.Run({"info", "a.brep", "--json"}).out);
  const std::vector<SvgPicture::Balloon> balloons = picture.Balloons();
  BOOST_TEST_REQUIRE(balloons.size() == 5);
  for (const SvgPicture::Balloon& balloon : balloons) {
    const nlohmann::json& hole = holes["holes"][balloon.number - 1];
    const gp_XY tip = (balloon.tip - gp_XY(440, 300)) / 5.52;
    const double reach = std::max(std::abs(tip.X() - hole["place"][0].get<double>()),
                                  std::abs(tip.Y() + hole["place"][1].get<double>()));
    BOOST_TEST(std::abs(reach - hole["size"].get<double>() / std::sqrt(8)) < 0.05);
    BOOST_TEST(balloon.style == "open");
    for (const SvgPicture::Balloon& other : balloons)
      BOOST_TEST((&other == &balloon || (other.centre - balloon.centre).Modulus() > 20));
  }
}

BOOST_AUTO_TEST_CASE(AHoleOutOfSightIsMarkedSo) {
  const SvgPicture picture(CornerlessBox(), std::string("preview --elevation 30"));
  int hidden = 0;
  for (const SvgPicture::Balloon& balloon : picture.Balloons())
    hidden += balloon.style == "open hidden" ? 1 : 0;
  BOOST_TEST(picture.Balloons().size() == 8);
  BOOST_TEST(hidden == 1);
}

BOOST_AUTO_TEST_CASE(CurvesAloneAreDrawn) {
  for (const std::string shade : {"plain", "zebra", "curvature"}) {
    const SvgPicture picture(SquareWire(0, 0, 10), "preview --shade " + shade);
    BOOST_TEST(Has(picture.svg, "0 faces, 4 free edges"));
    BOOST_TEST(picture.Balloons().size() == 1);
  }
}

BOOST_AUTO_TEST_CASE(AFillIsSetOffAndInView) {
  // From where the viewer usually stands, this corner is the hidden one.
  const TopoDS_Shape model =
      BoxLacking([](const gp_Pnt& at) { return at.X() < 50 && at.Y() > 40 && at.Z() < 30; });
  const SvgPicture picture(model, "fill");
  BOOST_TEST(Has(picture.svg, "1 hole filled<"));
  int amber = 0;
  int blue = 0;
  for (int k = 0; k < 22 * 15; ++k) {
    const std::string colour =
        picture.ColourAt({20 + k % 22 * 40.0, 20 + std::div(k, 22).quot * 40.0});
    (IsAmber(colour) ? amber : blue) += colour == "#ffffff" ? 0 : 1;
  }
  BOOST_TEST(amber > 20);
  BOOST_TEST(blue > amber);
  BOOST_TEST(picture.Balloons().at(0).style == "filled");
  BOOST_TEST(Has(SvgPicture(model, "fill --azimuth -55 --elevation 30").svg, "(1 not in view)"));
  BOOST_TEST(Has(SvgPicture(model, "fill --shade zebra").svg, "<path fill=\"#ffc45c\""));
  BOOST_TEST(Has(SvgPicture(model, "fill --shade curvature").svg, "<path class=\"new\""));
}

BOOST_AUTO_TEST_CASE(FillsOnAllSidesGetMoreViews) {
  const SvgPicture picture(CornerlessBox(), "fill");
  BOOST_TEST(Has(picture.svg, "8 holes filled<"));
  std::multiset<int> numbers;
  for (const SvgPicture::Balloon& balloon : picture.Balloons()) {
    BOOST_TEST(balloon.style == "filled");
    numbers.insert(balloon.number);
  }
  BOOST_TEST((numbers == std::multiset<int>{1, 2, 3, 4, 5, 6, 7, 8}));
}

BOOST_AUTO_TEST_CASE(AFailedFillLeavesTheEarlierPicture) {
  const SvgPicture picture(LidlessBox(), "preview");
  BOOST_TEST(picture.space.Shell("occ-spatch fill a.brep -o a.svg --continuity g1").code == 1);
  BOOST_TEST(picture.space.Read("a.svg") == picture.svg);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
