#pragma once

#include <memory>
#include <stop_token>

#include "study/folder.h"

namespace throng::study {

/// Trials that the journal lacks.
struct Work {
  std::size_t count;
  FunctionRef<Trial(std::size_t)> trial;
  /// Once a trial is in the journal. It may be called on any thread, but on one at a time.
  FunctionRef<void(std::size_t, const Outcome&)> done;
  /// Called now and then, with a few words on what is going on.
  FunctionRef<void(const std::string&)> meanwhile;
};

/// Gets trials run, somewhere.
class Runner {
 public:
  virtual ~Runner() = default;

  /// Returns when all are done, or soon after a stop is requested.
  virtual void run(const Work& work, const std::stop_token& stop) = 0;
};

/// On this many threads.
std::unique_ptr<Runner> local_runner(const Definition& definition, ScenarioFiles& files, Journal& journal,
                                     std::size_t jobs);

}  // namespace throng::study
