#include "viewer/window/timeline.h"

#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <set>

#include "viewer/window/icons.h"
#include "viewer/window/timeline_bar.h"

namespace throng {

Timeline::Timeline(const Showing& showing, const Look& look, QMenu& menu, double speed)
    : QToolBar("Timeline"),
      showing_(showing),
      menu_(menu),
      speed_(new QComboBox),
      bar_(new TimelineBar(showing, look)),
      clock_(new QLabel) {
  setObjectName("transport");
  setMovable(false);
  setIconSize({18, 18});
  const auto button = [this](Symbol symbol, QAction* action) {
    action->setIcon(icon_of(symbol));
    addAction(action);
    return action;
  };
  const auto skip = [](double seconds) {
    return [seconds](Playback& p) { p.seek(p.position() + std::llround(seconds * 1e9)); };
  };
  const auto shift_speed = [this](int by) {
    return [this, by](Playback&) {
      speed_->setCurrentIndex(std::clamp(speed_->currentIndex() + by, 0, speed_->count() - 1));
    };
  };
  button(Symbol::Start, add("To the start", {Qt::Key_Home}, [](Playback& p) { p.seek(0); }));
  button(Symbol::Back, add("A frame back", {Qt::Key_Left, Qt::Key_Comma}, [](Playback& p) { p.step(-1); }));
  play_ = button(Symbol::Pause, add("Pause", {Qt::Key_Space}, [](Playback& p) { p.play(!p.playing()); }));
  button(Symbol::Forward, add("A frame on", {Qt::Key_Right, Qt::Key_Period}, [](Playback& p) { p.step(1); }));
  add("5 s back", {Qt::SHIFT | Qt::Key_Left}, skip(-5));
  add("5 s on", {Qt::SHIFT | Qt::Key_Right}, skip(5));
  live_ = add("Live", {Qt::Key_End}, [](Playback& p) { p.go_live(); });
  live_->setCheckable(true);
  menu.addSeparator();
  add("Slower", {Qt::Key_Down, Qt::Key_BracketLeft}, shift_speed(-1));
  add("Faster", {Qt::Key_Up, Qt::Key_BracketRight}, shift_speed(1));
  loop_ = button(Symbol::Loop, add("Loop", {Qt::Key_L}, [](Playback& p) { p.loop = !p.loop; }));
  loop_->setCheckable(true);

  for (const double factor : std::set{0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 64.0, speed})
    speed_->addItem(QString::number(factor) + " ×", factor);
  speed_->setCurrentIndex(speed_->findData(speed));
  speed_->setFocusPolicy(Qt::NoFocus);
  speed_->setToolTip("The speed of playing (Up, Down)");
  clock_->setObjectName("clock");
  clock_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  clock_->setMinimumWidth(fontMetrics().horizontalAdvance("000.0 s of 000.0 s"));
  for (QWidget* widget : std::initializer_list<QWidget*>{speed_, bar_, clock_}) addWidget(widget);
  addAction(live_);
}

QAction* Timeline::add(const QString& text, const QList<QKeySequence>& keys,
                       const std::function<void(Playback&)>& act) {
  QAction* action = menu_.addAction(text, this, [this, act] {
    if (showing_.playback()) act(*showing_.playback());
  });
  action->setShortcuts(keys);
  action->setToolTip(QString("%1 (%2)").arg(text, keys.front().toString()));
  return action;
}

void Timeline::refresh() {
  Playback* playback = showing_.playback();
  setEnabled(playback && playback->state().range);
  bar_->update();
  if (!playback) return;
  playback->speed = speed_->currentData().toDouble();
  if (const QString text = playback->playing() ? "Pause" : "Play"; text != play_->text()) {
    play_->setText(text);
    play_->setToolTip(text + " (Space)");
    play_->setIcon(icon_of(playback->playing() ? Symbol::Pause : Symbol::Play));
  }
  loop_->setChecked(playback->loop);
  live_->setText(playback->state().growing ? "Live" : "End");
  live_->setChecked(playback->live() && playback->state().growing);
  if (!showing_.shown() || !playback->state().range) return clock_->clear();
  const double end = to_seconds(playback->state().range->last);
  const double tick = end < 1000 ? 0.1 : 60;
  clock_->setText(time_label(to_seconds(showing_.shown()->stamp), tick) + " of " + time_label(end, tick));
}

}  // namespace throng
