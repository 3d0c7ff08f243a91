#include "occ_spatch/formats/obj_looks.hpp"

#include <algorithm>
#include <map>
#include <string_view>

#include "occ_spatch/files/file_kind.hpp"

namespace occ_spatch {
namespace {

using Materials = std::map<std::string, std::optional<RgbColour>>;
using SectionName = std::string ObjSection::*;

/// `Kd r g b`, or `Kd grey`. Spectra and CIE values give none.
std::optional<RgbColour> DiffuseColour(const std::vector<std::string_view>& cells) {
  if (Size(cells) != 2 && Size(cells) != 4) return std::nullopt;
  RgbColour colour{};
  for (int k = 0; k < 3; ++k) {
    const std::optional<double> value = ParseNumber(cells[Size(cells) == 2 ? 1 : k + 1]);
    if (!value || !(*value >= 0)) return std::nullopt;
    colour[k] = std::min(*value, 1.0);
  }
  return colour;
}

void ReadMtl(const std::filesystem::path& path, Materials& materials) {
  std::ifstream in = OpenInput(path);
  LineReader lines(in);
  std::vector<std::string_view> cells;
  std::optional<RgbColour>* current = nullptr;
  for (std::string line; lines.Next(line);) {
    const std::string_view content = Content(line);
    if (content.empty()) continue;
    SplitCells(content, cells);
    const std::string keyword = Lower(cells[0].substr(0, cells[0].find_first_of(" ,")));
    if (keyword == "newmtl") current = &materials[AfterKeyword(content)];
    if (keyword == "kd" && current != nullptr) *current = DiffuseColour(cells);
  }
}

/// A statement lists several files, or one with spaces in its name. A path of the exporter's
/// machine is tried by its last part.
std::vector<std::filesystem::path> LibraryFiles(std::string names,
                                                const std::filesystem::path& folder) {
  std::replace(names.begin(), names.end(), '\\', '/');
  std::vector<std::filesystem::path> files;
  const auto add = [&](const std::string& name) {
    const std::filesystem::path given = std::filesystem::u8path(name);
    for (const std::filesystem::path& path : {folder / given, folder / given.filename()}) {
      if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) continue;
      files.push_back(path);
      return true;
    }
    return false;
  };
  if (add(names)) return files;
  std::istringstream words(names);
  for (std::string word; words >> word;) add(word);
  return files;
}

Materials ReadMaterials(ObjContents& contents, const std::filesystem::path& folder) {
  Materials materials;
  const auto has_material = [](const ObjSection& section) { return !section.material.empty(); };
  if (std::none_of(contents.sections.begin(), contents.sections.end(), has_material)) return {};
  for (const auto& [names, line] : contents.libraries) {
    try {
      const std::vector<std::filesystem::path> files = LibraryFiles(names, folder);
      if (files.empty()) throw Error("there is no such file");
      for (const std::filesystem::path& file : files) ReadMtl(file, materials);
    } catch (const Error& error) {
      contents.notes.emplace(Text("no colours are read from ", Quoted(names), ": ", error.what()),
                             line);
    }
  }
  return materials;
}

/// For each face, the number of its name, by first appearance.
std::vector<int> NumberedBy(const ObjContents& contents, SectionName name) {
  std::map<std::string, int> numbers;
  std::vector<int> of_section(contents.sections.size(), -1);
  std::vector<int> of_face = contents.SectionsOfFaces();
  for (int& entry : of_face) {
    int& number = of_section[entry];
    if (number < 0)
      number = numbers.emplace(contents.sections[entry].*name, Size(numbers)).first->second;
    entry = number;
  }
  return of_face;
}

SectionName NameOfBodies(const ObjContents& contents) {
  for (const SectionName name : {&ObjSection::object, &ObjSection::group}) {
    for (const ObjSection& section : contents.sections) {
      if (!(section.*name).empty()) return name;
    }
  }
  return &ObjSection::material;
}

}  // namespace

ObjLooks LooksOf(ObjContents& contents, const std::optional<std::filesystem::path>& folder) {
  Materials materials = folder ? ReadMaterials(contents, *folder) : Materials();
  const SectionName name = NameOfBodies(contents);
  ObjLooks result{{}, NumberedBy(contents, name)};
  const std::vector<int> sections = contents.SectionsOfFaces();
  std::vector<std::map<std::optional<RgbColour>, int>> counts;
  for (int f = 0; f < Size(sections); ++f) {
    const ObjSection& section = contents.sections[sections[f]];
    const int body = result.of_face[f];
    if (body == Size(result.looks)) {
      result.looks.push_back({name == &ObjSection::material ? "" : section.*name, {}});
      counts.emplace_back();
    }
    const std::optional<RgbColour>& colour = materials[section.material];
    std::optional<RgbColour>& commonest = result.looks[body].colour;
    const int count = ++counts[body][colour];
    if (count > counts[body][commonest]) commonest = colour;
  }
  for (int f = 0; f < Size(sections); ++f) {
    const ObjSection& section = contents.sections[sections[f]];
    const std::optional<RgbColour>& colour = materials[section.material];
    if (colour && colour != result.looks[result.of_face[f]].colour) {
      contents.notes.emplace("a body of several materials takes the colour of most of its faces",
                             section.line);
    }
  }
  return result;
}

std::vector<int> ObjectsOfFaces(const ObjContents& contents) {
  return NumberedBy(contents, &ObjSection::object);
}

}  // namespace occ_spatch
