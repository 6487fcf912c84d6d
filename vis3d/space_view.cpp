#include "vis3d/space_view.h"

#include <QPainter>

#include "base/limits.h"
#include "viewer/annotations.h"
#include "viewer/framing.h"
#include "vis3d/display.h"
#include "vis3d/figure.h"
#include "vis3d/fittings.h"
#include "vis3d/stage.h"

namespace throng {
namespace {

using Mode = CameraRig::Mode;

class SpaceView : public View {
 public:
  explicit SpaceView(Look& look) : look_(look) {
    stage_.set_mesh(fine_, fine_figure());
    stage_.set_mesh(coarse_, coarse_figure());
    stage_.set_mesh(shadows_, figure_shadow());
  }

  void show(const Frame& frame) override {
    frame_ = frame;
    if (framing_.follow(frame, [&] { return extent_of(*frame.layout); })) storeys_ = Storeys(*frame.layout);
    const std::size_t moving = fittings_.moved_walls().size();
    if (fittings_.follow(frame)) fittings_stale_ = true;
    if (fittings_.moved_walls().size() != moving) site_ = {};
  }

  QImage picture(QSize size) override {
    const std::optional<std::size_t> followed = followed_row();
    set_up(site_for(followed));
    const Lens& lens = lens_.emplace(rig_.aim(wished_mode(), subject_for(followed), size), size);
    const CrowdColours colours = colour_crowd(frame_, look_);
    Cast cast = cast_of(frame_, colours.by_row, site_, lens,
                        rig_.mode() == Mode::FirstPerson ? followed : std::nullopt);
    stage_.set_instances(fine_, cast.fine);
    stage_.set_instances(coarse_, cast.coarse);
    stage_.set_instances(far_, cast.far);
    cast.fine.insert(cast.fine.end(), cast.coarse.begin(), cast.coarse.end());
    stage_.set_instances(shadows_, cast.fine);

    QImage image = stage_.render(lens, size, look_.theme().background);
    QPainter painter(&image);
    mark_selection(painter, hairline_of(size));
    paint_annotations(painter, size, frame_, look_,
                      colours.legend ? std::vector{*colours.legend} : std::vector<Legend>{});
    return image;
  }

  Pick pick(QPointF pixel, QSize size) const override {
    if (!lens_ || site_.layout != frame_.layout) return {};
    const Lens lens(lens_->pose(), size);
    Pick picked;
    float nearest = std::numeric_limits<float>::infinity();
    const auto is_nearest = [&](QVector3D at) {
      return lens.depth_of(at) < nearest && (nearest = lens.depth_of(at), true);
    };
    for (std::size_t row = 0; row < frame_.agents->size(); ++row) {
      const std::optional<QVector3D> feet = site_.feet_of(*frame_.agents, row);
      if (feet && touches_person(lens, *feet, pixel) && is_nearest(*feet))
        picked = {.agent = frame_.agents->id[row]};
    }
    for (std::uint32_t index = 0; index < frame_.layout->doors.size(); ++index) {
      const DoorShape& door = frame_.layout->doors[index];
      const std::optional<Plane> ground = door.leaf ? site_.ground_of(door.sides[0]) : std::nullopt;
      if (!ground) continue;
      const Segment line = site_.local(door.segment);
      const double z = ground->height_at(line.middle());
      if (touches_door(lens, line, z, pixel) && is_nearest(at_height(line.middle(), z)))
        picked = {.door = index};
    }
    return picked;
  }

  void drag(QPointF pixels, bool main_button, QSize size) override {
    take_over();
    const QVector2D moved(pixels);
    if (main_button != (rig_.mode() == Mode::Top)) {
      const float turn = (rig_.mode() == Mode::Fly || rig_.mode() == Mode::FirstPerson ? 1.0F : -3.0F) /
                         static_cast<float>(size.height());
      return rig_.turn(turn * moved.x(), turn * moved.y());
    }
    if (rig_.mode() == Mode::Orbit || rig_.mode() == Mode::Top) look_.follow = false;
    const float metres = lens_ ? lens_->pose().range / Lens(lens_->pose(), size).focal_pixels() : 0;
    rig_.slide(-metres * moved.x(), metres * moved.y());
  }

  void zoom(double factor, QPointF, QSize) override {
    take_over();
    rig_.zoom(static_cast<float>(factor));
  }

