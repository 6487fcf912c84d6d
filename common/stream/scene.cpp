#include "stream/scene.h"

#include <algorithm>
#include <utility>

#include "base/containers.h"
#include "base/limits.h"
#include "stream/frame_parts.h"
#include "stream/layout_pieces.h"
#include "stream/study_tables.h"

namespace throng {
namespace {

constexpr std::size_t remembered_runs = 16;
constexpr int resets_to_return = 3;
constexpr std::size_t max_waiting_samples = 1'000'000;
constexpr std::size_t max_waiting_values = 8'000'000;

std::size_t values_in(const MetricSample& sample) {
  return sample.metrics.size() + sample.changes.size();
}

}  // namespace

class Scene::State {
 public:
  explicit State(Gaps gaps) : gaps_(gaps) {}

  void apply(v1::Message& message) {
    const bool unknown = message.body_case() == v1::Message::BODY_NOT_SET && message.part() == 0;
    require(message.run() != 0 && message.frame() < INT64_MAX);
    if (message.has_study()) return studies.add(message.study());
    if (unknown || !enter_run(message.run(), message.has_reset())) return;
    const auto index = static_cast<std::int64_t>(message.frame());
    if (message.has_reset()) {
      run_.layout.add(message.reset());
    } else if (message.has_scenario()) {
      run_.layout.add(message.scenario());
    } else if (message.has_metrics()) {
      add_metrics(index, message.metrics());
    } else if (message.has_timestep()) {
      begin_frame(index, message.timestep());
    } else if (message.has_end()) {
      flush();
      ended = true;
    } else if (run_.parts && run_.parts->index() == index && message.part() > 0) {
      run_.parts->add(message);
    }
    if (run_.parts && run_.parts->whole()) flush();
  }

  void flush() {
    const std::optional<FrameParts> parts = std::exchange(run_.parts, std::nullopt);
    if (!parts) return;
    try {
      assemble(*parts);
    } catch (const MalformedMessage&) {
      run_.predictor.forget();
    }
  }

  Gaps gaps() const { return gaps_; }

  std::deque<Frame> ready;
  bool ended = false;
  StudyTables studies;

 private:
  struct Run {
    explicit Run(std::uint64_t run) : id(run), layout(run) {}

    std::uint64_t id;
    LayoutPieces layout;
    std::optional<FrameParts> parts;
    std::optional<StudyProgress> study;  // as of those parts
    Predictor predictor;
    std::optional<Frame> last;
    std::vector<MetricSample> samples;
    std::size_t values = 0;                    // in those
    std::pair<std::uint64_t, int> knocking{};  // a past run, and its resets since this one was heard
  };

  // False for a straggler from a run that has been replaced. One that still repeats its reset while the
  // current one is silent has only been interrupted, by another sender to the same port.
  bool enter_run(std::uint64_t id, bool reset) {
    if (id == run_.id) {
      run_.knocking = {};
      return true;
    }
    if (std::ranges::find(past_runs_, id) != past_runs_.end()) {
      if (reset) run_.knocking = {id, run_.knocking.first == id ? run_.knocking.second + 1 : 1};
      if (run_.knocking.second < resets_to_return) return false;
      std::erase(past_runs_, id);
    }
    flush();
    past_runs_.push_back(run_.id);
    if (past_runs_.size() > remembered_runs) past_runs_.pop_front();
    run_ = Run(id);
    ended = false;
    return true;
  }

  bool is_past(std::int64_t index) const { return run_.last && index <= run_.last->index; }

  void add_metrics(std::int64_t index, const v1::Metrics& message) {
    std::vector<MetricSample>& samples = run_.samples;
    require(Range{0, limits::seconds}.contains(message.time()) && samples.size() < max_waiting_samples);
    if (is_past(index) || (!samples.empty() && index < samples.back().frame)) return;
    if (samples.empty() || index > samples.back().frame) samples.push_back({index, message.time()});
    const std::vector<Metric>& metrics = samples.back().metrics;
    const bool repeated = !message.metrics().empty() &&
                          std::ranges::find(metrics, message.metrics(0).key(), &Metric::key) != metrics.end();
    if (repeated) return;
    require(run_.values + message.metrics_size() + message.changes_size() <= max_waiting_values);
    MetricSample more;
    read_into(more, message);
    run_.values += values_in(more);
    append(samples.back().metrics, more.metrics);
    append(samples.back().changes, more.changes);
  }

  void begin_frame(std::int64_t index, const v1::Timestep& timestep) {
    if (is_past(index) || (run_.parts && index <= run_.parts->index())) return;
    FrameParts parts(index, timestep);
    std::optional<StudyProgress> study =
        timestep.has_study() ? studies.progress(timestep.study()) : std::nullopt;
    flush();
    run_.parts = std::move(parts);
    run_.study = std::move(study);
  }

  void assemble(const FrameParts& parts) {
    require(parts.whole() || gaps_ == Gaps::Patch);
    Columns columns = parts.columns();
    if (parts.predicted()) {
      require(parts.whole() && run_.predictor.primed());
    } else {
      run_.predictor.forget();
    }
    if (parts.whole()) run_.predictor.add(columns);

    Frame frame = parts.frame();
    const Vec2 origin = parts.origin().value_or(run_.last ? run_.last->layout->origin : Vec2{});
    const double fps = frame.time > 0 ? static_cast<double>(frame.index) / frame.time : Layout{}.fps;
    frame.layout = run_.layout.layout(origin, std::clamp(fps, limits::min_fps, limits::max_fps));
    if (!parts.whole() && run_.last) parts.patch(frame, columns, *run_.last);
    frame.agents = std::make_shared<const Agents>(columns.to_agents(origin));
    frame.study = run_.study;
    run_.last = frame;

    const auto later = std::ranges::upper_bound(run_.samples, frame.index, {}, &MetricSample::frame);
    frame.metrics.assign(std::make_move_iterator(run_.samples.begin()), std::make_move_iterator(later));
    run_.samples.erase(run_.samples.begin(), later);
    for (const MetricSample& sample : frame.metrics) run_.values -= values_in(sample);
    ready.push_back(std::move(frame));
  }

  Gaps gaps_;
  Run run_{0};
  std::deque<std::uint64_t> past_runs_;
};

Scene::Scene(Gaps gaps) : state_(std::make_unique<State>(gaps)) {}
Scene::Scene(Scene&&) noexcept = default;
Scene& Scene::operator=(Scene&&) noexcept = default;
Scene::~Scene() = default;

bool Scene::apply(std::string_view message) {
  v1::Message parsed;
  try {
    require(parse(message, parsed));
    state_->apply(parsed);
    return true;
  } catch (const MalformedMessage&) {
    return false;
  }
}

std::optional<Frame> Scene::take() {
  return take_front(state_->ready);
}

void Scene::flush() {
  state_->flush();
}

void Scene::forget_runs() {
  StudyTables studies = std::move(state_->studies);
  state_ = std::make_unique<State>(state_->gaps());
  state_->studies = std::move(studies);
}

bool Scene::ended() const {
  return state_->ended;
}

std::optional<MetricSample> decode_metrics(std::string_view message) {
  v1::Message parsed;
  if (!parse(message, parsed) || !parsed.has_metrics()) return std::nullopt;
  MetricSample sample{static_cast<std::int64_t>(parsed.frame()), parsed.metrics().time()};
  try {
    read_into(sample, parsed.metrics());
  } catch (const MalformedMessage&) {
    return std::nullopt;
  }
  return sample;
}

}  // namespace throng
