#include "check/faults.h"

namespace parley::check {

bool Fault::isTolerated() const {
  return std::visit(
      [](const auto& fault) {
        if constexpr (requires { fault.tolerated; }) return fault.tolerated;
        return false;
      },
      what);
}

Faults::Faults() = default;
Faults::~Faults() = default;

void Faults::add(Fault fault) {
  if (muted_) return;
  if (!fault.isTolerated()) {
    ++rejecting_;
    if (fault.as<fault::Unchecked>() == nullptr) ++errors_;
    if (fault.as<fault::PastLimit>() != nullptr) ++pastLimits_;
  }
  if (faults_.size() < limits::faultsKept || (!fault.isTolerated() && rejecting_ == 1))
    faults_.push_back(std::move(fault));
}

void Faults::clear() {
  faults_.clear();
  rejecting_ = errors_ = pastLimits_ = 0;
}

bool Faults::areEnough() const { return errors_ >= limits::faultsKept || pastLimits_ >= limits::checkErrors; }

}  // namespace parley::check
