#include "vis3d/stage.h"

#include <fmt/core.h>

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <Qt3DCore/QAspectEngine>
#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QEntity>
#include <Qt3DCore/QGeometry>
#include <Qt3DCore/QGeometryView>
#include <Qt3DRender/QBlendEquation>
#include <Qt3DRender/QBlendEquationArguments>
#include <Qt3DRender/QBlitFramebuffer>
#include <Qt3DRender/QClearBuffers>
#include <Qt3DRender/QCullFace>
#include <Qt3DRender/QDepthTest>
#include <Qt3DRender/QEffect>
#include <Qt3DRender/QGeometryRenderer>
#include <Qt3DRender/QGraphicsApiFilter>
#include <Qt3DRender/QLayer>
#include <Qt3DRender/QLayerFilter>
#include <Qt3DRender/QMaterial>
#include <Qt3DRender/QNoDepthMask>
#include <Qt3DRender/QNoDraw>
#include <Qt3DRender/QParameter>
#include <Qt3DRender/QPointSize>
#include <Qt3DRender/QRenderAspect>
#include <Qt3DRender/QRenderCapture>
#include <Qt3DRender/QRenderPass>
#include <Qt3DRender/QRenderSettings>
#include <Qt3DRender/QRenderSurfaceSelector>
#include <Qt3DRender/QRenderTarget>
#include <Qt3DRender/QRenderTargetSelector>
#include <Qt3DRender/QShaderProgram>
#include <Qt3DRender/QTechnique>
#include <Qt3DRender/QTexture>
#include <Qt3DRender/QViewport>

#include "base/error.h"
#include "vis3d/display.h"

namespace throng {
namespace {

using namespace Qt3DRender;
using Qt3DCore::QAttribute;
using Qt3DCore::QEntity;

constexpr int samples = 4;

template <class Item>
QByteArray bytes_of(std::span<const Item> items) {
  return {reinterpret_cast<const char*>(items.data()), static_cast<qsizetype>(items.size_bytes())};
}

int largest_side(QSurface& surface) {
  QOpenGLContext context;
  GLint side = 0;
  if (context.create() && context.makeCurrent(&surface))
    context.functions()->glGetIntegerv(GL_MAX_TEXTURE_SIZE, &side);
  context.doneCurrent();
  return side;
}

QRenderPass* pass_for(Shading shading, Cover cover) {
  auto* pass = new QRenderPass;
  auto* program = new QShaderProgram;
  const Shaders shaders = shaders_for(shading);
  program->setVertexShaderCode(QByteArray::fromStdString(shaders.vertex));
  program->setFragmentShaderCode(QByteArray::fromStdString(shaders.fragment));
  pass->setShaderProgram(program);
  auto* depth = new QDepthTest;
  depth->setDepthFunction(cover == Cover::Blended ? QDepthTest::LessOrEqual : QDepthTest::Less);
  pass->addRenderState(depth);
  pass->addRenderState(new QCullFace);
  if (shading == Shading::Sprite) pass->addRenderState(new QPointSize);
  if (cover == Cover::Opaque) return pass;
  auto* blend = new QBlendEquationArguments;
  blend->setSourceRgb(cover == Cover::Mask ? QBlendEquationArguments::Zero
                                           : QBlendEquationArguments::SourceAlpha);
  blend->setDestinationRgb(cover == Cover::Mask ? QBlendEquationArguments::One
                                                : QBlendEquationArguments::OneMinusSourceAlpha);
  blend->setSourceAlpha(QBlendEquationArguments::Zero);
  blend->setDestinationAlpha(QBlendEquationArguments::One);
  pass->addRenderState(blend);
  pass->addRenderState(new QBlendEquation);
  if (cover == Cover::Blended) pass->addRenderState(new QNoDepthMask);
  return pass;
}

QEffect* effect_of(QRenderPass* pass) {
  auto* technique = new QTechnique;
  QGraphicsApiFilter& filter = *technique->graphicsApiFilter();
  filter.setApi(QGraphicsApiFilter::OpenGL);
  filter.setProfile(QGraphicsApiFilter::CoreProfile);
  filter.setMajorVersion(3);
  filter.setMinorVersion(3);
  technique->addRenderPass(pass);
  auto* effect = new QEffect;
  effect->addTechnique(technique);
  return effect;
}

}  // namespace

struct Stage::Batch {
  Shading shading;
  QEntity* entity;
  QGeometryRenderer* renderer = new QGeometryRenderer;
  Qt3DCore::QGeometryView* view = new Qt3DCore::QGeometryView(renderer);
  Qt3DCore::QBuffer* vertices = new Qt3DCore::QBuffer(entity);
  Qt3DCore::QBuffer* indices = new Qt3DCore::QBuffer(entity);
  Qt3DCore::QBuffer* instances = new Qt3DCore::QBuffer(entity);
  bool drawn_before = false;

