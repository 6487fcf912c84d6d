#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/file.h"

// Reports that need no other file. Whatever is called text here is escaped.
namespace throng::html {

/// The first row holds the headings.
using Table = std::vector<std::vector<std::string>>;

std::string element(std::string_view tag, std::string_view text);

/// An entry of a <dl>. Nothing if there is no meaning.
std::string term(std::string_view name, std::string_view meaning);

/// One that a click sorts. The kind "notes" is for words rather than numbers.
std::string table(const Table& rows, std::string_view kind = "");

/// Under a heading. Nothing if there are none.
std::string warnings(const std::vector<std::string>& lines);

/// Two to a row.
std::string figures(const std::vector<std::string>& pictures);

/// A picture as a file of its own, with the style that a page would give it.
std::string standalone(std::string_view svg);

class Page {
 public:
  Page(const std::string& path, std::string_view title);

  void write(std::string_view markup) { file_.write(markup); }
  void commit();

 private:
  AtomicFile file_;
};

}  // namespace throng::html
