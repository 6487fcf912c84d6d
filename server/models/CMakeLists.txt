throng_library(models
  SOURCES headways.cpp models.cpp packed_positions.cpp wall_contacts.cpp
          anticipation_velocity/leavers.cpp anticipation_velocity/model.cpp anticipation_velocity/reference_kernel.cpp
          anticipation_velocity/tuned_kernel.cpp
          collision_free_speed/model.cpp collision_free_speed/reference_kernel.cpp collision_free_speed/tuned_kernel.cpp
          ellipses/gcfm.cpp ellipses/gompertz.cpp ellipses/model.cpp ellipses/tuned_kernel.cpp
          pedsim/model.cpp pedsim/reference_kernel.cpp pedsim/tuned_kernel.cpp
  PUBLIC throng_engine
  PRIVATE hwy::hwy)