  void describe_geometry() const {
    auto* geometry = new Qt3DCore::QGeometry(renderer);
    const auto add = [&](Qt3DCore::QBuffer* buffer, const char* name, uint floats, uint offset, uint stride) {
      auto* attribute =
          new QAttribute(buffer, name, QAttribute::Float, floats, 0, offset * sizeof(float), stride);
      if (buffer == instances && shading != Shading::Sprite) attribute->setDivisor(1);
      geometry->addAttribute(attribute);
    };
    if (shading >= Shading::Figure) {
      add(instances, "stand", 4, 0, sizeof(Instance));
      add(instances, "gait", 4, 4, sizeof(Instance));
    }
    view->setGeometry(geometry);
    renderer->setView(view);
    // Nothing is culled by it, but without a given volume Qt 3D would go through the vertices for one.
    renderer->setMinPoint({-1, -1, -1});
    renderer->setMaxPoint({1, 1, 1});
    if (shading == Shading::Sprite) return view->setPrimitiveType(Qt3DCore::QGeometryView::Points);
    add(vertices, "corner", 3, 0, sizeof(Mesh::Vertex));
    add(vertices, "normal", 3, 3, sizeof(Mesh::Vertex));
    add(vertices, "colour", 4, 6, sizeof(Mesh::Vertex));
    auto* index = new QAttribute(indices, QAttribute::UnsignedInt, 1, 0);
    index->setAttributeType(QAttribute::IndexAttribute);
    geometry->addAttribute(index);
  }
};

struct Stage::Parts {
  QOffscreenSurface surface;
  int largest_side = 0;
  Qt3DCore::QAspectEngine engine;
  QEntity* root = new QEntity;
  std::vector<Batch> batches;

  QRenderSurfaceSelector* selector = new QRenderSurfaceSelector;
  QViewport* scene = nullptr;
  QClearBuffers* clear = nullptr;
  QBlitFramebuffer* resolve = nullptr;
  QRenderCapture* capture = nullptr;
  std::vector<QAbstractTexture*> textures;
  QSize size;
  bool settled = false;

