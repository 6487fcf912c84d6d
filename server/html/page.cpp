#include "html/page.h"

#include <fmt/core.h>

#include "base/xml.h"

namespace throng::html {
namespace {

constexpr std::string_view picture_style = R"(
:root { color-scheme: light dark; --back: #f6f7f9; --card: #fff; --text: #1c232e; --faint: #5d6b7e; --line: #dfe4ea;
        --score: #0072b2; --mean: #d98200; --bad: #d1342b; --door: #009e73; --pink: #cc79a7; --sky: #56b4e9; }
@media (prefers-color-scheme: dark) {
  :root { --back: #12161d; --card: #1b212b; --text: #e8ecf1; --faint: #8e9aab; --line: #2e3846; --score: #56b4e9;
          --sky: #a99bf0; }
}
svg { font: 12px system-ui, sans-serif; } svg path { fill: none; stroke-linecap: round; }
text { fill: var(--faint); text-anchor: middle; } .end { text-anchor: end; } .title { fill: var(--text); font-size: 13px; }
.grid { stroke: var(--line); } .score { stroke: var(--score); stroke-width: 6; opacity: .7; } .many { stroke-width: 3.5; }
.outlier { stroke: var(--score); } .failure { stroke: var(--bad); stroke-width: 1.5; }
.line { stroke: var(--mean); stroke-width: 2.5; }
svg .floor { fill: var(--line); fill-rule: evenodd; } .wall { stroke: var(--text); stroke-width: 2; }
svg .door { stroke: var(--door); stroke-width: 4; stroke-linecap: butt; }
.start { text-anchor: start; } .curve { stroke-width: 2; stroke-linejoin: round; } .dots { stroke-width: 7; }
.cloud { stroke-width: 3; opacity: .55; } .bars { stroke-width: 1.2; } svg .band { fill: var(--door); opacity: .16; }
.c0 { stroke: var(--score); } .c1 { stroke: var(--mean); } .c2 { stroke: var(--door); } .c3 { stroke: var(--pink); }
.c4 { stroke: var(--sky); } .c5 { stroke: var(--bad); } .c6 { stroke: var(--faint); } .c7 { stroke: var(--text); }
.gauge { stroke: var(--bad); stroke-width: 1.5; stroke-dasharray: 5 3; } .squares { shape-rendering: crispEdges; }
)";

constexpr std::string_view page_style = R"(
body { font: 15px/1.5 system-ui, sans-serif; color: var(--text); background: var(--back); max-width: 1000px;
       margin: 0 auto; padding: 24px 16px 48px; overflow-wrap: anywhere; }
h1 { margin: 0; } h2 { font-size: 18px; margin: 32px 0 4px; } p { margin: 0 0 10px; color: var(--faint); }
.card, figure { background: var(--card); border: 1px solid var(--line); border-radius: 8px; margin: 0; padding: 10px; }
.pair { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 400px), 1fr)); gap: 12px; }
.card + .pair, .card + .card, figure + .pair { margin-top: 12px; } .pair > .card { margin: 0; }
.best { padding: 18px 22px; } .best dd { font-size: 20px; font-weight: 600; } .best p { color: var(--text); }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: 2px 18px; margin: 0 0 10px; align-items: baseline; }
dt { color: var(--faint); } dd { margin: 0; }
svg { display: block; width: 100%; }
.rows { max-height: 480px; overflow: auto; padding-top: 0; }
table { border-collapse: collapse; width: 100%; font-size: 13px; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { text-align: right; padding: 4px 7px; border-bottom: 1px solid var(--line); }
td { white-space: nowrap; } .notes :is(th, td) { text-align: left; white-space: normal; }
th { position: sticky; top: 0; background: var(--card); cursor: pointer; padding-top: 10px; }
th[aria-sort=ascending]::after { content: " ▲"; } th[aria-sort=descending]::after { content: " ▼"; }
)";

constexpr std::string_view sorting = R"(
for (const heading of document.querySelectorAll("th")) heading.onclick = () => {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  const body = heading.closest("table").tBodies[0];
  const text = row => row.cells[heading.cellIndex].textContent;
  body.append(...[...body.rows].sort((a, b) => (text(a) === "-") - (text(b) === "-") ||
      sign * (parseFloat(text(a)) - parseFloat(text(b)) || text(a).localeCompare(text(b), "en", {numeric: true}))));
};
)";

}  // namespace

std::string element(std::string_view tag, std::string_view text) {
  return fmt::format("<{0}>{1}</{0}>", tag, escape_xml(text));
}

std::string term(std::string_view name, std::string_view meaning) {
  return meaning.empty() ? "" : element("dt", name) + element("dd", meaning) + "\n";
}

std::string table(const Table& rows, std::string_view kind) {
  std::string text = fmt::format("<div class=\"card rows {}\"><table><thead>", kind);
  for (const auto& row : rows) {
    const bool heading = &row == &rows.front();
    text += "<tr>";
    for (const std::string& cell : row) text += element(heading ? "th" : "td", cell);
    text += heading ? "</tr></thead><tbody>\n" : "</tr>\n";
  }
  return text + "</tbody></table></div>\n";
}

std::string warnings(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += element("p", line);
  return text.empty() ? "" : element("h2", "Warnings") + "<div class=\"card\">" + text + "</div>\n";
}

std::string figures(const std::vector<std::string>& pictures) {
  std::string text = "<div class=\"pair\">\n";
  for (const std::string& svg : pictures) text += fmt::format("<figure>{}</figure>\n", svg);
  return text + "</div>\n";
}

std::string standalone(std::string_view svg) {
  const std::size_t start = std::string_view("<svg").size();
  const std::size_t inside = svg.find('>') + 1;
  return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg"{}<style>{}</style>)"
                     R"svg(<rect width="100%" height="100%" style="fill: var(--card)"/>{})svg",
                     svg.substr(start, inside - start), picture_style, svg.substr(inside));
}

Page::Page(const std::string& path, std::string_view title) : file_(path) {
  write(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
  write(fmt::format("{}\n<style>{}{}</style></head><body>\n{}", element("title", title), picture_style,
                    page_style, element("h1", title)));
}

void Page::commit() {
  write(fmt::format("<script>{}</script></body></html>\n", sorting));
  file_.commit();
}

}  // namespace throng::html
