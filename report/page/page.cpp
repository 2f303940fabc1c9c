#include "report/page/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/io/embedded.hpp"
#include "common/io/files.hpp"
#include "report/page/encoding.hpp"

namespace hlbm {

EmbeddedFiles page_files();

namespace report::page {
namespace {

constexpr std::size_t sections_for_contents = 4;

std::string element(std::string_view tag, std::string_view text) {
  return fmt::format("<{0}>{1}</{0}>\n", tag, escape_html(text));
}

std::string table_row(std::string_view cell_tag, const std::vector<std::string>& cells) {
  std::string html = "<tr>";
  for (const std::string& cell : cells) html += element(cell_tag, cell);
  return html + "</tr>\n";
}

std::string contents(const std::vector<std::string>& sections) {
  if (sections.size() < sections_for_contents) return {};
  std::string html = "<nav>\n";
  for (std::size_t n = 0; n < sections.size(); ++n) {
    html += fmt::format("<a href=\"#section-{}\">{}</a>\n", n + 1, escape_html(sections[n]));
  }
  return html + "</nav>\n";
}

std::string_view asset(std::string_view name) { return embedded_content(page_files(), name); }

void append_scripts(std::string& html, const std::vector<Figure>& figures) {
  html += "<noscript>The figures need JavaScript.</noscript>\n";
  html += "<script type=\"application/json\" id=\"figures\">";
  html += figures_json(figures);
  html += "</script>\n<!-- plotly.js, gzipped. Copyright Plotly, Inc.; MIT licence. -->\n";
  html += "<script type=\"application/gzip\" id=\"plotly\">";
  append_base64(html, asset("plotly.js.gz"));
  html += fmt::format("</script>\n<script>\n{}\n{}\n{}</script>\n", asset("figures.js"),
                      asset("saving.js"), asset("page.js"));
}

}  // namespace

Page::Page(std::string title, std::string subtitle)
    : title_(std::move(title)), subtitle_(std::move(subtitle)) {}

void Page::heading(std::string_view text) {
  sections_.emplace_back(text);
  body_ += fmt::format("<h2 id=\"section-{}\">{}</h2>\n", sections_.size(), escape_html(text));
}

void Page::subheading(std::string_view text) { body_ += element("h3", text); }

void Page::paragraph(std::string_view text) { body_ += element("p", text); }

void Page::list(const std::vector<std::string>& items) {
  if (items.empty()) return;
  body_ += "<ul>\n";
  for (const std::string& item : items) body_ += element("li", item);
  body_ += "</ul>\n";
}

void Page::verdict(Tone tone, std::string_view headline,
                   const std::vector<std::string>& sentences) {
  constexpr std::array names{"good", "neutral", "warning", "bad"};
  body_ += fmt::format("<div class=\"verdict {}\">\n", names[static_cast<std::size_t>(tone)]);
  body_ += element("strong", headline);
  list(sentences);
  body_ += "</div>\n";
}

void Page::table(const Table& table) {
  body_ += "<div class=\"table\"><table>\n";
  if (!table.header.empty()) body_ += "<thead>" + table_row("th", table.header) + "</thead>\n";
  body_ += "<tbody>\n";
  for (const auto& row : table.rows) body_ += table_row("td", row);
  body_ += "</tbody></table></div>\n";
  if (!table.caption.empty()) {
    body_ += fmt::format("<p class=\"caption\">{}</p>\n", escape_html(table.caption));
  }
}

void Page::code(std::string_view text, std::string_view summary) {
  const std::string block = element("pre", text);
  body_ +=
      summary.empty() ? block : "<details>" + element("summary", summary) + block + "</details>\n";
}

void Page::figures(std::vector<Figure> figures, std::string_view caption, int columns) {
  if (figures.empty()) return;
  const int count = static_cast<int>(figures.size());
  if (columns <= 0) columns = count == 4 ? 2 : std::min(count, 3);
  std::vector<Slide> one;
  one.push_back({"", std::move(figures)});
  slides(std::move(one), caption, columns);
}

void Page::slides(std::vector<Slide> slides, std::string_view caption, int columns) {
  if (slides.empty()) return;
  body_ += "<figure>";
  if (slides.size() > 1) {
    body_ +=
        fmt::format(R"(<label class="slider"><input type="range" min="0" max="{0}" value="{0}">)",
                    slides.size() - 1);
    for (const Slide& slide : slides) {
      body_ += fmt::format("<span{}>{}</span>", &slide == &slides.back() ? "" : " hidden",
                           escape_html(slide.label));
    }
    body_ += "</label>\n";
  }
  for (Slide& slide : slides) {
    for (Figure& figure : slide.figures) {
      if (!slide.label.empty()) std::visit([&](auto& shown) { shown.when = slide.label; }, figure);
      if (Map* map = std::get_if<Map>(&figure)) {
        map->colours.range = colour_range(*map);
        *map = reduced(*map, largest_map_side);  // A page never holds a large grid.
      }
      figures_.push_back(std::move(figure));
    }
  }
  body_ += fmt::format("<div class=\"panels\" style=\"--columns: {}\">\n", columns);
  for (std::size_t n = figures_.size() - slides.back().figures.size(); n < figures_.size(); ++n) {
    body_ += fmt::format("<div class=\"panel\" data-figure=\"{}\"></div>\n", n);
  }
  body_ += "</div>\n";
  if (!caption.empty()) body_ += element("figcaption", caption);
  body_ += "</figure>\n";
}

std::string Page::html() const {
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<link rel=\"icon\" href=\"data:,\">\n{}<style>\n{}</style>\n</head>\n"
      "<body>\n<header>\n{}{}{}</header>\n<main>\n{}</main>\n",
      element("title", title_), asset("page.css"), element("h1", title_),
      subtitle_.empty() ? "" : element("p", subtitle_), contents(sections_), body_);
  if (!figures_.empty()) append_scripts(html, figures_);
  html += "</body>\n</html>\n";
  return html;
}

void Page::save(const std::filesystem::path& file) const { write_atomically(file, html()); }

}  // namespace report::page
}  // namespace hlbm
