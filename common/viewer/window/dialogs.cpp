#include "viewer/window/dialogs.h"

#include <QComboBox>
#include <QDir>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"
#include "net/token.h"
#include "net/udp_subscriber.h"
#include "viewer/window/form.h"

namespace throng {
namespace {

std::string text_of(const QLineEdit* field) {
  return field->text().trimmed().toStdString();
}

bool may_overwrite(QWidget* parent, const std::string& path) {
  QMessageBox question(QMessageBox::Warning, "Record",
                       QString::fromStdString(path + " holds an earlier recording. Replace it?"),
                       QMessageBox::Yes | QMessageBox::No, parent);
  question.setTextFormat(Qt::PlainText);
  question.setDefaultButton(QMessageBox::No);
  return question.exec() == QMessageBox::Yes;
}

}  // namespace

void show_error(QWidget* parent, const std::string& text) {
  auto* box =
      new QMessageBox(QMessageBox::Warning, "Throng",
                      QString::fromStdString(std::string(shorten(text, 2000))), QMessageBox::Ok, parent);
  box->setTextFormat(Qt::PlainText);
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->open();
}

void ask_for_connection(QWidget* parent, const Origin& current,
                        const std::function<void(const Origin&)>& open) {
  auto* form = new Form(parent, "Connect");
  const QSettings settings;
  const QString usual = QString::fromStdString(std::string(default_server));
  const QString in_use = current.live.server ? QString::fromStdString(current.live.server->text()) : usual;
  const QLineEdit* address =
      form->field("Address", in_use != usual ? in_use : settings.value("address", usual).toString());
  QComboBox* by =
      form->choice("By", {"TCP, to a server at HOST:PORT", "UDP, receiving on PORT or GROUP:PORT"});
  by->setCurrentIndex(in_use == usual && settings.value("udp").toBool() ? 1 : 0);
  const QLineEdit* token = form->field("Token file", settings.value("token_file").toString(),
                                       [form] { return QFileDialog::getOpenFileName(form, "Token file"); });
  form->offer("Connect", [=] {
    Origin origin;
    if (by->currentIndex() == 1) {
      origin.live.udp = Address::parse_local(text_of(address), UdpSubscriber::default_host);
    } else {
      origin.live.server = Address::parse(text_of(address));
      if (!text_of(token).empty()) origin.live.token = read_token(text_of(token));
    }
    open(origin);
    QSettings kept;
    kept.setValue("address", address->text());
    kept.setValue("udp", by->currentIndex() == 1);
    kept.setValue("token_file", token->text());
    return true;
  });
}

void ask_for_unsaid(QWidget* parent, const Unsaid& unsaid,
                    const std::function<void(const ReadOptions&)>& open) {
  auto* form = new Form(parent, "The file does not tell this");
  const QLineEdit* rate = unsaid.needs_frame_rate ? form->field("Frames a second", "25") : nullptr;
  const QComboBox* unit = unsaid.needs_unit ? form->choice("Unit of length", {"m", "cm", "mm"}) : nullptr;
  form->offer("Open", [=] {
    ReadOptions reading;
    if (rate) reading.fps = parse_number(text_of(rate), {limits::min_fps, limits::max_fps});
    if (unit) reading.unit = LengthUnit::parse(unit->currentText().toStdString());
    open(reading);
    return true;
  });
}

void ask_for_recording(QWidget* parent, const ShootOptions& proposed,
                       const std::function<void(const ShootOptions&)>& record) {
  auto* form = new Form(parent, "Record");
  const QString last = QSettings().value("recording", QDir::current().filePath("throng.mp4")).toString();
  const QLineEdit* target = form->field("Save as", last, [form] {
    return QFileDialog::getSaveFileName(form, "Record", {}, {}, nullptr, QFileDialog::DontConfirmOverwrite);
  });
  const QComboBox* kind = form->choice("As", {"A video", "A folder of PNG images"});
  const auto number = [](double value) { return QString::fromStdString(format_number(value)); };
  const QLineEdit* size =
      form->field("Size", QString("%1x%2").arg(proposed.size.width()).arg(proposed.size.height()));
  const QLineEdit* from = form->field("From (s)", number(proposed.from));
  const QLineEdit* to = form->field("To (s)", number(proposed.to));
  const QLineEdit* speed = form->field("Speed of the video", number(proposed.speed));
  form->offer("Record", [=] {
    ShootOptions options{.size = parse_size(text_of(size)),
                         .from = parse_number(text_of(from), {0, limits::seconds}),
                         .to = parse_number(text_of(to), {0, limits::seconds}),
                         .speed = parse_number(text_of(speed), ShootOptions::speeds)};
    const std::string path = text_of(target);
    if (path.empty()) throw InputError("Say where to save it.");
    (kind->currentIndex() == 0 ? options.video : options.image_folder) = path;
    options.overwrite = kind->currentIndex() == 0 ? is_file(path) : holds_images(path);
    if (options.overwrite && !may_overwrite(form, path)) return false;
    record(options);
    QSettings().setValue("recording", target->text());
    return true;
  });
}

}  // namespace throng