  QParameter* camera = new QParameter("camera", QMatrix4x4(), root);
  QParameter* eye = new QParameter("eye", QVector3D(), root);
  QParameter* focal = new QParameter("focal", 1.0F, root);
  QParameter* picture = new QParameter("picture", QVector2D(), root);
};

Stage::Stage() {
  require_opengl();
  parts_ = std::make_unique<Parts>();
  parts_->surface.create();
  parts_->largest_side = largest_side(parts_->surface);
  parts_->engine.setRunMode(Qt3DCore::QAspectEngine::Manual);
  parts_->engine.registerAspect(new QRenderAspect);
  build_frame_graph();
  parts_->engine.setRootEntity(Qt3DCore::QEntityPtr(parts_->root));
}

Stage::~Stage() {
  parts_->engine.setRootEntity({});
}

// Draw with several samples a pixel, resolve them into a plain texture, and read that.
void Stage::build_frame_graph() {
  Parts& p = *parts_;
  const auto attach = [&](QRenderTarget* target, QAbstractTexture* texture, bool depth) {
    texture->setFormat(depth ? QAbstractTexture::D24 : QAbstractTexture::RGBA8_UNorm);
    if (texture->target() == QAbstractTexture::Target2DMultisample) texture->setSamples(samples);
    auto* output = new QRenderTargetOutput;
    output->setAttachmentPoint(depth ? QRenderTargetOutput::Depth : QRenderTargetOutput::Color0);
    output->setTexture(p.textures.emplace_back(texture));
    target->addOutput(output);
    return target;
  };
  QRenderTarget* smooth = attach(attach(new QRenderTarget(p.root), new QTexture2DMultisample, false),
                                 new QTexture2DMultisample, true);
  QRenderTarget* plain = attach(new QRenderTarget(p.root), new QTexture2D, false);
  const auto onto = [&](QRenderTarget* target) {
    auto* node = new QRenderTargetSelector(p.selector);
    node->setTarget(target);
    return node;
  };
  p.selector->setSurface(&p.surface);
  p.scene = new QViewport(onto(smooth));
  p.clear = new QClearBuffers(p.scene);
  p.clear->setBuffers(QClearBuffers::ColorDepthBuffer);
  new QNoDraw(p.clear);
  p.resolve = new QBlitFramebuffer(p.selector);
  p.resolve->setSource(smooth);
  p.resolve->setDestination(plain);
  new QNoDraw(p.resolve);
  new QNoDraw(p.capture = new QRenderCapture(onto(plain)));

  auto* settings = new QRenderSettings;
  settings->setRenderPolicy(QRenderSettings::OnDemand);
  settings->setActiveFrameGraph(p.selector);
  p.root->addComponent(settings);
}

Stage::BatchId Stage::add_batch(Shading shading, Cover cover) {
  Parts& p = *parts_;
  const Batch& batch = p.batches.emplace_back(Batch{shading, new QEntity(p.root)});
  batch.describe_geometry();
  auto* material = new QMaterial;
  material->setEffect(effect_of(pass_for(shading, cover)));
  for (QParameter* parameter : {p.camera, p.eye, p.focal, p.picture}) material->addParameter(parameter);
  auto* layer = new QLayer(batch.entity);
  (new QLayerFilter(p.scene))->addLayer(layer);
  for (Qt3DCore::QComponent* part :
       std::initializer_list<Qt3DCore::QComponent*>{batch.renderer, material, layer})
    batch.entity->addComponent(part);
  batch.entity->setEnabled(false);
  return p.batches.size() - 1;
}

void Stage::set_mesh(BatchId batch, const Mesh& mesh) {
  const Batch& parts = parts_->batches[batch];
  parts.entity->setEnabled(!mesh.indices.empty() && parts.shading < Shading::Figure);
  if (mesh.indices.empty()) return;
  parts.vertices->setData(bytes_of(std::span(mesh.vertices)));
  parts.indices->setData(bytes_of(std::span(mesh.indices)));
  parts.view->setVertexCount(static_cast<int>(mesh.indices.size()));
}

void Stage::set_instances(BatchId batch, std::span<const Instance> instances) {
  const Batch& parts = parts_->batches[batch];
  parts.entity->setEnabled(!instances.empty());
  if (instances.empty()) return;
  parts.instances->setData(bytes_of(instances));
  const auto count = static_cast<int>(instances.size());
  parts.shading == Shading::Sprite ? parts.view->setVertexCount(count) : parts.view->setInstanceCount(count);
}

void Stage::resize(QSize size) {
  Parts& p = *parts_;
  if (std::max(size.width(), size.height()) > p.largest_side)
    throw InputError(fmt::format("this display's OpenGL draws at most {} pixels a side", p.largest_side));
  p.size = size;
  p.settled = false;
  for (QAbstractTexture* texture : p.textures) texture->setSize(size.width(), size.height());
  p.selector->setExternalRenderTargetSize(size);
  p.resolve->setSourceRect(QRect({}, size));
  p.resolve->setDestinationRect(QRect({}, size));
  p.picture->setValue(QVector2D(QPoint(size.width(), size.height())));
}

QImage Stage::render(const Lens& lens, QSize size, const QColor& background) {
  Parts& p = *parts_;
  if (size != p.size) resize(size);
  p.clear->setClearColor(background);
  p.camera->setValue(lens.matrix());
  p.eye->setValue(lens.pose().eye);
  p.focal->setValue(lens.focal_pixels());
  for (Batch& batch : p.batches) {
    if (batch.entity->isEnabled() && !std::exchange(batch.drawn_before, true)) p.settled = false;
  }
  // Qt 3D leaves out of a frame what it first compiles or allocates in it.
  if (!std::exchange(p.settled, true)) capture();
  QImage image = capture();
  if (qAlpha(image.pixel(0, 0)) != 255)
    throw InputError(fmt::format("this display's OpenGL cannot draw {}x{} pixels; choose a smaller size",
                                 size.width(), size.height()));
  image.reinterpretAsFormat(QImage::Format_RGB32);
  return image;
}

QImage Stage::capture() {
  const std::unique_ptr<QRenderCaptureReply> reply(parts_->capture->requestCapture());
  for (int tries = 0; tries < 100 && !reply->isComplete(); ++tries) parts_->engine.processFrame();
  QImage image = reply->image();
  if (image.size() != parts_->size) throw RunError("OpenGL drew no picture");
  return image;
}

}  // namespace throng
