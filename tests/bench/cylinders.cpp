#include "bench/cylinders.h"

#include <QGuiApplication>
#include <Qt3DCore/QAspectEngine>
#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QEntity>
#include <Qt3DExtras/QCylinderGeometry>
#include <Qt3DExtras/QForwardRenderer>
#include <Qt3DExtras/Qt3DWindow>
#include <Qt3DRender/QCamera>
#include <Qt3DRender/QEffect>
#include <Qt3DRender/QGeometryRenderer>
#include <Qt3DRender/QGraphicsApiFilter>
#include <Qt3DRender/QMaterial>
#include <Qt3DRender/QRenderCapture>
#include <Qt3DRender/QRenderPass>
#include <Qt3DRender/QRenderSettings>
#include <Qt3DRender/QShaderProgram>
#include <Qt3DRender/QTechnique>

#include "base/error.h"

namespace throng::bench {
namespace {

using namespace Qt3DRender;

QMaterial* lit_material() {
  auto* program = new QShaderProgram;
  program->setVertexShaderCode(R"(#version 330 core
    in vec3 vertexPosition; in vec3 vertexNormal; in vec2 place; out float light; uniform mat4 modelViewProjection;
    void main() {
      light = 0.6 + 0.4 * vertexNormal.x;
      gl_Position = modelViewProjection * vec4(vertexPosition + vec3(place.x, 0.0, place.y), 1.0);
    })");
  program->setFragmentShaderCode(R"(#version 330 core
    in float light; out vec4 result;
    void main() { result = vec4(light, 0.0, 0.0, 1.0); })");
  auto* pass = new QRenderPass;
  pass->setShaderProgram(program);
  auto* technique = new QTechnique;
  technique->graphicsApiFilter()->setProfile(QGraphicsApiFilter::CoreProfile);
  technique->graphicsApiFilter()->setMajorVersion(3);
  technique->graphicsApiFilter()->setMinorVersion(3);
  auto* key = new QFilterKey;
  key->setName("renderingStyle");
  key->setValue("forward");
  technique->addFilterKey(key);
  technique->addRenderPass(pass);
  auto* material = new QMaterial;
  material->setEffect(new QEffect);
  material->effect()->addTechnique(technique);
  return material;
}

}  // namespace

struct Cylinders::Parts {
  Qt3DExtras::Qt3DWindow window;
  Qt3DCore::QEntity* root = new Qt3DCore::QEntity;
  Qt3DCore::QBuffer* places = new Qt3DCore::QBuffer(root);
  QGeometryRenderer* renderer = new QGeometryRenderer;
  QRenderCapture* capture = new QRenderCapture;
  bool checked = false;
};

Cylinders::Cylinders(QSize size, double scene_side) : parts_(std::make_unique<Parts>()) {
  Parts& p = *parts_;
  auto* cylinder = new Qt3DExtras::QCylinderGeometry;
  cylinder->setSlices(8);
  cylinder->setRings(2);
  cylinder->setRadius(0.2F);
  cylinder->setLength(1.75F);
  auto* place = new Qt3DCore::QAttribute(p.places, "place", Qt3DCore::QAttribute::Float, 2, 0);
  place->setDivisor(1);
  cylinder->addAttribute(place);
  p.renderer->setGeometry(cylinder);
  p.root->addComponent(p.renderer);
  p.root->addComponent(lit_material());

  p.window.defaultFrameGraph()->setFrustumCullingEnabled(false);
  p.window.activeFrameGraph()->setParent(p.capture);
  p.window.setActiveFrameGraph(p.capture);
  p.window.renderSettings()->setRenderPolicy(QRenderSettings::OnDemand);
  p.window.camera()->lens()->setPerspectiveProjection(24, 16.0F / 9, 1, 1e4F);
  p.window.camera()->setPosition(static_cast<float>(scene_side) * QVector3D(0.6F, 1, 1.65F));
  p.window.camera()->setViewCenter({});
  p.window.setRootEntity(p.root);
  p.window.resize(size);
  p.window.show();
}

Cylinders::~Cylinders() = default;

QImage Cylinders::picture(const Frame& frame) {
  std::vector<QVector2D> places;
  places.reserve(frame.agents->size());
  for (const Vec2 at : frame.agents->position) places.emplace_back(QPointF(at.x, at.y));
  parts_->places->setData({reinterpret_cast<const char*>(places.data()), std::ssize(places) * 8});
  parts_->renderer->setInstanceCount(static_cast<int>(places.size()));

  // The first captures are empty, and a benchmark must not time those.
  for (int tries = 0; tries < 20; ++tries) {
    const std::unique_ptr<QRenderCaptureReply> reply(parts_->capture->requestCapture());
    while (!reply->isComplete()) QGuiApplication::processEvents(QEventLoop::WaitForMoreEvents);
    QImage image = reply->image();
    parts_->checked =
        parts_->checked ||
        (!image.isNull() &&
         image.scaled(1, 1, {}, Qt::SmoothTransformation).pixelColor(0, 0).hsvSaturation() > 10);
    if (parts_->checked) return image;
  }
  throw RunError("the cylinders do not show");
}

}  // namespace throng::bench
