#include "tests/support/step_files.hpp"

#include <algorithm>
#include <array>
#include <iomanip>
#include <map>
#include <sstream>

namespace occ_spatch::test {
namespace {

class StepLines {
 public:
  template <class... Parts>
  std::string Put(int id, const Parts&... parts) {
    text_ << '#' << id << " = " << std::fixed << std::setprecision(6);
    (text_ << ... << parts) << ";\n";
    return '#' + std::to_string(id);
  }
  template <class... Parts>
  std::string Add(const Parts&... parts) {
    return Put(next_++, parts...);
  }
  std::string Triple(const char* type, const std::array<double, 3>& xyz) {
    return Add(type, "('',(", xyz[0], ',', xyz[1], ',', xyz[2], "))");
  }

  /// #1 to #19 but for #10.
  void Product(const std::string& number, const std::string& unit) {
    Put(1, "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#2)");
    Put(2, "APPLICATION_CONTEXT('mechanical design')");
    Put(3, "SHAPE_DEFINITION_REPRESENTATION(#4,#10)");
    Put(4, "PRODUCT_DEFINITION_SHAPE('','',#5)");
    Put(5, "PRODUCT_DEFINITION('design','',#6,#9)");
    Put(6, "PRODUCT_DEFINITION_FORMATION('','',#7)");
    Put(7, "PRODUCT('", number, "','", number, "','',(#8))");
    Put(8, "PRODUCT_CONTEXT('',#2,'mechanical')");
    Put(9, "PRODUCT_DEFINITION_CONTEXT('part definition',#2,'design')");
    Put(11, "AXIS2_PLACEMENT_3D('',#12,#13,#14)");
    Put(12, "CARTESIAN_POINT('',(0.,0.,0.))");
    Put(13, "DIRECTION('',(0.,0.,1.))");
    Put(14, "DIRECTION('',(1.,0.,0.))");
    Put(15,
        "( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#16,#17,#18)) "
        "REPRESENTATION_CONTEXT('','') )");
    Put(16, unit);
    Put(17, "( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )");
    Put(18, "( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )");
    Put(19, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#7))");
  }

  std::string File(const std::string& schema, const std::string& more) const {
    return "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
           "FILE_NAME('a','2020-01-01T00:00:00',('author'),('firm'),'','','');\nFILE_SCHEMA(('" +
           schema + "'));\nENDSEC;\nDATA;\n" + text_.str() + more + "ENDSEC;\nEND-ISO-10303-21;\n";
  }

 private:
  std::ostringstream text_;
  int next_ = 200;
};

}  // namespace

std::string OpenBoxStep::Text() const {
  StepLines lines;
  lines.Product(number, unit);
  // The bits of a corner's number are its x, y and z.
  const auto corner = [&](int c) {
    return std::array{2 * size * (c & 1), 3 * size * (c >> 1 & 1), size * (c >> 2)};
  };
  const auto towards = [&](int a, int b) {
    return lines.Triple("DIRECTION",
                        {1.0 * ((b & 1) - (a & 1)), 1.0 * ((b >> 1 & 1) - (a >> 1 & 1)),
                         1.0 * ((b >> 2) - (a >> 2))});
  };
  std::array<std::string, 8> points;
  std::array<std::string, 8> vertices;
  for (int c = 0; c < 8; ++c) {
    points[c] = lines.Triple("CARTESIAN_POINT", corner(c));
    vertices[c] = lines.Add("VERTEX_POINT('',", points[c], ')');
  }
  std::map<std::pair<int, int>, std::string> edges;
  const auto coedge = [&](int from, int to) {
    const auto [a, b] = std::minmax(from, to);
    std::string& edge = edges[{a, b}];
    if (edge.empty()) {
      const std::string line = lines.Add("LINE('',", points[a], ',',
                                         lines.Add("VECTOR('',", towards(a, b), ",1.)"), ')');
      edge = lines.Add("EDGE_CURVE('',", vertices[a], ',', vertices[b], ',', line, ",.T.)");
    }
    return lines.Add("ORIENTED_EDGE('',*,*,", edge, from < to ? ",.T.)" : ",.F.)");
  };
  // Four corners, counter-clockwise from outside, and the one behind the first.
  constexpr std::array<std::array<int, 5>, 5> kFaces{
      {{0, 2, 3, 1, 4}, {0, 1, 5, 4, 2}, {1, 3, 7, 5, 0}, {3, 2, 6, 7, 1}, {2, 0, 4, 6, 3}}};
  std::string faces;
  int id = 100;
  for (const std::array<int, 5>& face : kFaces) {
    std::string loop;
    for (int k = 0; k < 4; ++k) loop += (k > 0 ? "," : "") + coedge(face[k], face[(k + 1) % 4]);
    const std::string bound =
        lines.Add("FACE_OUTER_BOUND('',", lines.Add("EDGE_LOOP('',(", loop, "))"), ",.T.)");
    const std::string normal = towards(face[4], face[0]);
    const std::string frame = lines.Add("AXIS2_PLACEMENT_3D('',", points[face[0]], ',', normal, ',',
                                        towards(face[0], face[1]), ')');
    const std::string plane = lines.Put(id + 1, "PLANE('',", frame, ')');
    faces += (faces.empty() ? "" : ",") +
             lines.Put(id, "ADVANCED_FACE('',(", bound, "),", plane, ",.T.)");
    id += 2;
  }
  const std::string shell = lines.Add("OPEN_SHELL('',(", faces, "))");
  lines.Put(10, "MANIFOLD_SURFACE_SHAPE_REPRESENTATION('',(#11,",
            lines.Add("SHELL_BASED_SURFACE_MODEL('',(", shell, "))"), "),#15)");
  return lines.File(schema, more);
}

std::string StepOfPartFiles(const std::string& twice, const std::string& once,
                            const std::string& format) {
  const OpenBoxStep plain;
  StepLines lines;
  lines.Product("A-1", plain.unit);
  std::string frames = "#11";
  double x = 0;
  for (const auto& [file, count] : {std::pair(twice, 2), {once, 1}}) {
    const std::string product = lines.Add("PRODUCT('','','',(#8))");
    const std::string part =
        lines.Add("PRODUCT_DEFINITION('design','',",
                  lines.Add("PRODUCT_DEFINITION_FORMATION('','',", product, ')'), ",#9)");
    const std::string shape = lines.Add("SHAPE_REPRESENTATION('',(#11),#15)");
    lines.Add("SHAPE_DEFINITION_REPRESENTATION(",
              lines.Add("PRODUCT_DEFINITION_SHAPE('','',", part, ')'), ',', shape, ')');
    const std::string document =
        lines.Add("DOCUMENT_FILE('", file, "','',$,", lines.Add("DOCUMENT_TYPE('')"), ",'',$)");
    lines.Add("APPLIED_DOCUMENT_REFERENCE(", document, ",'',(", part, "))");
    const std::string item =
        lines.Add("DESCRIPTIVE_REPRESENTATION_ITEM('data format','", format, "')");
    const std::string values = lines.Add("REPRESENTATION('document format',(", item, "),#15)");
    lines.Add("PROPERTY_DEFINITION_REPRESENTATION(",
              lines.Add("PROPERTY_DEFINITION('document property','',", document, ')'), ',', values,
              ')');
    for (int k = 0; k < count; ++k, x += 100) {
      const std::string frame = lines.Add("AXIS2_PLACEMENT_3D('',",
                                          lines.Triple("CARTESIAN_POINT", {x, 0, 0}), ",#13,#14)");
      frames += ',' + frame;
      const std::string move = lines.Add("ITEM_DEFINED_TRANSFORMATION('','',#11,", frame, ')');
      const std::string link = lines.Add("( REPRESENTATION_RELATIONSHIP('','',", shape,
                                         ",#10) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(",
                                         move, ") SHAPE_REPRESENTATION_RELATIONSHIP() )");
      const std::string usage = lines.Add("NEXT_ASSEMBLY_USAGE_OCCURRENCE('", k, "','at ",
                                          static_cast<int>(x), "','',#5,", part, ",$)");
      lines.Add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(", link, ',',
                lines.Add("PRODUCT_DEFINITION_SHAPE('','',", usage, ')'), ')');
    }
  }
  lines.Put(10, "SHAPE_REPRESENTATION('',(", frames, "),#15)");
  return lines.File(plain.schema, "");
}

}  // namespace occ_spatch::test