  void walk(Vec3 steps, QSize) override {
    take_over();
    rig_.walk(steps);
  }

  void fit() override {
    look_.follow = false;
    rig_.fit();
  }

  // The eye is rounded to a share of its height, so that a small move needs no new request.
  Focus focus() const override {
    constexpr std::uint32_t most_figures = 100'000;
    if (!lens_) return {.most_agents = most_figures, .eye = Vec3{0, 0, limits::extent}};
    const QVector3D eye = lens_->pose().eye;
    const double step = std::exp2(std::ceil(std::log2(4 + std::abs(eye.z()) / 8)));
    const auto rounded = [step](double metres) { return step * std::round(metres / step); };
    const Vec2 centre = site_.plan.centre();
    return {.most_agents = most_figures,
            .eye = Vec3{rounded(centre.x + eye.x()), rounded(centre.y + eye.y()), rounded(eye.z())}};
  }

 private:
  Mode wished_mode() const {
    const std::vector<ViewerKind::Choice>& cameras = space_viewer().cameras;
    return static_cast<Mode>(std::ranges::find(cameras, look_.camera, &ViewerKind::Choice::key) -
                             cameras.begin());
  }

  /// Moving the scenario's camera makes it the user's.
  void take_over() {
    if (rig_.mode() == Mode::Scenario) look_.camera = "fly";
  }

  // A camera that rides with someone needs someone, so it takes the first.
  std::optional<std::size_t> followed_row() {
    const Agents& agents = *frame_.agents;
    const bool rides = wished_mode() == Mode::Follow || wished_mode() == Mode::FirstPerson;
    if (rides && !look_.selected && agents.size() > 0) look_.selected = agents.id.front();
    return look_.selected && (rides || look_.follow) ? agents.row_of(*look_.selected) : std::nullopt;
  }

  Site site_for(std::optional<std::size_t> followed) const {
    const Mode mode = wished_mode();
    const bool from_within =
        (followed && mode == Mode::FirstPerson) || (frame_.camera && mode == Mode::Scenario);
    Site site{frame_.layout,  framing_.box(), storeys_.count() - 1, 0, look_.shows("translucent"),
              &look_.theme(), &storeys_};
    if (followed && !from_within) {
      site.top_storey = storeys_.of_agent(*frame_.agents, *followed);
    } else if (look_.storey) {
      site.top_storey = std::min(site.top_storey, *look_.storey);
    } else if (look_.shows("apart") && storeys_.count() > 1 && !from_within && mode != Mode::Top) {
      // Enough for the usual camera to see most of each floor under the next.
      const double depth = 0.72 * site.plan.size().y + 0.12 * site.plan.size().x;
      site.lift = std::max(
          0.0, depth * std::tan(-CameraRig::usual_pitch) + 1 - (storeys_.height(1) - storeys_.height(0)));
    }
    return site;
  }

  void set_up(const Site& site) {
    if (site != site_) {
      site_ = site;
      const Scenery scenery = build_scenery(site, fittings_.moved_walls());
      stage_.set_mesh(floors_, scenery.floors);
      stage_.set_mesh(walls_, scenery.solid);
      stage_.set_mesh(shade_, scenery.shade);
      stage_.set_mesh(nearest_glass_, scenery.glass);
      stage_.set_mesh(glass_, scenery.glass);
      fittings_stale_ = true;
    }
    if (!std::exchange(fittings_stale_, false)) return;
    const Scenery moving = fittings_.build(site);
    stage_.set_mesh(moving_solid_, moving.solid);
    stage_.set_mesh(moving_glass_, moving.glass);
  }

  CameraRig::Subject subject_for(std::optional<std::size_t> followed) const {
    const Vec2 half = 0.5 * site_.plan.size();
    const double top = storeys_.height(site_.top_storey) + site_.lift_of(site_.top_storey) + 2.5;
    CameraRig::Subject subject{at_height(-half, storeys_.lowest()), at_height(half, top), frame_.camera};
    if (subject.proposed) {
      Vec3& position = subject.proposed->position;
      const Vec2 local = site_.local(Vec2{position.x, position.y});
      position = {local.x, local.y, position.z};
    }
    subject.time = frame_.time;
    if (!followed) return subject;
    subject.person = site_.feet_of(*frame_.agents, *followed);
    subject.heading = frame_.agents->heading.empty() ? 0 : frame_.agents->heading[*followed];
    subject.eye_height = 1.04F * figure_height * scale_of(frame_, *followed);
    return subject;
  }

