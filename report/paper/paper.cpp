#include "report/paper/paper.hpp"

#include <fmt/format.h>

#include <chrono>
#include <nlohmann/json.hpp>

#include "common/io/files.hpp"
#include "common/io/text.hpp"
#include "report/paper/sheet.hpp"
#include "report/words/text.hpp"

namespace hlbm::report::reproduce {
namespace {

Json figure_json(const PaperFigure& figure) {
  Json json{{"figure", figure.label()}, {"title", figure.title}, {"files", Json::array()}};
  for (const EmbeddedFile& file : figure.files()) json["files"].push_back(file.name);
  return json;
}

page::Page start_page(bool quick, const std::vector<std::string>& overrides) {
  page::Page page("A linear stability analysis of compressible hybrid lattice Boltzmann methods",
                  "The figures of Renard, Wissocq, Boussuge and Sagaut (2021), doi "
                  "10.1016/j.jcp.2021.110649, computed by hlbm");
  page.paragraph(
      "Each figure has the paper's number. Above it stands what the paper reads from it, in our "
      "words, and below it what this computation gives. Its case files are in the folder cases/ "
      "beside this page.");
  if (quick)
    page.paragraph(
        "With --quick, the stability studies and the maps are coarser than the paper's.");
  if (!overrides.empty())
    page.verdict(page::Tone::warning, "Every case is changed by --set", overrides);
  return page;
}

void draw(Sheet& sheet, const std::filesystem::path& folder) {
  const PaperFigure& figure = sheet.figure;
  sheet.page.heading(fmt::format("Figure {}. {}", figure.label(), figure.title));
  sheet.page.paragraph(fmt::format("The paper: {}", figure.claim));
  figure.draw(sheet);
  sheet.page.verdict(page::Tone::neutral, "Computed here", sheet.sentences);
  for (const EmbeddedFile& file : figure.files()) {
    sheet.page.code(file.content, file.name);
    write_atomically(folder / "cases" / file.name, file.content);
  }
}

}  // namespace

std::string list_figures(const std::vector<PaperFigure>& figures, bool json) {
  Json entries = Json::array();
  std::vector<std::vector<std::string>> rows;
  for (const PaperFigure& figure : figures) {
    entries.push_back(figure_json(figure));
    rows.push_back({figure.label(), std::string(figure.title)});
  }
  return json ? json_text({{"figures", entries}}) : text_table(rows);
}

std::string write_figures(const std::vector<PaperFigure>& figures, const Request& request,
                          const Monitor& monitor) {
  page::Page page = start_page(request.quick, request.overrides);
  std::vector<Sheet> sheets;
  for (const PaperFigure& figure : figures) {
    sheets.push_back({figure, page, request.overrides, request.quick, monitor});
    sheets.back().validate();
  }

  const std::filesystem::path& folder = request.folder;
  const std::filesystem::path file = folder / "figures.html";
  const FolderLock lock(folder);
  std::filesystem::create_directories(folder / "cases");
  Json result{{"page", file.string()}, {"quick", request.quick}};
  for (Sheet& sheet : sheets) {
    const auto start = std::chrono::steady_clock::now();
    draw(sheet, folder);
    page.save(file);  // An interruption keeps the figures that are done.
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    monitor.note(fmt::format("Figure {}, {}: {}", sheet.figure.label(), sheet.figure.title,
                             format_duration(time.count())));
    result["figures"].emplace_back(figure_json(sheet.figure))["findings"] = sheet.sentences;
  }
  return request.json ? json_text(result) : fmt::format("Wrote {}\n", file.string());
}

}  // namespace hlbm::report::reproduce
