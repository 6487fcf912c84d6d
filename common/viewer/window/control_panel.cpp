#include "viewer/window/control_panel.h"

#include <QComboBox>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSlider>

#include "scenario/distribution.h"
#include "viewer/legend.h"
#include "viewer/window/furniture.h"

namespace throng {
namespace {

using Action = Control::Action;

QLabel* shrinking_label(const QString& text = {}) {
  QLabel* label = plain_label(text);
  label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  return label;
}

Distribution distribution_of(const std::string& text) {
  try {
    return Distribution::parse(text, {});
  } catch (const InputError&) {
    return {};  // of a kind that a later Throng added
  }
}

}  // namespace

/// A slider for the usual values of one parameter, and a field for any.
class ControlPanel::Dial : public QWidget {
 public:
  Dial(const Tunable& parameter, const ControlPanel& panel) : parameter_(parameter) {
    // Declared ranges are what is safe, which is far more than what is useful.
    const double usual =
        std::max(distribution_of(parameter.value).centre(), distribution_of(parameter.fallback).centre());
    useful_ = {parameter.range.min, std::min(parameter.range.max, usual > 0 ? 4 * usual : 1)};
    const QString name = label_of(parameter.name);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(2);
    grid->addWidget(
        shrinking_label(parameter.unit.empty() ? name : name + " (" + label_of(parameter.unit) + ")"), 0, 0);
    const int line = distribution_of(parameter.value).is_constant() ? 0 : 1;  // a distribution needs its own
    grid->addWidget(field_, line, 1 - line, 1, 1 + line);
    grid->addWidget(slider_, line + 1, 0, 1, 2);
    grid->setColumnStretch(0, 3);
    grid->setColumnStretch(1, 2);
    setToolTip("<p>" + label_of(parameter.help).toHtmlEscaped() + "</p>");
    field_->setAlignment(Qt::AlignRight);
    field_->setFocusPolicy(Qt::ClickFocus);
    slider_->setObjectName(name);
    slider_->setRange(0, notches);
    slider_->setFocusPolicy(Qt::NoFocus);
    slider_->installEventFilter(this);
    field_->installEventFilter(this);
    field_->setObjectName(name);

    const auto send = [this, &panel] {
      panel.give({Action::Set, parameter_.name, field_->text().toStdString()});
    };
    connect(slider_, &QSlider::valueChanged, this, [this, send](int notch) {
      const double value =
          std::lerp(useful_.min, useful_.max, std::pow(static_cast<double>(notch) / notches, 2));
      const double round = QString::number(value, 'g', 3).toDouble();
      field_->setText(label_of(distribution_of(parameter_.value).centred_at(round)));
      send();
    });
    connect(field_, &QLineEdit::returnPressed, this, [this, send] {
      send();
      window()->findChild<QWidget*>("canvas")->setFocus();
    });
  }

  const std::string& name() const { return parameter_.name; }

  void show_value(const std::string& value) {
    if (slider_->isSliderDown() || field_->hasFocus()) return;
    const double centre = distribution_of(value).centre();
    if (centre > 0) parameter_.value = value;  // at zero a distribution would lose its shape
    if (field_->text() != label_of(value)) field_->setText(label_of(value));
    field_->setCursorPosition(0);
    const double share = (centre - useful_.min) / (useful_.max - useful_.min);
    const QSignalBlocker quiet(slider_);
    slider_->setValue(share > 0 ? qRound(notches * std::sqrt(std::min(share, 1.0))) : 0);
  }

 protected:
  // The wheel scrolls the panel, and must not change a run on its way. Enter is the field's, not the
  // window's.
  bool eventFilter(QObject*, QEvent* event) override {
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Return)
      event->accept();
    if (event->type() == QEvent::Wheel) event->ignore();
    return event->type() == QEvent::Wheel;
  }

 private:
  static constexpr int notches = 200;

  Tunable parameter_;
  Range useful_;
  QSlider* slider_ = new QSlider(Qt::Horizontal);
  QLineEdit* field_ = new QLineEdit;
};

