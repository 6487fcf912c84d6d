#include "editor/board.h"

#include "draft/background.h"
#include "editor/draft_painter.h"

namespace throng {
namespace {

using Input = draft::Tool::Input;

constexpr double reach_pixels = 8;
constexpr double closest_view = 8;  // m; on showing a place

QString metres(double length) {
  return QString::number(length, 'f', 2);
}

}  // namespace

Board::Board(draft::Editor& editor, const Look& look)
    : Canvas("board"), editor_(editor), look_(look), tool_(draft::tools().data()), pen_(tool_->input) {
  setMouseTracking(true);
  frame_.agents = std::make_shared<Agents>();
  refresh();
  fit();
}

void Board::take(const draft::Tool& tool) {
  tool_ = &tool;
  pen_ = draft::Pen(tool.input);
  route_ = {};
  typed_.clear();
  setCursor(is(Input::Select) ? Qt::ArrowCursor : Qt::CrossCursor);
  update();
}

// What a grip holds may be gone, as after an undo in the middle of a drag.
void Board::refresh() {
  if (frame_.layout != editor_.level().scenery()) grip_.reset();
  frame_.layout = editor_.level().scenery();
  floor_ = {};
  update();
}

void Board::set_background(const QImage& picture) {
  background_ = picture;
  refresh();
}

void Board::fit() {
  Box all;
  for (const draft::Shape& shape : editor_.draft().shapes()) {
    if (!shape.element->is("outside")) all.add(bounds_of(shape.outline()));
  }
  if (const draft::Element* background = background_of(editor_.level());
      background && !background_.isNull()) {
    const auto [left, right] = base_of(*background);
    all.add(Segment{left, right + Vec2{0, (right.x - left.x) * background_.height() / background_.width()}}
                .bounds());
  }
  look_at(all.empty() ? Box{{-1, -1}, {21, 13}} : all.grown(1));
}

void Board::show_place(const Box& box, std::optional<Vec2> mark) {
  mark_ = mark;
  if (!box.empty()) look_at(box.grown(std::max(closest_view / 2, 0.2 * length(box.size()))));
  update();
}

// The viewport knows of no surface, so it lays no storeys side by side.
void Board::look_at(const Box& box) {
  viewport_ = {};
  viewport_.follow({.layout = std::make_shared<Layout>(Layout{.bounds = box}), .agents = frame_.agents});
  refresh();
}

void Board::zoom(double factor, QPointF pixel) {
  viewport_.zoom(factor, projection().to_metres(pixel));
  refresh();
}

// The left button belongs to the tool.
void Board::drag(QPointF by, const QMouseEvent& event) {
  if (event.buttons().testFlag(Qt::LeftButton)) return;
  viewport_.pan(projection().shift_for(by));
  refresh();
}

double Board::reach() const {
  return reach_pixels * devicePixelRatioF() / projection().scale;
}

void Board::attempt(FunctionRef<void()> act) {
  try {
    act();
  } catch (const std::exception& error) {
    complain(QString::fromStdString(error.what()));
  }
  update();
}

bool Board::event(QEvent* event) {
  if (event->type() == QEvent::Leave) {
    pointer_.reset();
    update();
  }
  return Canvas::event(event);
}

void Board::paintEvent(QPaintEvent*) {
  if (floor_.size() != pixels()) {
    floor_ = QImage(pixels(), QImage::Format_RGB32);
    floor_.fill(look_.theme().background);
    Plan plan(floor_, frame_, viewport_, look_);
    paint_level(plan, editor_.level(), background_);
    paint_selected(plan, editor_.level(), editor_.selection());
  }
  QImage picture = floor_.copy();
  {
    Plan plan(picture, frame_, viewport_, look_);
    if (mark_) paint_mark(plan, *mark_);
    if (grip_) paint_grip(plan, editor_.level(), *grip_);
    if (grip_ && !grip_->reshaping().empty()) paint_snap(plan, grip_->snap(), "");
    paint_trace(plan, pen_.trace(snap_.point, dragged()));
    if (!is(Input::Select) && !is(Input::Route) && (pointer_ || !typed_.empty()))
      paint_snap(plan, snap_, reading());
  }
  QPainter painter(this);
  painter.drawImage(rect(), picture);
  if (!editor_.draft().shapes().empty() || !background_.isNull() || !is(Input::Select)) return;
  painter.setPen(look_.theme().faint_text);
  painter.drawText(rect(), Qt::AlignCenter,
                   "Draw a room (R), a door on its edge (D) and a start area (A), then run it (F5).\n\nOr "
                   "drop a scenario or a DXF plan here.");
}

QString Board::reading() const {
  if (!typed_.empty()) return QString::fromStdString(typed_) + "_";
  if (pen_.points().empty()) return "";
  const Vec2 span = snap_.point - pen_.points().back();
  const bool rectangle = is(Input::Area) && dragged() && pen_.points().size() == 1;
  return (rectangle ? metres(std::abs(span.x)) + " × " + metres(std::abs(span.y)) : metres(length(span))) +
         " m";
}

draft::Snapping Board::snapping_for(const QSinglePointEvent& event) const {
  const bool free = is(Input::Scale) || event.modifiers().testFlag(Qt::ControlModifier);
  return free ? draft::Snapping{0, false, false} : snapping;
}

void Board::aim(const QSinglePointEvent& event) {
  pointer_ = projection().to_metres(pixel_of(event));
  draft::Snapping rules = snapping_for(event);
  rules.right_angles = rules.right_angles && !(is(Input::Area) && dragged());
  snap_ = is(Input::Select) ? draft::Snap{*pointer_}
                            : rules.snap(editor_.level(), *pointer_, reach(), pen_.points());
  pointer_moved(snap_.point);
  update();
}

void Board::mousePressEvent(QMouseEvent* event) {
  Canvas::mousePressEvent(event);
  mark_.reset();
  aim(*event);
  if (event->button() != Qt::LeftButton) return;
  attempt([&] {
    if (is(Input::Select)) {
      grip_.emplace(editor_, *pointer_, reach(), event->modifiers().testFlag(Qt::ShiftModifier));
    } else if (!is(Input::Route)) {
      complete(pen_.click(snap_.point));
    } else if (std::optional<draft::Edit> edit = route_.click(editor_.level(), *pointer_, reach())) {
      editor_.apply(*std::move(edit));
    } else {
      editor_.select({*route_.owner()});
    }
  });
}

void Board::mouseMoveEvent(QMouseEvent* event) {
  Canvas::mouseMoveEvent(event);
  aim(*event);
  if (grip_ && dragged()) grip_->drag(*pointer_, reach(), snapping_for(*event));
}

void Board::mouseReleaseEvent(QMouseEvent* event) {
  aim(*event);
  const bool moved = dragged();
  Canvas::mouseReleaseEvent(event);
  attempt([&] {
    if (event->button() == Qt::RightButton && !moved) finish();
    if (event->button() != Qt::LeftButton) return;
    std::optional<draft::Grip> grip = std::move(grip_);
    grip_.reset();
    grip ? grip->release()
         : complete(pen_.release(moved || pen_.points().empty() ? snap_.point : pen_.points().back(), moved));
  });
}

void Board::mouseDoubleClickEvent(QMouseEvent* event) {
  Canvas::mousePressEvent(event);
  if (event->button() != Qt::LeftButton) return;
  aim(*event);
  attempt([&] {
    if (!is(Input::Select)) return pen_.points().size() > 1 ? finish() : void();
    if (std::optional<draft::Edit> edit = toggle_corner(editor_, *pointer_, reach(), snapping))
      editor_.apply(*std::move(edit));
  });
}

void Board::complete(const draft::Pen::Done& points) {
  if (!points) return;
  is(Input::Scale) ? measured({points->front(), points->back()})
                   : editor_.apply(tool_->draw(editor_.level(), *points));
}

void Board::finish() {
  if (!typed_.empty()) return complete(pen_.type(std::exchange(typed_, ""), snap_.point));
  if (std::optional<draft::Edit> edit = route_.finish(editor_.level())) editor_.apply(*std::move(edit));
  complete(pen_.finish());
}

// One step back each time: the shape, the tool, the selection.
void Board::cancel() {
  if (grip_ || !pen_.points().empty() || route_.owner()) {
    grip_.reset();
    return take(*tool_);
  }
  is(Input::Select) ? editor_.select({}) : tool_dropped();
}

bool Board::type(const QKeyEvent& event) {
  if (pen_.points().empty()) return false;
  if (event.key() == Qt::Key_Backspace) {
    typed_.empty() ? pen_.take_back() : typed_.pop_back();
    return true;
  }
  const QString allowed = typed_.empty() ? "0123456789.," : "0123456789.,xX<-";
  if (event.text().size() != 1 || !allowed.contains(event.text())) return false;
  typed_ += event.text().toStdString();
  return true;
}

void Board::keyPressEvent(QKeyEvent* event) {
  const int key = event->key();
  const Vec2 arrow{axis(*event, Qt::Key_Left, Qt::Key_Right), axis(*event, Qt::Key_Down, Qt::Key_Up)};
  attempt([&] {
    if (type(*event)) return;
    if (key == Qt::Key_Escape) return cancel();
    if (key == Qt::Key_Return || key == Qt::Key_Enter) return finish();
    if (arrow == Vec2{}) return Canvas::keyPressEvent(event);
    if (editor_.selection().empty()) {
      viewport_.pan(visible().size().y / 10 * arrow);
      return refresh();
    }
    const Vec2 shift = (snapping.grid > 0 ? snapping.grid : 0.01) * arrow;
    editor_.apply(reshape(editor_.level(), "move", shifted(editor_.draft(), editor_.selection(), shift),
                          editor_.selection()));
  });
}

}  // namespace throng