  void mark_selection(QPainter& painter, double hairline) const {
    const auto row = look_.selected ? frame_.agents->row_of(*look_.selected) : std::nullopt;
    const auto feet =
        row && rig_.mode() != Mode::FirstPerson ? site_.feet_of(*frame_.agents, *row) : std::nullopt;
    const auto tip = feet ? lens_->pixel_of(*feet + QVector3D(0, 0, figure_height + 0.1F)) : std::nullopt;
    if (!tip) return;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(look_.theme().background, hairline));
    painter.setBrush(look_.theme().text);
    painter.drawPolygon(
        QPolygonF({*tip, *tip + hairline * QPointF(-7, -12), *tip + hairline * QPointF(7, -12)}));
  }

  static Vec2 plain(QPointF pixel) { return {pixel.x(), pixel.y()}; }

  static bool touches_person(const Lens& lens, QVector3D feet, QPointF pixel) {
    const auto low = lens.pixel_of(feet);
    const auto high = lens.pixel_of(feet + QVector3D(0, 0, figure_height - 0.15F));
    return low && high &&
           distance(Segment{plain(*low), plain(*high)}, plain(pixel)) <
               std::max(3.0F, 0.25F * lens.pixels_a_metre(feet));
  }

  static bool touches_door(const Lens& lens, const Segment& line, double z, QPointF pixel) {
    Polygon outline;
    for (const QVector3D corner :
         {at_height(line.from, z), at_height(line.to, z), at_height(line.to, z + Fittings::door_height),
          at_height(line.from, z + Fittings::door_height)}) {
      const std::optional<QPointF> seen = lens.pixel_of(corner);
      if (!seen) return false;
      outline.push_back(plain(*seen));
    }
    return contains(outline, plain(pixel)) || distance(Segment{outline[2], outline[3]}, plain(pixel)) < 4;
  }

  Look& look_;
  Frame frame_;
  Framing framing_;
  Storeys storeys_;
  Site site_;
  Fittings fittings_;
  bool fittings_stale_ = true;
  CameraRig rig_;
  std::optional<Lens> lens_;  // of the last picture

  // What hides most comes first, which spares the fragments behind it.
  Stage stage_;
  const Stage::BatchId fine_ = stage_.add_batch(Shading::Figure);
  const Stage::BatchId coarse_ = stage_.add_batch(Shading::Figure);
  const Stage::BatchId far_ = stage_.add_batch(Shading::Sprite);
  const Stage::BatchId moving_solid_ = stage_.add_batch(Shading::Solid);
  const Stage::BatchId walls_ = stage_.add_batch(Shading::Solid);
  const Stage::BatchId floors_ = stage_.add_batch(Shading::Tiled);
  const Stage::BatchId shade_ = stage_.add_batch(Shading::Flat, Cover::Blended);
  const Stage::BatchId shadows_ = stage_.add_batch(Shading::Shadow, Cover::Blended);
  const Stage::BatchId nearest_glass_ =
      stage_.add_batch(Shading::Flat, Cover::Mask);  // many panes would be fog
  const Stage::BatchId glass_ = stage_.add_batch(Shading::Flat, Cover::Blended);
  const Stage::BatchId moving_glass_ = stage_.add_batch(Shading::Flat, Cover::Blended);
};

}  // namespace

const ViewerKind& space_viewer() {
  static const ViewerKind kind{
      .program = "throng-vis3d",
      .description = "Shows a crowd in three dimensions, live or from a file, and records it.",
      .hint = "Drag to turn, right-drag to pan, scroll to zoom, click a person or a door",
      .layers = {{"caption", "Caption", "", true},
                 {"legend", "Legend", "", true},
                 {"translucent", "Translucent walls", "T", true},
                 {"apart", "Floors apart", "X", true},
                 {"everybody", "Everybody of a huge crowd"}},
      // In the order of CameraRig::Mode.
      .cameras = {{"scenario", "automatic", "0"},
                  {"orbit", "orbit", "1"},
                  {"fly", "fly", "2"},
                  {"top", "top", "3"},
                  {"follow", "follow", "4"},
                  {"first-person", "first person", "5"}},
      .prepare = prepare_display,
      .make_view = [](Look& look) -> std::unique_ptr<View> { return std::make_unique<SpaceView>(look); }};
  return kind;
}

}  // namespace throng
