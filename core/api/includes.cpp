// FreeST 5's `{-# INCLUDE "path" #-}`.
#include <fmt/format.h>

#include <algorithm>

#include "api/reading.h"
#include "source/limits.h"
#include "syntax/parse.h"

namespace parley {
namespace {

std::string folderOf(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// The path that leads from `folder` to `path`, without `.` and with `..` only at its start.
std::string joinPaths(const std::string& folder, const std::string& path) {
  const std::string whole = path.starts_with('/') ? path : folder + path;
  std::string result = whole.starts_with('/') ? "/" : "";
  size_t fixed = result.size();  // no `..` takes this much away
  for (size_t begin = 0, end = 0; begin < whole.size(); begin = end + 1) {
    end = std::min(whole.find('/', begin), whole.size());
    const std::string_view part = std::string_view(whole).substr(begin, end - begin);
    if (part == ".." && result.size() > fixed) {
      result.pop_back();
      result = folderOf(result);
    } else if (!part.empty() && part != ".") {
      (result += part) += '/';
      if (part == "..") fixed = result.size();
    }
  }
  if (result.size() > 1) result.pop_back();
  return result;
}

}  // namespace

// Lists the module after all that it includes. Its path starts at the main file's folder.
void Reading::includeFilesOf(NodeId module, const std::string& path, const AnalysisOptions& options) {
  for (uint32_t i = 0; i < tree[module].childCount; ++i) {
    const NodeId pragma = tree.child(module, i);
    if (tree[pragma].kind == NodeKind::Include)
      includeFile(pragma, joinPaths(folderOf(path), tree.string(pragma)), options);
  }
  ownModules_.push_back(module);
}

void Reading::includeFile(NodeId pragma, const std::string& path, const AnalysisOptions& options) {
  const auto refuse = [&](Code code, std::string message) -> Diagnostic& {
    importsHold_ = false;
    return report(diagnostics, code, tree[pragma].span, std::move(message));
  };
  const std::string name = joinPaths(folderOf(options.fileName), path);
  if (!options.readModule) {
    refuse(Code::ModuleNotFound, fmt::format("`{}` cannot be included, as there are no files here.", path))
        .note("Paste its declarations in place of this line, or use the `parley` command.");
    return;
  }
  const std::string root = options.workingFolder.empty() ? "" : options.workingFolder + '/';
  const std::string whole = joinPaths(root, name);
  const auto isThis = [&](const std::string& other) { return joinPaths(root, other) == whole; };
  if (including_.empty()) including_.push_back(joinPaths("", options.fileName));
  if (const auto first = std::find_if(including_.begin(), including_.end(), isThis);
      first != including_.end()) {
    std::string route;
    for (auto next = first + 1; next != including_.end(); ++next)
      route += fmt::format("{}`{}`", route.empty() ? ", by way of " : " and ", *next);
    refuse(Code::IncludeCycle, fmt::format("`{}` includes itself{}.", name, route))
        .note(
            "An included file is read before the one that includes it. Move what both need to a third file.");
    return;
  }
  if (!included_.insert(whole).second || includedBytes_ > limits::sourceBytes) return;
  if (including_.size() > limits::nesting) {
    refuse(Code::NestingTooDeep,
           fmt::format("Files include one another more than {} levels deep, which is the limit.",
                       limits::nesting));
    return;
  }
  const std::optional<std::string> bytes = options.readModule(path);
  if (!bytes) {
    refuse(Code::ModuleNotFound, fmt::format("The file `{}` cannot be read.", name))
        .note("The path starts at the folder of the file that includes it.");
    return;
  }
  const Decoded text = decode(*bytes);
  if ((includedBytes_ += text.text.size()) > limits::sourceBytes) {
    refuse(Code::SourceTooLarge, fmt::format("The included files are larger than the limit of {} MiB in all.",
                                             limits::sourceBytes >> 20U));
    return;
  }
  including_.push_back(name);
  includeFilesOf(parseModule(addFile(name, text), dialect, names, tree, diagnostics), path, options);
  including_.pop_back();
}

}  // namespace parley
