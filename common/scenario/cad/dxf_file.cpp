#include "scenario/cad/dxf_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/number.h"
#include "base/text.h"

namespace throng::cad {
namespace {

constexpr int comment = 999;
constexpr std::size_t most_entities = 5'000'000;

bool is_binary(std::string_view text) {
  return text.starts_with("AutoCAD Binary DXF");
}

bool is_dwg(std::string_view text) {
  return text.starts_with("AC10") && text.size() > 6 && text[6] == '\0';
}

class PairReader {
 public:
  PairReader(std::string_view text, LineNumber lines_before, const std::string& path)
      : rest_(text), line_(lines_before), path_(path) {}

  std::string_view rest() const { return rest_; }
  LineNumber line() const { return line_; }

  std::optional<Pair> next() {
    while (!rest_.empty()) {
      const std::string_view word = next_line();
      if (word.empty()) continue;
      int code = 0;
      if (std::from_chars(word.begin(), word.end(), code).ptr != word.end()) {
        throw_at(path_, line_,
                 fmt::format("the file is damaged: a group code belongs here, and not {}", in_quotes(word)));
      }
      const std::string_view value = next_line();
      if (code != comment) return Pair{code, value, line_};
    }
    return std::nullopt;
  }

 private:
  std::string_view next_line() {
    const std::string_view text = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(rest_.size(), text.size() + 1));
    ++line_;
    return trim(text);
  }

  std::string_view rest_;
  LineNumber line_;
  const std::string& path_;
};

// Before AutoCAD 2007, a letter outside the code page is written as \U+00F6.
std::string unescaped(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    unsigned point = 0;
    if (text.size() < 7 || !text.starts_with("\\U+") ||
        std::from_chars(&text[3], &text[3] + 4, point, 16).ptr != &text[3] + 4 || point < 0x80 ||
        point >> 11 == 0x1B) {
      plain += text.front();
      text.remove_prefix(1);
      continue;
    }
    if (point >= 0x800) plain += static_cast<char>(0xE0 | point >> 12);
    plain += static_cast<char>(point >= 0x800 ? 0x80 | (point >> 6 & 0x3F) : 0xC0 | point >> 6);
    plain += static_cast<char>(0x80 | (point & 0x3F));
    text.remove_prefix(7);
  }
  return plain;
}

/// Puts each entity where it belongs in the file.
class Sections {
 public:
  explicit Sections(DxfFile& file) : file_(file) {}

  bool whole() const { return section_.empty() && has_entities_; }

  void take(const Entity& entity) {
    const auto is = [&](std::string_view type) { return equal_ignoring_case(entity.type, type); };
    if (is("SECTION")) return begin(Fields(entity, file_.path));
    if (is("ENDSEC")) return section_.clear();
    if (section_ == "tables" && is("LAYER")) return take_layer(Fields(entity, file_.path));
    if (section_ != "entities" && section_ != "blocks") return;
    if (++count_ > most_entities) {
      throw_at(file_.path, entity.line,
               fmt::format("there are more entities than the limit of {}", most_entities));
    }
    if (section_ == "entities") {
      file_.entities.push_back(entity);
    } else if (is("BLOCK")) {
      block_ = &(file_.blocks[lower_case(Fields(entity, file_.path).name(2))] = {entity});
    } else if (is("ENDBLK")) {
      block_ = nullptr;
    } else if (block_) {
      block_->entities.push_back(entity);
    }
  }

 private:
  void begin(const Fields& fields) {
    section_ = lower_case(fields.name(2));
    has_entities_ = has_entities_ || section_ == "entities";
    const std::vector<Pair>& pairs = fields.pairs();
    for (std::size_t i = 0; i + 1 < pairs.size(); ++i) {
      if (pairs[i].code == 9 && equal_ignoring_case(pairs[i].value, "$INSUNITS"))
        file_.unit_code = static_cast<int>(std::clamp(fields.number(pairs[i + 1]), 0.0, 100.0));
    }
  }

  void take_layer(const Fields& fields) {
    const bool frozen = (fields.integer(70) & 1) != 0;
    const bool off = fields.integer(62) < 0;
    if (frozen || off) file_.hidden_layers.insert(lower_case(fields.name(2)));
  }

  DxfFile& file_;
  std::string section_;
  DxfFile::Block* block_ = nullptr;
  std::size_t count_ = 0;
  bool has_entities_ = false;
};

}  // namespace

Fields::Fields(const Entity& entity, const std::string& path) : path_(path) {
  PairReader reader(entity.text, entity.line, path);
  while (const std::optional<Pair> pair = reader.next()) pairs_.push_back(*pair);
}

const Pair* Fields::find(int code) const {
  const auto found = std::ranges::find(pairs_, code, &Pair::code);
  return found == pairs_.end() ? nullptr : &*found;
}

// No program groups thousands here, so a comma is always decimal.
double Fields::number(const Pair& pair) const {
  std::string text(pair.value);
  std::ranges::replace(text, ',', '.');
  if (const std::optional<double> value = to_number(text)) return *value;
  throw_at(path_, pair.line, fmt::format("the file is damaged: {} is no number", in_quotes(pair.value)));
}

double Fields::number(int code, double fallback) const {
  const Pair* pair = find(code);
  return pair ? number(*pair) : fallback;
}

int Fields::integer(int code, int fallback) const {
  return static_cast<int>(std::clamp(number(code, fallback), -1e9, 1e9));
}

std::string Fields::name(int code) const {
  const Pair* pair = find(code);
  return pair ? unescaped(pair->value) : "";
}

DxfFile::DxfFile(std::string_view text, std::string file) : path(std::move(file)) {
  if (is_binary(text) || is_dwg(text)) {
    throw_at(path, 0,
             fmt::format("this is {}; save the plan as ASCII DXF in a CAD program",
                         is_dwg(text) ? "a DWG file" : "a binary DXF"));
  }
  if (!is_dxf(text)) throw_at(path, 0, "this is no DXF file: it does not start with a section");
  Sections sections(*this);
  PairReader reader(text, 0, path);
  std::optional<Pair> start = reader.next();
  while (start && !equal_ignoring_case(start->value, "EOF")) {
    const std::string_view from = reader.rest();
    std::size_t length = 0;
    std::optional<Pair> pair;
    while ((pair = reader.next()) && pair->code != 0) length = from.size() - reader.rest().size();
    sections.take({start->value, from.substr(0, length), start->line});
    start = pair;
  }
  if (!sections.whole()) throw_at(path, reader.line(), "the file is cut off, or has no section of entities");
}

bool is_dxf(std::string_view text) {
  if (is_binary(text) || is_dwg(text)) return true;
  try {
    const std::string no_path;
    const std::optional<Pair> first = PairReader(text, 0, no_path).next();
    return first && first->code == 0 && equal_ignoring_case(first->value, "SECTION");
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace throng::cad
