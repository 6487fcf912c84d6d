#include "fuzz/targets.h"

#include <filesystem>
#include <stdexcept>

#include "analysis/files/jpsreport_ini.h"
#include "analysis/files/series_table.h"
#include "base/expression.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "draft/editor.h"
#include "mechanics/state_files.h"
#include "net/address.h"
#include "net/framing.h"
#include "recording/formats.h"
#include "recording/vadere_tracks.h"
#include "run/checkpoint.h"
#include "scenario/load.h"
#include "scenario/native_format.h"
#include "stream/handshake.h"
#include "stream/pedsim_decoder.h"
#include "stream/scene.h"
#include "study/factor.h"
#include "study/folder.h"
#include "support/files.h"
#include "support/frames.h"

namespace throng::test {
namespace {

using Texts = std::vector<std::string>;

constexpr int most_frames = 200;

const Scratch& scratch() {
  static const Scratch folder;
  return folder;
}

template <class... Paths>
Texts read_sources(const Paths&... paths) {
  return {read_file(source_path(paths))...};
}

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

/// Several files in one input are parted by form feeds. The first is the scenario.
ScenarioFiles::Texts files_of(const std::string& bytes, const Texts& names) {
  ScenarioFiles::Texts texts;
  const std::vector<std::string_view> parts = split(bytes, "\f");
  for (std::size_t i = 0; i < names.size(); ++i) texts[names[i]] = as_utf8(i < parts.size() ? parts[i] : "");
  return texts;
}

void load_files(ScenarioFiles::Texts texts) {
  ScenarioFiles files(scratch().path("scenario"), std::move(texts));
  Problems problems(files.path());
  write_native(load_scenario(files, problems, {}));
}

void scenario(const std::string& bytes) {
  load_files({{"", read_text(scratch().write("text", bytes), 1 << 20)}});
}

void jupedsim(const std::string& bytes) {
  load_files(files_of(bytes, {"", "geometry.xml", "routing.xml", "events.xml"}));
}

void crowdmechanics(const std::string& bytes) {
  ScenarioFiles::Texts texts =
      files_of(bytes, {"", "static/Materials.xml", "static/Geometry.xml", "static/Agents.xml",
                       "dynamic/AgentDynamics.xml", "interactions"});
  Problems problems(scratch().write("interactions", texts["interactions"]));
  ScenarioFiles files(scratch().path("scenario"), std::move(texts));
  XmlDocument document;
  const auto given = read_case(document.parse_with_one_root(files.text(), files.path()), {},
                               throng::crowdmechanics::Base::ParametersFile, files, problems);
  mechanics::read_interactions(problems.file(), given, problems);
}

void editor(const std::string& bytes) {
  const std::string text = as_utf8(bytes);
  const std::string saved = draft::Element::parse(text, "").text();
  // A declaration of another encoding is rewritten.
  const auto body_of = [](std::string_view xml) {
    return xml.substr(trim(xml).starts_with("<?xml") ? std::min(xml.find("?>"), xml.size()) : 0);
  };
  require(body_of(saved) == body_of(text), "saving changes the text");
  draft::Editor().open(text, "", true);
}

void recording(const std::string& bytes) {
  const std::string path = scratch().write("recording", bytes);
  // A footstep of a day is allowed, but its frames take a fuzzer too long.
  const auto fps = VadereTrackReader::recognises(path) ? std::optional(limits::min_fps) : std::nullopt;
  const auto source = open_recording(path, {.fps = fps, .unit_if_silent = units::metres});
  for (int pass = 0; pass < 2; ++pass) {
    for (int frame = 0; frame < most_frames && source->next({});) ++frame;
    if (const auto range = source->range()) source->seek(range->first / 2 + range->last / 2);
  }
}

Texts tracks() {
  Texts seeds = read_sources("tests/data/log-v1.txt");
  for (const char* format : {"xml-plain", "pedsim", "vadere", "plain", "csv", "sqlite"}) {
    seeds.push_back(read_file(write_recording(scratch().path(format), made_up_run(3, 2), format)));
  }
  return seeds;
}

// These two decoders go on after a refusal, so it is told at the end.
void messages(const std::string& bytes) {
  bool sound = true;
  for (const Scene::Gaps gaps : {Scene::Gaps::Drop, Scene::Gaps::Patch}) {
    Scene scene(gaps);
    Deframer deframer(1 << 20);
    deframer.add(bytes);
    try {
      while (const auto message = deframer.next()) {
        const bool notice = decode_notice(*message).has_value();
        const bool request = decode_request(*message).has_value();
        if (!scene.apply(*message) && !notice && !request) sound = false;
        while (scene.take()) {
        }
      }
    } catch (const Deframer::TooLong&) {
      scene.flush();
      sound = false;
    }
  }
  if (!sound) throw InputError("a message was refused");
}

Texts streams() {
  std::string run;
  for (const Frame& frame : made_up_run(3, 4)) {
    if (run.empty()) run = framed(encode_layout(*frame.layout, nullptr, stream_message, true));
    for (const MetricSample& sample : frame.metrics)
      run += framed(encode_metrics(frame.layout->run, sample, stream_message));
    run += framed(encode_frame(frame, stream_message));
  }
  return {run,
          framed(encode(Subscription{.from_time = 1})) +
              framed(encode(Control{Control::Action::Set, "radius", "0.2"})),
          framed(encode(Hello{})) + framed(encode(RunStatus{}))};
}

void pedsim_messages(const std::string& bytes) {
  PedsimDecoder decoder;
  std::optional<std::string> fault;
  for (const std::string_view line : split(bytes, "\n")) {
    if (auto found = decoder.apply(line)) fault = std::move(found);
    while (decoder.take()) {
    }
  }
  decoder.flush();
  if (fault) throw InputError(*fault);
}

// The file's checksums would stop any change, so the first byte picks a value of a sound one for the rest to
// replace.
void saved_state(const std::string& bytes) {
  static const Checkpoint sound = Checkpoint::read(source_path("tests/data/checkpoint-v1.state"));
  State::Entries entries = sound.entries;
  if (bytes.empty()) return;
  std::next(entries.begin(),
            static_cast<std::ptrdiff_t>(static_cast<unsigned char>(bytes[0]) % entries.size()))
      ->second = bytes.substr(1);
  Problems problems("");
  const auto simulation = make_simulation(parse_scenario(sound.definition, problems), Kernel::Tuned, 1);
  Pilot pilot({});
  Run run(*simulation, pilot, {});
  try {
    run.keep(State::restoring_from(entries));
  } catch (const State::Damaged&) {
    throw InputError("damaged");
  }
}

Texts saved_values() {
  Texts seeds;
  for (const auto& [name, value] : Checkpoint::read(source_path("tests/data/checkpoint-v1.state")).entries)
    seeds.push_back(static_cast<char>(seeds.size()) + value);
  return seeds;
}

void study_folder(const std::string& bytes) {
  ScenarioFiles::Texts texts = files_of(bytes, {"definition", "journal"});
  std::filesystem::create_directories(scratch().path("study/journal"));
  scratch().write("study/study.json", texts["definition"]);
  scratch().write("study/journal/other.jsonl", texts["journal"]);
  const study::Folder folder(scratch().path("study"));
  folder.open_journal(folder.definition(), "own");
}

void analysis_input(const std::string& bytes) {
  Problems problems(scratch().write("analysis", bytes));
  analysis::SteadyStates steady(analysis::Rules::JpsReport07);
  scratch().write("geometry.xml", read_sources("tests/data/jupedsim/geometry.xml")[0]);
  scratch().write("tracks.txt", "");
  if (analysis::is_series_table(problems.file())) return read_series_table(problems.file(), steady);
  analysis::JpsReportIni::read(problems);
}

// The first byte picks the parser.
void words(const std::string& bytes) {
  const std::string text = as_utf8(bytes.empty() ? "" : bytes.substr(1));
  switch (bytes.empty() ? 0 : static_cast<unsigned char>(bytes[0]) % 6) {
    case 0:
      Expression(text).evaluate([](const std::string&) { return 2.0; });
      break;
    case 1: {
      const Distribution given = Distribution::parse(text, {0, 100});
      require(Range{0, 100}.contains(given.draw(Random(1, 1, Purpose::Probe))), "a draw is out of range");
      break;
    }
    case 2:
      parse_python_list(text);
      break;
    case 3:
      study::parse_factor(text, {});
      break;
    case 4:
      Address::parse(text);
      break;
    default:
      const std::vector<std::string_view> parts = split(text, " ");
      parse_controls({parts.begin(), parts.end()});
  }
}

}  // namespace

bool FuzzTarget::takes(const std::string& bytes) const {
  try {
    parse(bytes);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

const std::vector<FuzzTarget>& fuzz_targets() {
  const auto natives = [] {
    return read_sources("tests/data/scenario-v1.xml", "tests/data/building-v1.xml", "tests/data/zones-v1.xml",
                        "tests/data/bodies-v1.xml", "tests/data/changes-v1.xml", "examples/doors.xml");
  };
  static const std::vector<FuzzTarget> all = {
      {"native", scenario, natives},
      {"editor", editor, natives},
      {"vadere", scenario, [] { return read_sources("tests/data/vadere/hall.scenario"); }},
      {"plans", scenario,
       [] {
         return Texts{read_file(source_path("examples/school.dxf")),
                      read_file(source_path("tests/fuzz/curves.dxf")),
                      "POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 6 1, 6 2, 5 1))"};
       }},
      {"jupedsim", jupedsim,
       [] {
         return Texts{join(read_sources("tests/data/jupedsim/project.xml", "tests/data/jupedsim/geometry.xml",
                                        "tests/data/jupedsim/routing.xml", "tests/data/jupedsim/events.xml"),
                           "\f")};
       }},
      {"crowdmechanics", crowdmechanics,
       [] {
         return Texts{join(
             read_sources("examples/mechanics/Parameters.xml", "examples/mechanics/static/Materials.xml",
                          "examples/mechanics/static/Geometry.xml", "examples/mechanics/static/Agents.xml",
                          "examples/mechanics/dynamic/AgentDynamics.xml", "tests/fuzz/interactions.xml"),
             "\f")};
       }},
      {"tracks", recording, tracks},
      {"log", recording,
       [] {
         return read_sources("tests/data/log-v1.mcap", "tests/data/building-v1.mcap",
                             "tests/data/study-v1.mcap");
       }},
      {"messages", messages, streams},
      {"pedsim", pedsim_messages, [] { return Texts{tracks().at(2)}; }},
      {"checkpoint", [](const std::string& bytes) { Checkpoint::read(scratch().write("checkpoint", bytes)); },
       [] { return read_sources("tests/data/checkpoint-v1.state"); }},
      {"state", saved_state, saved_values},
      {"study", study_folder,
       [] {
         return Texts{join(
             read_sources("tests/data/study-v1/study.json", "tests/data/study-v1/journal/main.jsonl"), "\f")};
       }},
      {"analysis", analysis_input,
       [] {
         return Texts{read_file(source_path("tests/fuzz/jpsreport.xml")),
                      "#frame rho v\n1 0.5 1.2\n2 0.6 1.1\n"};
       }},
      {"words", words, [] {
         return Texts{"0max(1, w / 2) > 1 ? 'a b' : sin(pi)",
                      "1normal(1.3, 0.2, 1, 2)",
                      "1one_of(1, 2)",
                      "1gamma(2, 0.5)",
                      "2linspace(0, 1, 5)",
                      "3width=1:10:0.5",
                      "4[::1]:2222",
                      "5pause step 10 set radius=0.3"};
       }}};
  return all;
}

}  // namespace throng::test
