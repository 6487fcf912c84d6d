#pragma once

#include "study/journal.h"

namespace throng::study {

/// A study's folder. docs/studies.md lists what it holds.
class Folder {
 public:
  explicit Folder(std::string path) : path_(std::move(path)) {}

  const std::string& path() const { return path_; }
  std::string path_of(const std::string& name) const { return path_within(path_, name); }
  /// Those that a study writes into the folder itself.
  std::vector<std::string> own_files() const;
  std::string journal_path() const { return path_of("journal"); }

  /// That of the last command which used the folder. It is an InputError if there was none.
  Definition definition() const;

  /// Makes the folder if need be, and gives the definition its id. Results there of another scenario, or of
  /// other overrides, are an InputError that says what differs. True if it held this study before.
  bool admit(Definition& given) const;
  void store(const Definition& given) const;

  /// Having read all that is there. It is an InputError if a process with the same name is at work.
  Journal open_journal(const Definition& given, const std::string& writer) const;

 private:
  std::string path_;
};

}  // namespace throng::study
