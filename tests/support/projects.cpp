#include "support/projects.h"

namespace throng::test {

SampleProject::SampleProject() {
  for (const std::string file : {"project.xml", "geometry.xml", "events.xml", "routing.xml"})
    scratch_.write(file, read_file(source_path("tests/data/jupedsim/" + file)));
}

SampleProject& SampleProject::replace(const std::string& file, const std::string& old_text,
                                      const std::string& new_text) {
  std::string text = read_file(path(file));
  scratch_.write(file, text.replace(text.find(old_text), old_text.size(), new_text));
  return *this;
}

}  // namespace throng::test
