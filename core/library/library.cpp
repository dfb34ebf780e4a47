#include "library/library.h"

#include <string>

#include "source/embedded.h"

namespace parley {

std::span<const EmbeddedFile> libraryFiles();

namespace {

std::string_view libraryFile(std::string_view name) {
  for (const EmbeddedFile& file : libraryFiles()) {
    if (file.name == name) return file.text;
  }
  return {};
}

}  // namespace

std::string_view preludeSource(Dialect dialect) {
  static const std::string common(libraryFile("common.fst"));
  static const std::string withNumbers = common + std::string(libraryFile("numbers.fst"));
  static const std::string freest2 = common + std::string(libraryFile("freest2.fst"));
  static const std::string freest3 = withNumbers + std::string(libraryFile("freest3.fst"));
  static const std::string freest5 = withNumbers + std::string(libraryFile("freest5.fst"));
  return dialect == Dialect::FreeST2 ? freest2 : dialect == Dialect::FreeST3 ? freest3 : freest5;
}

std::optional<std::string_view> builtInModule(std::string_view name) {
  if (name != "List" && name != "File") return std::nullopt;
  return libraryFile(std::string(name) + ".fst");
}

}  // namespace parley
