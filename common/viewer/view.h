#pragma once

#include <QImage>
#include <memory>

#include "base/process.h"
#include "stream/frame.h"
#include "viewer/look.h"

namespace throng {

/// The part in which the viewers differ: how a frame becomes a picture. It knows no widget, so a window and a
/// recording get the same picture. Pixels are those of a picture of the given size.
class View {
 public:
  struct Pick {
    std::optional<std::uint32_t> agent;  ///< Its id.
    std::optional<std::uint32_t> door;
  };

  virtual ~View() = default;

  virtual void show(const Frame& frame) = 0;

  // These need a frame to have been shown.
  virtual QImage picture(QSize size) = 0;
  virtual Pick pick(QPointF pixel, QSize size) const = 0;

  /// With the main button, or with another.
  virtual void drag(QPointF pixels, bool main_button, QSize size) = 0;

  /// Above 1 goes closer.
  virtual void zoom(double factor, QPointF pixel, QSize size) = 0;

  /// Steps of the keys: to the right, ahead and up.
  virtual void walk(Vec3 steps, QSize size) = 0;

  virtual void fit() = 0;

  /// What the last picture could show of a huge crowd. It also answers before there is one.
  virtual Focus focus() const = 0;
};

/// All that makes one viewer differ from the other.
struct ViewerKind {
  /// A layer or a camera. The key is its name on the command line.
  struct Choice {
    std::string key;
    const char* label;
    const char* shortcut = "";
    bool usual = false;
  };

  std::string program;
  std::string description;
  const char* hint;  ///< How to move about.
  std::vector<Choice> layers;
  std::vector<Choice> cameras;  ///< The first is the usual one.

  /// Called before Qt is up. It may start a virtual display, which is then kept to the end.
  std::unique_ptr<Process> (*prepare)(bool quiet);

  /// The look outlives the view.
  std::unique_ptr<View> (*make_view)(Look& look);

  bool compares = false;  ///< Its view shows several recordings side by side.

  Look usual_look() const {
    Look look{.camera = cameras.empty() ? "" : cameras.front().key};
    for (const Choice& layer : layers) {
      if (layer.usual) look.layers.insert(layer.key);
    }
    return look;
  }
};

}  // namespace throng
