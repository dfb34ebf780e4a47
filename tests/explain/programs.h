#pragma once

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

namespace parley::test {

// The texts of the programs in a folder of the project, by path.
inline std::map<std::string, std::string> programsIn(const std::string& folder) {
  std::map<std::string, std::string> programs;
  const std::filesystem::path root = PARLEY_ROOT;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(root / folder)) {
    if (entry.path().extension() != ".fst") continue;
    std::ostringstream text;
    text << std::ifstream(entry.path()).rdbuf();
    programs[entry.path().lexically_relative(root)] = text.str();
  }
  return programs;
}

}  // namespace parley::test
