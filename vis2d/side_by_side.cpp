#include "vis2d/side_by_side.h"

#include <QPainter>

#include "viewer/annotations.h"
#include "viewer/framing.h"

namespace throng {
namespace {

class SideBySide : public View {
 public:
  SideBySide(std::function<std::unique_ptr<View>()> make_view, const Look& look)
      : make_view_(std::move(make_view)), look_(look) {
    views_.push_back(make_view_());
  }

  void show(const Frame& frame) override {
    const std::span<const Frame> frames =
        frame.compared.empty() ? std::span(&frame, 1) : std::span(frame.compared);
    if (frames.size() != views_.size()) {
      views_.resize(frames.size());
      for (std::unique_ptr<View>& view : views_) view = make_view_();
    }
    for (std::size_t i = 0; i < frames.size(); ++i) views_[i]->show(frames[i]);
    if (frames.size() > 1) scene_ = extent_of(*frame.layout).size();
  }

  QImage picture(QSize size) override {
    if (views_.size() == 1) return views_.front()->picture(size);
    const Tiles tiles = tiles_in(size);
    QImage image(size, QImage::Format_RGB32);
    image.fill(look_.theme().background);
    QPainter painter(&image);
    painter.setPen(QPen(translucent(look_.theme().faint_text, 90), hairline_of(size)));
    for (std::size_t i = 0; i < views_.size(); ++i) {
      painter.drawImage(tiles.corner_of(i), views_[i]->picture(tiles.size));
      painter.drawRect(QRect(tiles.corner_of(i), tiles.size));
    }
    return image;
  }

  Pick pick(QPointF pixel, QSize size) const override {
    const Tiles tiles = tiles_in(size);
    const std::size_t tile = tile_at(pixel, tiles);
    Pick picked = views_[tile]->pick(pixel - tiles.corner_of(tile), tiles.size);
    if (views_.size() > 1) picked.door.reset();  // a recording's doors take no orders
    return picked;
  }

  void drag(QPointF pixels, bool main_button, QSize size) override {
    for (const auto& view : views_) view->drag(pixels, main_button, tiles_in(size).size);
  }

  void zoom(double factor, QPointF pixel, QSize size) override {
    const Tiles tiles = tiles_in(size);
    const bool by_key = pixel == QRectF({}, size).center();  // which lies between the tiles
    const QPointF within =
        by_key ? QRectF({}, tiles.size).center() : pixel - tiles.corner_of(tile_at(pixel, tiles));
    for (const auto& view : views_) view->zoom(factor, within, tiles.size);
  }

  void walk(Vec3 steps, QSize size) override {
    for (const auto& view : views_) view->walk(steps, tiles_in(size).size);
  }

  void fit() override {
    for (const auto& view : views_) view->fit();
  }

  Focus focus() const override { return views_.front()->focus(); }

 private:
  struct Tiles {
    int columns = 1;
    QSize size;

    QPoint corner_of(std::size_t index) const {
      return {static_cast<int>(index) % columns * size.width(),
              static_cast<int>(index) / columns * size.height()};
    }
  };

  /// As many columns as show the scene largest.
  Tiles tiles_in(QSize whole) const {
    const auto count = static_cast<int>(views_.size());
    Tiles best{1, whole};
    double largest = -infinity;
    for (int columns = 1; count > 1 && columns <= count; ++columns) {
      const QSize size(std::max(1, whole.width() / columns),
                       std::max(1, whole.height() / ((count + columns - 1) / columns)));
      const double scale = std::min(size.width() / std::max(scene_.x, 1.0),
                                    (size.height() - 2 * caption_height(size)) / std::max(scene_.y, 1.0));
      if (scale <= largest) continue;
      largest = scale;
      best = {columns, size};
    }
    return best;
  }

  std::size_t tile_at(QPointF pixel, const Tiles& tiles) const {
    for (std::size_t i = 1; i < views_.size(); ++i) {
      if (QRectF(tiles.corner_of(i), tiles.size).contains(pixel)) return i;
    }
    return 0;
  }

  std::function<std::unique_ptr<View>()> make_view_;
  const Look& look_;
  std::vector<std::unique_ptr<View>> views_;
  Vec2 scene_;  // its size
};

}  // namespace

std::unique_ptr<View> side_by_side(std::function<std::unique_ptr<View>()> make_view, const Look& look) {
  return std::make_unique<SideBySide>(std::move(make_view), look);
}

}  // namespace throng
