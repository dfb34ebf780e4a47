#include "runtime/failure.h"

namespace parley::runtime {

std::string withCommas(uint64_t number) {
  std::string text = std::to_string(number);
  for (size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

std::string describeBytes(uint64_t bytes) {
  constexpr const char* units[] = {" bytes", " KiB", " MiB", " GiB"};
  size_t unit = 0;
  for (; unit + 1 < std::size(units) && bytes >= 1024 && bytes % 1024 == 0; ++unit) bytes /= 1024;
  return withCommas(bytes) + units[unit];
}

}  // namespace parley::runtime
