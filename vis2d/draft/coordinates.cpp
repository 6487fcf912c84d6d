#include "draft/coordinates.h"

#include <fmt/core.h>

#include <array>

#include "base/text.h"

namespace throng::draft {
namespace {

constexpr std::size_t none = std::string::npos;

bool binds_looser_than_a_sum(std::string_view expression) {
  int depth = 0;
  return std::ranges::any_of(expression, [&](char c) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    return depth == 0 && std::string_view("?<>=&|").find(c) != none;
  });
}

std::string shifted(std::string text, double now, double wanted) {
  if (text_of(now) == text_of(wanted) && !text.empty()) return text;
  const std::size_t start = text.find("${");
  if (start == none) return text_of(wanted);
  const bool negated = start == 1 && text[0] == '-';
  if ((start > 0 && !negated) || text.find('}') + 1 != text.size())
    throw InputError(in_quotes(text) + " is more than one expression; change it among the properties");
  text = trim(std::string_view(text).substr(start + 2, text.size() - start - 3));
  if (negated || binds_looser_than_a_sum(text)) text = fmt::format("{}({})", negated ? "-" : "", text);

  // A number that an earlier move added is taken up.
  double change = wanted - now;
  const std::size_t last = text.rfind(' ');
  if (last != none && last > 2 && text[last - 2] == ' ' &&
      std::string_view("+-").find(text[last - 1]) != none &&
      std::string_view("+-*/^(,").find(text[last - 3]) == none && to_number(text.substr(last))) {
    change += (text[last - 1] == '+' ? 1 : -1) * *to_number(text.substr(last));
    text.resize(last - 2);
  }
  if (text_of(change) != "0")
    text += fmt::format(" {} {}", change < 0 ? '-' : '+', text_of(std::abs(change)));
  return "${" + text + "}";
}

/// The attribute `points`, as it was written.
struct Corners {
  std::vector<std::array<std::string, 2>> words;
  std::array<std::string, 2> separators = {",", " "};  // after an x, and after a y

  Corners() = default;

  explicit Corners(std::string_view text) {
    const std::string_view parting = text.find(';') == none ? ", \t\n" : "; \t\n";
    for (std::size_t count = 0, at = text.find_first_not_of(parting); at != none; ++count) {
      std::size_t end = at;
      while (end < text.size() && parting.find(text[end]) == none)
        end = text.substr(end).starts_with("${") ? text.find('}', end) : end + 1;
      if (count % 2 == 0) words.emplace_back();
      words.back()[count % 2] = text.substr(at, end - at);
      at = text.find_first_not_of(parting, end);
      if (count < 2 && at != none) separators[count] = text.substr(end, at - end);
    }
    if (text.find(';') != none && (separators[0] + separators[1]).find(';') == none) separators[1] = "; ";
    words.erase(std::unique(words.begin(), words.end()), words.end());
    if (words.size() > 1 && words.front() == words.back()) words.pop_back();
  }

  std::string text() const {
    std::string all;
    for (const auto& [x, y] : words)
      all.append(all.empty() ? "" : separators[1]).append(x).append(separators[0]).append(y);
    return all;
  }
};

void set_corners(Element& element, const Polygon& now, const Polygon& wanted) {
  const std::string text = element.get("points");
  Corners corners(text);
  if (corners.words.size() != now.size()) {
    if (text.find("${") != none)
      throw InputError("these corners cannot be told apart; change them among the properties");
    corners.words.assign(now.size(), {});
  }
  Polygon before = now;
  const auto same = std::ranges::mismatch(now, wanted).in1 - now.begin();
  while (before.size() > wanted.size()) {
    before.erase(before.begin() + same);
    corners.words.erase(corners.words.begin() + same);
  }
  before.insert(before.begin() + same, wanted.size() - before.size(), Vec2{});
  corners.words.insert(corners.words.begin() + same, wanted.size() - corners.words.size(), {});
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    auto& [x, y] = corners.words[i];
    x = shifted(x, before[i].x, wanted[i].x);
    y = shifted(y, before[i].y, wanted[i].y);
  }
  element.set("points", corners.text());
}

void shift(Element& element, std::string_view x, std::string_view y, Vec2 now, Vec2 wanted) {
  draft::shift(element, x, now.x, wanted.x);
  draft::shift(element, y, now.y, wanted.y);
}

}  // namespace

std::string text_of(double number) {
  return fmt::format("{:.13g}", to_nine_decimals(number));
}

void shift(Element& element, std::string_view key, double now, double wanted) {
  if (text_of(now) != text_of(wanted)) element.set(key, shifted(element.get(key), now, wanted));
}

Element with_line(Element element, const Segment& line) {
  element.set("x1", text_of(line.from.x)).set("y1", text_of(line.from.y));
  element.set("x2", text_of(line.to.x)).set("y2", text_of(line.to.y));
  return element;
}

Element with_corners(Element element, const Polygon& corners) {
  set_corners(element, {}, corners);
  return element;
}

void set_points(Element& element, const Shape& shape, const Polygon& points, const Draft& draft) {
  const Polygon& now = shape.points;
  switch (shape.form) {
    case Shape::Form::Line:
      shift(element, "x1", "y1", now[0], points[0]);
      return shift(element, "x2", "y2", now[1], points[1]);
    case Shape::Form::Ring:
      return set_corners(element, now, points);
    case Shape::Form::Disc:
      shift(element, "x", "y", now[0], points[0]);
      return shift(element, "r", distance(now[0], now[1]), distance(points[0], points[1]));
    case Shape::Form::Box: {
      const double share = equal_ignoring_case(draft.root().get("spread"), "half") ? 0.5 : 1;
      shift(element, "x", "y", bounds_of(now).centre(), bounds_of(points).centre());
      return shift(element, "dx", "dy", share * bounds_of(now).size(), share * bounds_of(points).size());
    }
    case Shape::Form::Spot:
      return;
  }
}

// All digits are kept, since far from the origin a rounded rise would be a step of metres.
void set_slope(Element& surface, const Polygon& outline, Vec2 uphill, Range heights) {
  const auto [foot, head] =
      std::ranges::minmax(outline, {}, [&](Vec2 corner) { return dot(corner, uphill); });
  const double run = dot(head - foot, uphill);
  const Vec2 rise = run > 0 ? (heights.max - heights.min) / run * uphill : Vec2{};
  const auto exactly = [](double number) { return std::abs(number) < 1e-14 ? "" : format_number(number); };
  surface.set("z", text_of(heights.min - dot(rise, foot)))
      .set("rise_x", exactly(rise.x))
      .set("rise_y", exactly(rise.y));
}

}  // namespace throng::draft
