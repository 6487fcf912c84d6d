#include "vis3d/camera_rig.h"

#include <algorithm>
#include <utility>

#include "base/number.h"

namespace throng {
namespace {

constexpr float quarter = std::numbers::pi_v<float> / 2;
constexpr float usual_yaw = quarter + 0.36F;

float half_tangent(const Pose& pose) {
  return static_cast<float>(std::tan(radians(pose.view_degrees) / 2));
}

QVector3D vector_of(const Vec3& point) {
  return {static_cast<float>(point.x), static_cast<float>(point.y), static_cast<float>(point.z)};
}

}  // namespace

QVector3D Pose::ahead() const {
  return {std::cos(yaw) * std::cos(pitch), std::sin(yaw) * std::cos(pitch), std::sin(pitch)};
}

QVector3D Pose::right() const {
  return {std::sin(yaw), -std::cos(yaw), 0};
}

Lens::Lens(const Pose& pose, QSize size)
    : pose_(pose),
      size_(size),
      ahead_(pose.ahead()),
      right_(pose.right()),
      up_(pose.up()),
      focal_(static_cast<float>(size.height()) / 2 / half_tangent(pose)) {
  const float near = std::max(0.1F, pose.range / 30);
  matrix_.perspective(pose.view_degrees, static_cast<float>(size.width()) / static_cast<float>(size.height()),
                      near, 1e5F * near);
  matrix_.lookAt({}, ahead_, up_);
  matrix_.translate(-pose.eye);
}

bool Lens::sees(QVector3D centre, float radius) const {
  const QVector3D offset = centre - pose_.eye;
  const float depth = QVector3D::dotProduct(offset, ahead_) + radius;
  const auto within = [&](const QVector3D& axis, int pixels) {
    return (std::abs(QVector3D::dotProduct(offset, axis)) - radius) * focal_ <=
           depth * static_cast<float>(pixels) / 2;
  };
  return depth > 0 && within(right_, size_.width()) && within(up_, size_.height());
}

std::optional<QPointF> Lens::pixel_of(QVector3D point) const {
  if (depth_of(point) < 0.01F) return std::nullopt;
  const QVector3D offset = pixels_a_metre(point) * (point - pose_.eye);
  return QRectF({}, size_).center() +
         QPointF(QVector3D::dotProduct(offset, right_), -QVector3D::dotProduct(offset, up_));
}

const Pose& CameraRig::aim(Mode mode, const Subject& subject, QSize size) {
  const bool rides = mode == Mode::Follow || mode == Mode::FirstPerson;
  if ((rides && !subject.person) || (mode == Mode::Scenario && !subject.proposed)) mode = Mode::Orbit;
  const Mode before = std::exchange(mode_, mode);
  // Flying takes off from wherever the camera is, and orbiting can go on from there.
  if (mode != before && mode != Mode::Fly && (mode != Mode::Orbit || before != Mode::Fly)) fit();
  if (mode == Mode::Fly && pose_.eye != QVector3D()) moved_ = true;

  if (mode == Mode::Scenario) {
    const QVector3D ahead = vector_of(subject.proposed->direction);
    pose_ = {vector_of(subject.proposed->position),
             ahead.toVector2D().isNull() ? quarter : std::atan2(ahead.y(), ahead.x()),
             std::atan2(ahead.z(), ahead.toVector2D().length()), 45};
  } else if (mode == Mode::Follow || mode == Mode::FirstPerson) {
    ride(subject);
  } else {
    if (!moved_) frame_scene(subject, size);
    if (mode != Mode::Fly && subject.person) {
      constexpr float close_up = 9;  // m from the middle of the picture to its top
      if (!std::exchange(moved_, true)) pose_.range = std::min(pose_.range, close_up / half_tangent(pose_));
      pose_.aim_at(*subject.person + QVector3D(0, 0, 1));
    }
  }
  return pose_;
}

// Backs off until every corner of the scene is in the picture, clear of the caption and the legend.
void CameraRig::frame_scene(const Subject& subject, QSize size) {
  pose_ = mode_ == Mode::Top ? Pose{{}, quarter, -quarter, 12, 0} : Pose{{}, usual_yaw, usual_pitch, 24, 0};
  const float high = 0.87F * half_tangent(pose_);
  const float wide =
      0.98F * half_tangent(pose_) * static_cast<float>(size.width()) / static_cast<float>(size.height());
  const QVector3D half = (subject.max - subject.min) / 2;
  Range heights = Range::none();
  for (int corner = 0; corner < 8; ++corner) {
    const auto sign = [corner](int bit) { return (corner & bit) != 0 ? 1.0F : -1.0F; };
    const QVector3D offset = half * QVector3D(sign(1), sign(2), sign(4));
    const auto along = [&](const QVector3D& axis) { return QVector3D::dotProduct(offset, axis); };
    pose_.range = std::max(pose_.range, std::abs(along(pose_.right())) / wide - along(pose_.ahead()));
    heights.add(
        {along(pose_.up()) + high * along(pose_.ahead()), along(pose_.up()) - high * along(pose_.ahead())});
  }
  pose_.range = std::max(pose_.range, static_cast<float>(heights.max - heights.min) / 2 / high);
  pose_.aim_at(subject.min + half + static_cast<float>(heights.max + heights.min) / 2 * pose_.up());
}

// A walker's heading jerks in a crowd, so the camera turns after it slowly.
void CameraRig::ride(const Subject& subject) {
  const bool inside = mode_ == Mode::FirstPerson;
  const double seconds = subject.time - time_.value_or(-infinity);
  time_ = subject.time;
  const double caught_up = seconds < 0 ? 1 : -std::expm1(-seconds / (inside ? 0.5 : 1.2));
  heading_ +=
      static_cast<float>(caught_up * std::remainder(subject.heading - heading_, 2 * std::numbers::pi));
  if (!std::exchange(moved_, true))
    relative_ = inside ? Pose{{}, 0, -0.12F, 62, 0} : Pose{{}, 0, -0.55F, 45, 7};
  pose_ = relative_;
  pose_.yaw += heading_;
  pose_.aim_at(*subject.person + QVector3D(0, 0, inside ? subject.eye_height : 1.2F));
}

void CameraRig::turn(float yaw, float pitch) {
  Pose& pose = mode_ == Mode::Follow || mode_ == Mode::FirstPerson ? relative_ : pose_;
  const QVector3D target = pose.target();
  const bool orbits = mode_ == Mode::Orbit || mode_ == Mode::Top || mode_ == Mode::Follow;
  pose.yaw += yaw;
  if (mode_ != Mode::Top) pose.pitch = std::clamp(pose.pitch + pitch, -quarter, orbits ? -0.02F : quarter);
  if (orbits) pose.aim_at(target);
  moved_ = true;
}

void CameraRig::slide(float right, float up) {
  const QVector3D level = QVector3D::crossProduct({0, 0, 1}, pose_.right());
  const bool on_ground = mode_ == Mode::Orbit || mode_ == Mode::Top;
  pose_.eye +=
      right * pose_.right() + up * (on_ground ? level / std::max(-std::sin(pose_.pitch), 0.3F) : pose_.up());
  moved_ = true;
}

void CameraRig::zoom(float factor) {
  if (mode_ == Mode::Follow) relative_.range = std::clamp(relative_.range / factor, 1.5F, 100.0F);
  const QVector3D target = pose_.target();
  pose_.range = std::clamp(pose_.range / factor, mode_ == Mode::Fly ? 5.0F : 1.0F, 1e7F);
  pose_.aim_at(target);
  if (mode_ == Mode::Fly && pose_.range == 5) pose_.eye += (factor - 1) * pose_.range * pose_.ahead();
  moved_ = true;
}

void CameraRig::walk(Vec3 steps) {
  const QVector3D step = std::max(0.3F, pose_.range / 60) * vector_of(steps);
  const QVector3D ahead =
      mode_ == Mode::Fly ? pose_.ahead() : QVector3D::crossProduct({0, 0, 1}, pose_.right());
  pose_.eye += step.x() * pose_.right() + step.y() * ahead + QVector3D(0, 0, step.z());
  moved_ = true;
}

void CameraRig::fit() {
  moved_ = false;
  pose_ = {};
  time_.reset();
}

}  // namespace throng
