#pragma once

#include <QMatrix4x4>
#include <QSize>
#include <optional>
#include <string_view>

#include "geometry/camera.h"

namespace throng {

/// Where a camera is and how it looks. Yaw is anticlockwise from the x axis, and pitch is upwards.
struct Pose {
  QVector3D eye;
  float yaw = 0;
  float pitch = 0;
  float view_degrees = 30;  ///< From the bottom of the picture to its top.
  float range = 10;         ///< m to what it looks at

  QVector3D ahead() const;
  QVector3D right() const;
  QVector3D up() const { return QVector3D::crossProduct(right(), ahead()); }
  QVector3D target() const { return eye + range * ahead(); }
  void aim_at(QVector3D point) { eye = point - range * ahead(); }
};

/// From space to the pixels of one picture.
class Lens {
 public:
  Lens(const Pose& pose, QSize size);

  const QMatrix4x4& matrix() const { return matrix_; }
  const Pose& pose() const { return pose_; }
  float focal_pixels() const { return focal_; }

  float depth_of(QVector3D point) const { return QVector3D::dotProduct(point - pose_.eye, ahead_); }
  float pixels_a_metre(QVector3D point) const { return focal_ / std::max(depth_of(point), 0.01F); }

  /// Whether a ball may show.
  bool sees(QVector3D centre, float radius) const;

  /// Nothing for a point behind the camera.
  std::optional<QPointF> pixel_of(QVector3D point) const;

 private:
  Pose pose_;
  QSize size_;
  QVector3D ahead_;
  QVector3D right_;
  QVector3D up_;
  float focal_;
  QMatrix4x4 matrix_;
};

/// The cameras, and how the user moves each.
class CameraRig {
 public:
  enum class Mode { Scenario, Orbit, Fly, Top, Follow, FirstPerson };

  static constexpr float usual_pitch = -0.52F;

  /// What the cameras can aim at.
  struct Subject {
    QVector3D min;  ///< These two bound the scene.
    QVector3D max;
    std::optional<Camera> proposed;
    std::optional<QVector3D> person;  ///< The feet of whoever is followed.
    float heading = 0;
    float eye_height = 0;
    double time = 0;
  };

  /// A mode that lacks its subject falls back to Orbit.
  const Pose& aim(Mode mode, const Subject& subject, QSize size);

  /// That of the last `aim`, after any fallback.
  Mode mode() const { return mode_; }

  void turn(float yaw, float pitch);

  /// In metres, across the picture.
  void slide(float right, float up);
  void zoom(float factor);
  void walk(Vec3 steps);
  void fit();

 private:
  void frame_scene(const Subject& subject, QSize size);
  void ride(const Subject& subject);

  Mode mode_ = Mode::Orbit;
  Pose pose_;
  bool moved_ = false;  // by the user, since the scene was last fitted

  // For the two cameras that go with a person.
  Pose relative_;
  float heading_ = 0;
  std::optional<double> time_;
};

}  // namespace throng
