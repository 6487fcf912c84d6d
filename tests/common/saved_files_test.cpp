#include <gmock/gmock.h>

#include <filesystem>
#include <locale>

#include "recording/formats.h"
#include "scenario/native_format.h"
#include "support/frames.h"
#include "support/programs.h"
#include "support/simulations.h"

// Every reader, on files as editors and other systems save them, and in a locale that writes 1.234,5.
namespace throng::test {
namespace {

using Saving = std::string (*)(const std::string& text);

std::string replaced(std::string text, std::string_view old, std::string_view fresh) {
  for (std::size_t at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size()))
    text.replace(at, old.size(), fresh);
  return text;
}

// These samples have no letter beyond Latin-1.
std::string latin1(const std::string& text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool two = (text[i] & 0x80) != 0;
    bytes += two ? static_cast<char>((text[i] & 3) << 6 | (text[i + 1] & 0x3F)) : text[i];
    i += two ? 1 : 0;
  }
  return bytes;
}

template <bool Big, bool Marked>
std::string utf16(const std::string& text) {
  std::string bytes = !Marked ? "" : Big ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : latin1(replaced(text, "UTF-8", "UTF-16")))
    bytes += Big ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

std::string upper_case_tags(const std::string& text) {
  std::string result = text;
  for (std::size_t at = result.find('<'); at != std::string::npos; at = result.find('<', at)) {
    for (++at; std::isalpha(result[at]) != 0 || result[at] == '/' || result[at] == '_'; ++at)
      result[at] = static_cast<char>(std::toupper(result[at]));
  }
  return result;
}

/// Changes each attribute whose value is one number.
std::string with_numbers(const std::string& text, std::string (*change)(const std::string&)) {
  std::string result;
  std::size_t done = text.starts_with("<?xml") ? text.find("?>") : 0;
  result = text.substr(0, done);
  for (std::size_t at = text.find("=\"", done); at != std::string::npos; at = text.find("=\"", done)) {
    const std::size_t end = text.find('"', at + 2);
    const std::string value = text.substr(at + 2, end - at - 2);
    result += text.substr(done, at + 2 - done) + (to_number(value) ? change(value) : value);
    done = end;
  }
  return result + text.substr(done);
}

const std::vector<std::pair<const char*, Saving>> savings = {
    {"mark", [](const std::string& text) { return "\xEF\xBB\xBF" + text; }},
    {"UTF-16LE", utf16<false, true>},
    {"UTF-16BE", utf16<true, true>},
    {"UTF-16 without a mark", utf16<false, false>},
    {"Latin-1, declared",
     [](const std::string& text) { return latin1(replaced(text, "UTF-8", "ISO-8859-1")); }},
    {"Windows-1252, undeclared", latin1},
    {"CRLF", [](const std::string& text) { return replaced(text, "\n", "\r\n"); }},
    {"blank lines", [](const std::string& text) { return "\n" + replaced(text, ">\n", ">\n\n") + "\n \n"; }},
    {"upper case", upper_case_tags},
    {"spaces",
     [](const std::string& text) {
       return with_numbers(text, [](const std::string& n) { return " " + n + " "; });
     }},
    {"decimal commas", [](const std::string& text) {
       return with_numbers(text, [](const std::string& n) {
         const bool plain = n.find('.') != std::string::npos && n.find('e') == std::string::npos;
         return replaced(n, ".", ",") + (plain ? "0000" : "");  // three decimals might be thousands
       });
     }}};

class SavedFiles : public ::testing::Test {
 protected:
  void SetUp() override {
    succeed({"localedef", "-i", "de_DE", "-f", "ISO-8859-1", scratch_.path("commas")});
    ::setenv("LOCPATH", scratch_.path().c_str(), 1);
  }

  void TearDown() override { std::locale::global(std::locale::classic()); }

  /// `main` is among the files of the folder, all of which are saved again.
  void expect_the_same(const std::string& folder, const std::string& main,
                       FunctionRef<std::string(const std::string&)> read) {
    const std::string expected = read(folder + "/" + main);
    std::locale::global(std::locale("commas"));
    for (const auto& [name, save] : savings) {
      for (const std::string& path : files_in(folder)) {
        const std::string copy = "Über alles/" + path.substr(folder.size());
        std::filesystem::create_directories(std::filesystem::path(scratch_.path(copy)).parent_path());
        scratch_.write(copy, save(read_file(path)));
      }
      std::string got;
      EXPECT_EQ(input_error_of([&] { got = read(scratch_.path("Über alles/" + main)); }), "no error")
          << main << ", " << name;
      EXPECT_TRUE(got == expected) << main << ", " << name;
    }
    std::locale::global(std::locale::classic());
  }

  void expect_the_same_of(const std::string& name, const std::string& text,
                          FunctionRef<std::string(const std::string&)> read) {
    const Scratch folder;
    folder.write(name, text);
    expect_the_same(folder.path(), name, read);
  }

  Scratch scratch_;
};

TEST_F(SavedFiles, GiveTheSameScenario) {
  const auto native = [](const std::string& path) { return write_native(load(path)); };
  expect_the_same_of("a b.xml", replaced(read_file(source_path("examples/doors.xml")), "east\"", "Tür\""),
                     native);
  expect_the_same_of("école.dxf", replaced(read_file(source_path("examples/school.dxf")), "A-DOOR", "Türen"),
                     native);
  expect_the_same_of("area.wkt", "POLYGON ((0 0, 9.5 0,\n 9.5 4.25, 0 0))\n", native);
  expect_the_same(source_path("tests/data/jupedsim"), "project.xml", native);
  expect_the_same(source_path("tests/data/vadere"), "hall.scenario", native);
  expect_the_same(source_path("examples/mechanics"), "Parameters.xml", native);
}

TEST_F(SavedFiles, GiveTheSameTracks) {
  const auto as_text = [this](const std::string& path, const std::string& format,
                              const std::vector<Frame>& frames) {
    EXPECT_EQ(frames.size(), 4U);
    return read_file(write_recording(scratch_.path(path), frames, format));
  };
  for (const char* format : {"plain", "csv", "xml-plain", "vadere", "pedsim"}) {
    expect_the_same_of(format, as_text("made", format, made_up_run(4, 3)), [&](const std::string& path) {
      return as_text("again", "csv", read_all(*open_recording(path)));
    });
  }
}

TEST_F(SavedFiles, APathMayHaveBackslashes) {
  const std::string clean = write_native(load(source_path("tests/data/jupedsim/project.xml")));
  std::filesystem::copy(source_path("tests/data/jupedsim"), scratch_.path());
  std::filesystem::create_directory(scratch_.path("Pläne 1"));
  std::filesystem::rename(scratch_.path("geometry.xml"), scratch_.path("Pläne 1/geometry.xml"));
  const std::string project =
      replaced(read_file(scratch_.path("project.xml")), ">geometry.xml", ">.\\Pläne 1\\geometry.xml");
  EXPECT_EQ(write_native(load(scratch_.write("project.xml", latin1(project)))), clean);
}

}  // namespace
}  // namespace throng::test
