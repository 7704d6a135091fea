// How long one watcher has seen a job in its stage. A single step on huge integers reports nothing
// for many seconds, but with this its progress still changes every second.
#pragma once

#include <chrono>

#include "modgroup/v1/job.pb.h"

namespace modgroup {

class StageClock {
 public:
  // Sets the seconds of a job that is being computed.
  void Stamp(v1::Job& job) {
    if (!job.has_progress() || job.has_end_time() || job.waiting_for_reader()) return;
    const auto now = std::chrono::steady_clock::now();
    if (job.progress().stage() != stage_) since_ = now;
    stage_ = job.progress().stage();
    job.mutable_progress()->set_seconds((now - since_) / std::chrono::seconds(1));
  }

 private:
  v1::Stage stage_ = v1::STAGE_UNSPECIFIED;
  std::chrono::steady_clock::time_point since_;
};

}  // namespace modgroup
