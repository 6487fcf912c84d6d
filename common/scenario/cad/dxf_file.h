#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"

// DXF in its text form: pairs of lines, a group code and a value, of which code 0 starts an entity.
namespace throng::cad {

struct Pair {
  int code;
  std::string_view value;
  LineNumber line;  ///< Of the value.
};

struct Entity {
  std::string_view type;
  std::string_view text;  ///< Its other pairs.
  LineNumber line;
};

/// The pairs of one entity. A value that is no number where one belongs is an InputError.
class Fields {
 public:
  Fields(const Entity& entity, const std::string& path);

  const std::vector<Pair>& pairs() const { return pairs_; }
  double number(const Pair& pair) const;

  // Of the first pair with the code.
  double number(int code, double fallback = 0) const;
  int integer(int code, int fallback = 0) const;
  std::string name(int code) const;

 private:
  const Pair* find(int code) const;

  const std::string& path_;
  std::vector<Pair> pairs_;
};

/// It refers to the text, which must outlive it. Names are keyed in lower case, as CAD programs ignore case.
struct DxfFile {
  struct Block {
    Entity head;
    std::vector<Entity> entities;
  };

  /// A damaged or binary file is an InputError.
  DxfFile(std::string_view text, std::string file);

  std::string path;
  int unit_code = 0;  ///< $INSUNITS
  std::set<std::string> hidden_layers;
  std::map<std::string, Block> blocks;
  std::vector<Entity> entities;
};

/// Also true for binary DXF and for DWG, so that they get a message of their own.
bool is_dxf(std::string_view text);

}  // namespace throng::cad
