throng_library(models
  SOURCES headways.cpp models.cpp packed_positions.cpp wall_contacts.cpp
          anticipation_velocity/leavers.cpp anticipation_velocity/model.cpp anticipation_velocity/reference_kernel.cpp
          anticipation_velocity/tuned_kernel.cpp anticipation_velocity/walker.cpp
          collision_free_speed/model.cpp collision_free_speed/reference_kernel.cpp collision_free_speed/tuned_kernel.cpp
          contact/model.cpp contact/site.cpp crossing/model.cpp
          ellipses/gcfm.cpp ellipses/gompertz.cpp ellipses/model.cpp ellipses/tuned_kernel.cpp
          cellular/model.cpp cellular/preferences.cpp optimal_velocity/model.cpp reynolds/model.cpp
          gradients/model.cpp gradients/reference_kernel.cpp gradients/tuned_kernel.cpp
          heuristics/biomechanics.cpp heuristics/model.cpp heuristics/rules.cpp
          optimal_steps/model.cpp optimal_steps/potential.cpp optimal_steps/search.cpp optimal_steps/tuned_kernel.cpp
          stepping/feet.cpp stepping/stepping_model.cpp
          pedsim/model.cpp pedsim/reference_kernel.cpp pedsim/tuned_kernel.cpp
  PUBLIC throng_engine
  PRIVATE throng_mechanics hwy::hwy)