ControlPanel::ControlPanel(const Showing& showing, QMenu& menu)
    : showing_(showing),
      state_(shrinking_label()),
      body_(new QWidget),
      speed_(new QComboBox),
      rows_(new QVBoxLayout(body_)) {
  state_->setObjectName("run state");
  state_->setWordWrap(true);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(12, 2, 12, 10);
  column->addWidget(state_);
  column->addWidget(body_);
  column->addStretch();
  rows_->setContentsMargins(0, 0, 0, 0);
  add_buttons(menu, *rows_);
}

void ControlPanel::add_buttons(QMenu& menu, QVBoxLayout& layout) {
  auto* grid = new QGridLayout;
  layout.addLayout(grid);
  const auto add = [&](const QString& label, const QString& text, Qt::Key key, Action action) {
    const auto act = [this, action] {
      const bool paused = status() && status()->state == RunStatus::State::Paused;
      give({action == Action::Pause && paused ? Action::Resume : action});
    };
    actions_ << menu.addAction(text, key, this, act);
    auto* button = new QPushButton(label);
    button->setObjectName(label);
    button->setToolTip(QString("%1 (%2)").arg(text, QKeySequence(key).toString()));
    button->setFocusPolicy(Qt::NoFocus);
    connect(button, &QPushButton::clicked, this, act);
    if (action != Action::Restart) for_a_running_run_ << button;
    grid->addWidget(button, grid->count() / 3, grid->count() % 3);
    return button;
  };
  pause_ = add("Pause", "Pause or resume the run", Qt::Key_F6, Action::Pause);
  add("Step", "Take one time step", Qt::Key_F7, Action::Step);
  add("Frame", "Go on to the next frame", Qt::Key_F8, Action::Frame);
  add("Restart", "Restart with these parameters", Qt::Key_F5, Action::Restart);
  add("Stop", "End the run", Qt::Key_F9, Action::Stop);

  for (const double factor : {0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0})
    speed_->addItem(QString::number(factor) + " ×", factor);
  speed_->addItem("max", infinity);
  speed_->setToolTip("The speed of the run");
  speed_->setFocusPolicy(Qt::NoFocus);
  grid->addWidget(speed_, 1, 2);
  connect(speed_, &QComboBox::activated, this, [this] {
    const double factor = speed_->currentData().toDouble();
    give({Action::Speed, "", factor == infinity ? "max" : format_number(factor)});
  });
}

std::optional<RunStatus> ControlPanel::status() const {
  return showing_.remote() ? showing_.remote()->status() : std::nullopt;
}

std::optional<QString> ControlPanel::hindrance() const {
  const std::optional<RunStatus> now = status();
  if (!now) return "Control needs a connection to a server.";
  if (!now->may_control) return "Control is off. Start the server with --allow-control.";
  return std::nullopt;
}

void ControlPanel::give(const Control& control) const {
  if (hindrance()) return;
  showing_.remote()->send(control);
  if (showing_.playback()) showing_.playback()->go_live();
}

void ControlPanel::refresh() {
  const std::optional<RunStatus> now = status();
  const bool allowed = now && now->may_control;
  body_->setEnabled(allowed);
  for (QAction* action : actions_) action->setEnabled(allowed);
  if (!allowed) state_->setText(hindrance().value_or(""));
  if (!now) return;
  for (QWidget* button : for_a_running_run_) button->setEnabled(now->state != RunStatus::State::Finished);
  constexpr std::array states = {"Running", "Paused", "Finished"};
  if (allowed)
    state_->setText(QString("%1, step %2").arg(states[static_cast<std::size_t>(now->state)]).arg(now->step));
  pause_->setText(now->state == RunStatus::State::Paused ? "Resume" : "Pause");
  if (showing_.remote()->busy()) return;
  if (speed_->findData(now->speed) < 0) speed_->addItem(QString::number(now->speed) + " ×", now->speed);
  if (speed_->currentData() != now->speed) speed_->setCurrentIndex(speed_->findData(now->speed));
  show_parameters(now->parameters);
}

void ControlPanel::show_parameters(const std::vector<Tunable>& parameters) {
  if (!std::ranges::equal(dials_, parameters, {}, &Dial::name, &Tunable::name)) {
    qDeleteAll(std::exchange(dials_, {}));
    for (const Tunable& parameter : parameters)
      rows_->addWidget(dials_.emplace_back(new Dial(parameter, *this)));
  }
  for (std::size_t i = 0; i < dials_.size(); ++i) dials_[i]->show_value(parameters[i].value);
}

}  // namespace throng
