#pragma once

#include <QImage>
#include <memory>

#include "stream/frame.h"

namespace throng::bench {

/// The plain way to draw a crowd with Qt 3D: a Qt3DWindow with one instanced cylinder of eight sides, and as
/// few triangles as such a cylinder can have.
class Cylinders {
 public:
  Cylinders(QSize size, double scene_side);
  ~Cylinders();

  QImage picture(const Frame& frame);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace throng::bench
