#pragma once

#include <QImage>
#include <memory>
#include <span>

#include "vis3d/crowd.h"
#include "vis3d/shaders.h"

namespace throng {

enum class Cover {
  Opaque,
  Blended,  ///< Hides nothing.
  Mask,     ///< Is not seen, but hides what is drawn later.
};

/// All that knows Qt 3D. It draws batches of triangles into an image, when asked to and not by a clock, so
/// that no picture lags behind its frame.
class Stage {
 public:
  using BatchId = std::size_t;

  /// It is an InputError if the display has no OpenGL.
  Stage();
  ~Stage();

  /// Batches are drawn in the order in which they are added.
  BatchId add_batch(Shading shading, Cover cover = Cover::Opaque);

  void set_mesh(BatchId batch, const Mesh& mesh);
  void set_instances(BatchId batch, std::span<const Instance> instances);

  /// A size that the driver cannot draw is an InputError.
  QImage render(const Lens& lens, QSize size, const QColor& background);

 private:
  struct Batch;
  struct Parts;

  void build_frame_graph();
  void resize(QSize size);
  QImage capture();

  std::unique_ptr<Parts> parts_;
};

}  // namespace throng
