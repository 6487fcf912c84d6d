#include "viewer/window/study_panel.h"

#include <fmt/format.h>

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QSplitter>
#include <QTableView>

#include "viewer/legend.h"
#include "viewer/window/furniture.h"
#include "viewer/window/scrolling.h"
#include "viewer/window/study_plots.h"
#include "viewer/window/trial_list.h"

namespace throng {
namespace {

QLabel* paragraph(const char* name) {
  QLabel* label = plain_label();
  label->setObjectName(name);
  label->setTextInteractionFlags(Qt::TextSelectableByMouse);
  label->setWordWrap(true);
  return label;
}

QString best_text(const StudyProgress& study) {
  const TrialRow* best = study.find(study.best_trial);
  if (!best) return "No design has a score yet.";
  const std::vector<std::string>& keys = study.table->heading().keys;
  QString text = study.best_score ? (study.done < study.total ? "Best so far: " : "Best: ") +
                                        QString::number(*study.best_score, 'g', 5)
                                  : "Not confirmed";
  for (std::size_t key = 0; key < keys.size(); ++key)
    text += (key == 0 ? ", with " : ", ") + label_of(keys[key]) + "=" + label_of(best->values[key]);
  return text;
}

}  // namespace

StudyPanel::StudyPanel(const Showing& showing, const Look& look)
    : showing_(showing),
      goal_(paragraph("goal")),
      bar_(new QProgressBar),
      progress_(paragraph("study progress")),
      best_(paragraph("best design")),
      show_best_(new QPushButton("Show the best")),
      show_selected_(new QPushButton("Show the selected")),
      follow_(new QPushButton("Follow the study")),
      plots_(new StudyPlots(look)),
      trials_(new TrialList(look, this)) {
  bar_->setTextVisible(false);
  bar_->setFixedHeight(6);
  progress_->setWordWrap(false);
  auto* first_line = new QHBoxLayout;
  first_line->addWidget(goal_, 1);
  first_line->addWidget(progress_);
  auto* buttons = new QHBoxLayout;
  for (QPushButton* button : {show_best_, show_selected_, follow_}) {
    button->setObjectName(button->text());
    button->setFocusPolicy(Qt::NoFocus);
    buttons->addWidget(button);
  }
  auto* heading = new QVBoxLayout;
  heading->setContentsMargins(9, 0, 9, 2);
  heading->addLayout(first_line);
  heading->addWidget(bar_);
  heading->addWidget(best_);
  heading->addLayout(buttons);

  auto* splitter = new QSplitter(Qt::Vertical);
  splitter->addWidget(scrolling(plots_));
  splitter->addWidget(make_table());
  splitter->setSizes({620, 380});
  auto* all = new QVBoxLayout(this);
  all->setContentsMargins(0, 0, 0, 0);
  all->addLayout(heading);
  all->addWidget(splitter, 1);

  connect(show_best_, &QPushButton::clicked, this, [this] { ask_for("best"); });
  connect(show_selected_, &QPushButton::clicked, this, [this] { ask_for(std::to_string(selected_trial())); });
  connect(follow_, &QPushButton::clicked, this, [this] { ask_for("live"); });
  plots_->trial_clicked = [this](std::uint32_t trial, bool twice) {
    table_->selectRow(trials_->row_of(trial));
    if (twice) ask_for(std::to_string(trial));
  };
}

QWidget* StudyPanel::make_table() {
  table_ = new QTableView;
  table_->setObjectName("trials");
  table_->setModel(trials_);
  table_->verticalHeader()->hide();
  table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
  table_->horizontalHeader()->setHighlightSections(false);
  table_->horizontalHeader()->setSortIndicator(0, Qt::DescendingOrder);
  table_->horizontalHeader()->setResizeContentsPrecision(50);
  table_->setSortingEnabled(true);
  table_->horizontalHeader()->setSortIndicatorShown(false);  // it would cover the heading, which has its own
  table_->setShowGrid(false);
  table_->setWordWrap(false);
  table_->setFocusPolicy(Qt::NoFocus);
  table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
  table_->setSelectionBehavior(QAbstractItemView::SelectRows);
  table_->setSelectionMode(QAbstractItemView::SingleSelection);
  connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
          [this] { plots_->select(selected_trial()); });
  connect(table_, &QTableView::doubleClicked, this, [this](const QModelIndex& index) {
    ask_for(std::to_string(trials_->trial_at(index.row()).number));
  });
  return table_;
}

std::uint32_t StudyPanel::selected_trial() const {
  const QModelIndexList rows = table_->selectionModel()->selectedRows();
  return rows.isEmpty() ? 0 : trials_->trial_at(rows.front().row()).number;
}

bool StudyPanel::can_ask() const {
  const std::optional<RunStatus> status = showing_.remote() ? showing_.remote()->status() : std::nullopt;
  return status && !status->progress.empty();
}

void StudyPanel::ask_for(const std::string& trial) {
  if (!can_ask()) return;
  showing_.remote()->send({Control::Action::Show, "", trial});
  if (showing_.playback()) showing_.playback()->go_live();
}

void StudyPanel::refresh() {
  if (!isVisible()) return;
  const std::optional<StudyProgress> study = has_study() ? showing_.shown()->frame.study : std::nullopt;
  refresh_heading(study);

  const auto essence = [](const std::optional<StudyProgress>& of) {
    return of ? std::tuple(of->table.get(), of->done, of->best_trial)
              : std::tuple<const TrialTable*, std::uint32_t, std::uint32_t>();
  };
  const bool current =
      essence(study) == essence(drawn_) && (!study || study->rows() == std::size_t(trials_->rowCount()));
  if (current || Clock::now() < redraw_due_) return;
  // However many trials there are, the plots and the table take a tenth of the time at most.
  const Clock::time_point began = Clock::now();
  drawn_ = study;
  trials_->show(study);
  const bool staged = trials_->rowCount() > 0 && !trials_->trial_at(0).stage.empty();
  for (int column = 0; column < trials_->columnCount(); ++column)
    table_->setColumnHidden(column, column + 1 == trials_->columnCount() && !staged);
  table_->resizeColumnsToContents();
  plots_->show_study(study);
  plots_->repaint();
  redraw_due_ = after(began, std::max(0.25, 10 * seconds_since(began)));
}

void StudyPanel::refresh_heading(const std::optional<StudyProgress>& study) {
  const bool live = study && can_ask();
  show_best_->setEnabled(live && study->best_trial != 0);
  show_selected_->setEnabled(live && selected_trial() != 0);
  follow_->setEnabled(live && study->done < study->total);
  for (QPushButton* button : {show_best_, show_selected_, follow_})
    button->setToolTip(live ? "" : "Only a study that is running, or stays, can show a trial again.");
  if (!study) {
    goal_->setText("This is no study.");
    for (QLabel* label : {progress_, best_}) label->clear();
    return bar_->reset();
  }
  const StudyHeading& heading = study->table->heading();
  goal_->setText((heading.maximise ? "Highest " : "Lowest ") + label_of(heading.objective));
  progress_->setText(label_of(study->text()));
  best_->setText(best_text(*study));
  bar_->setRange(0, std::max(static_cast<int>(study->total), 1));
  bar_->setValue(static_cast<int>(study->done));
}

}  // namespace throng
