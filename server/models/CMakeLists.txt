throng_library(models
  SOURCES models.cpp pedsim/model.cpp pedsim/reference_kernel.cpp pedsim/tuned_kernel.cpp
  PUBLIC throng_engine
  PRIVATE hwy::hwy)
