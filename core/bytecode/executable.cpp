#include "bytecode/executable.h"

#include <algorithm>

namespace parley::bytecode {

const FunctionInfo& Executable::functionAt(uint32_t address) const {
  return *std::partition_point(functions.begin(), functions.end(),
                               [&](const FunctionInfo& function) { return function.end <= address; });
}

const Site* Executable::siteBefore(uint32_t address) const {
  const auto site =
      std::partition_point(sites.begin(), sites.end(), [&](const Site& each) { return each.end < address; });
  return site != sites.end() && functions[site->function].entry < address ? &*site : nullptr;
}

const std::string& Executable::processNameAt(uint32_t address) const {
  const Site* site = siteBefore(address);
  return processNames[site == nullptr ? 0 : site->detail];
}

}  // namespace parley::bytecode
