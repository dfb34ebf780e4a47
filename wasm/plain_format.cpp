// The engine's fmt::vformat. {fmt}'s own brings every kind of padding, grouping and precision with it, while
// the core's format strings hold only `{}` and `{0}`. The command, which aligns columns, uses the real one.
#include <fmt/format.h>

#include <stdexcept>
#include <type_traits>

std::string parleyFormatDouble(double number);

namespace {

[[noreturn]] void refuse() { throw std::invalid_argument("The engine formats only `{}` and `{0}`."); }

template <typename Value>
void append(std::string& text, Value value) {
  if constexpr (std::is_same_v<Value, bool>) {
    text += value ? "true" : "false";
  } else if constexpr (std::is_same_v<Value, char> || std::is_same_v<Value, const char*>) {
    text += value;
  } else if constexpr (std::is_same_v<Value, fmt::string_view>) {
    text.append(value.data(), value.size());
  } else if constexpr (std::is_integral_v<Value> && sizeof value <= sizeof(long long)) {
    text += fmt::format_int(value).c_str();
  } else if constexpr (std::is_same_v<Value, double>) {
    text += parleyFormatDouble(value);
  } else {
    refuse();
  }
}

}  // namespace

std::string fmt::vformat(string_view format, format_args arguments) {
  std::string text;
  int next = 0;
  for (const char* at = format.begin(); at != format.end(); ++at) {
    const bool isDoubled = (*at == '{' || *at == '}') && at + 1 != format.end() && at[1] == *at;
    if (isDoubled) ++at;
    if (isDoubled || *at != '{') {
      text += *at;
      continue;
    }
    int index = *++at == '}' ? next++ : 0;
    for (; *at >= '0' && *at <= '9'; ++at) index = 10 * index + (*at - '0');
    if (*at != '}') refuse();
    const auto take = [&](auto value) { append(text, value); };
#if FMT_VERSION >= 110000
    arguments.get(index).visit(take);
#else
    visit_format_arg(take, arguments.get(index));
#endif
  }
  return text;
}
