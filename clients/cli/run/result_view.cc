#include "clients/cli/run/result_view.h"

#include <algorithm>

#include "clients/cli/run/failure.h"
#include "core/base/errors.h"
#include "workers/messages/status.h"

namespace modgroup::cli {
namespace {

Hints HintsFor(const v1::Computation& computation) {
  const auto& parts = computation.analyze().parts();
  const auto gives_singles = [](int part) {
    return part == v1::PART_CONGRUENCE || part == v1::PART_RESIDUES || part == v1::PART_NORMALITY ||
           part == v1::PART_CANONICAL || part == v1::PART_NOTATION || part == v1::PART_NAME;
  };
  return {.has_range = computation.analyze().has_range(),
          .asks_singles =
              computation.has_free() || std::any_of(parts.begin(), parts.end(), gives_singles),
          .is_picture = computation.has_plot()};
}

}  // namespace

ResultView::ResultView(Display& display, const v1::Computation& computation,
                       std::vector<BatchLine> lines, std::string file)
    : display_(display),
      operation_(v1::Result::descriptor()->FindFieldByNumber(computation.operation_case())),
      lines_(std::move(lines)),
      file_(std::move(file)) {
  const auto& items = computation.batch().items();
  for (int i = lines_.size(); i < items.size(); ++i) {
    lines_.push_back({lines_.size() + 1, items[i].analyze().group().text()});
  }
  const auto analyzes = [](const v1::Computation& item) { return item.has_analyze(); };
  if (computation.has_batch() && std::all_of(items.begin(), items.end(), analyzes)) {
    batch_.emplace(lines_);
  }
  display.Expect(batch_ ? batch_->shape() : ShapeOf(*operation_->message_type()),
                 HintsFor(computation));
  display.AwaitProgress();
}

absl::Status ResultView::Add(v1::Result& part) {
  if (part.batch().has_results()) ReportFailures(*part.mutable_batch()->mutable_results());
  const auto kept = std::make_shared<v1::Result>(std::move(part));
  const Message& answer = v1::Result::GetReflection()->GetMessage(*kept, operation_);
  return display_.Add(std::shared_ptr<const Message>(kept, &answer));
}

void ResultView::ReportFailures(v1::OutcomeList& outcomes) {
  for (v1::Outcome& outcome : *outcomes.mutable_items()) {
    if (outcomes_ == lines_.size()) return;
    const BatchLine& line = lines_[outcomes_++];
    if (!line.unreadable.ok()) Set(outcome.mutable_error(), line.unreadable);
    if (!outcome.has_error()) continue;
    Set(outcome.mutable_error(), line.places.Translate(ToStatus(outcome.error())));
    ++failures_;
    only_input_failed_ = only_input_failed_ && IsRefusal(ToStatus(outcome.error()));
    display_.Warn(absl::StrCat(file_, ":", line.number, ": ", outcome.error().message()));
  }
}

absl::Status ResultView::Finish(const absl::Status& outcome) {
  RETURN_IF_ERROR(outcome);
  RETURN_IF_ERROR(display_.Finish());
  if (failures_ == 0) return absl::OkStatus();
  return {only_input_failed_ ? absl::StatusCode::kInvalidArgument : absl::StatusCode::kUnknown,
          absl::StrCat(failures_, " of ", outcomes_, " lines failed")};
}

}  // namespace modgroup::cli
