#include "api/notes_json.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "api/json.h"
#include "source/decode.h"

namespace parley {
namespace {

std::optional<Dialect> dialectIn(const nlohmann::json& object) {
  const auto found = object.find("dialect");
  return found == object.end() ? std::nullopt : std::optional(static_cast<Dialect>(found->get<uint32_t>()));
}

std::optional<bool> inferIn(const nlohmann::json& object) {
  const auto found = object.find("infer");
  return found == object.end() ? std::nullopt : std::optional(found->get<bool>());
}

}  // namespace

JsonNotes::JsonNotes(std::string_view page) {
  const nlohmann::json given = nlohmann::json::parse(page);
  std::vector<NoteBlock> blocks;
  for (const nlohmann::json& block : given.at("blocks")) {
    blocks.push_back({decode(block.at("source").get_ref<const std::string&>()).text,
                      block.at("label").get_ref<const std::string&>(), dialectIn(block),
                      block.at("continues").get<bool>(), block.at("expectsError").get<bool>(),
                      inferIn(block)});
  }
  notes_ = std::make_unique<Notes>(std::move(blocks),
                                   AnalysisOptions{.dialect = dialectIn(given), .infer = inferIn(given)});
}

std::string JsonNotes::kind(uint32_t block) {
  constexpr const char* names[] = {"program", "expression", "fragment"};
  return names[static_cast<size_t>(notes_->is(block))];
}

void JsonNotes::edit(uint32_t block, std::string_view text) { notes_->edit(block, decode(text).text); }

std::string JsonNotes::show(uint32_t block, std::string_view hiddenLines) {
  std::vector<uint32_t> lines;
  for (const nlohmann::json& line : nlohmann::json::parse(hiddenLines)) lines.push_back(line.get<uint32_t>());
  ShownBlock shown = notes_->show(block, lines);
  analysis_ = std::move(shown.analysis);
  std::string setup;
  for (const SetupLine& line : shown.setup) {
    setup.append(setup.empty() ? "" : ", ").append(R"({"text": )").append(jsonString(line.text));
    if (line.block) setup += fmt::format(R"(, "block": {})", *line.block);
    if (line.line != 0) setup += fmt::format(R"(, "line": {})", line.line);
    setup += '}';
  }
  return fmt::format(R"({{"source": {}, "showsValue": {}, "setup": [{}]}})", jsonString(shown.program.text),
                     shown.program.showsValue, setup);
}

}  // namespace parley
