#include "api/talk/lines.h"

#include <fmt/format.h>

namespace parley::talk {

Diagnostic refusal(std::string message) { return {Code::ProtocolMismatch, {}, std::move(message)}; }

std::string_view trimmedLine(std::string_view line) {
  constexpr std::string_view spaces = " \t\r\n";
  line.remove_prefix(std::min(line.find_first_not_of(spaces), line.size()));
  return line.substr(0, line.find_last_not_of(spaces) + 1);
}

std::optional<Diagnostic> LineReader::readStep(std::string_view line, Move& move) {
  const std::vector<Held*>& ends = holdings_.ends();
  const size_t colon = line.find(':');
  if (Held* named = colon == std::string_view::npos ? nullptr : holdings_.find(line.substr(0, colon));
      named != nullptr && named->protocol != TypeId::Error) {
    if (std::count(ends.begin(), ends.end(), named) > 0) return readAt(*named, line.substr(colon + 1), move);
    return refusal(fmt::format("There is nothing left to do on `{}`.", named->name));
  }
  // The refusal is that of the likeliest end: one that is linear and has a step to take, and then the newest.
  std::optional<Diagnostic> first;
  for (int rank = 0; rank < 4; ++rank) {
    for (size_t i = ends.size(); i-- > 0;) {
      const Turn turn = holdings_.turnOf(*ends[i]);
      if ((turn.isInput() ? 2 : 0) + (turn.isShared ? 1 : 0) != rank) continue;
      std::optional<Diagnostic> refused = readAt(*ends[i], line, move);
      if (!refused) return refused;
      if (!first) first = std::move(refused);
    }
  }
  return first;
}

std::optional<Diagnostic> LineReader::readAt(Held& end, std::string_view line, Move& move) {
  using Is = ClientStep::Is;
  line = trimmedLine(line);
  move = {&end, std::string(line)};
  const Turn turn = holdings_.turnOf(end);
  if (turn.is == Is::Send) return readValue(line, types_.left(turn.head), move);
  if (turn.is == Is::Select) return readLabel(line, turn.head, move);
  if (turn.is == Is::SendType) return readTypeToSend(line, turn.head, move);
  const char* word = turn.is == Is::Close ? "close" : "receive";
  if (line == word) return std::nullopt;
  return refusal(fmt::format("Expected `{}`, as the protocol of `{}` goes on with `{}`.", word, end.name,
                             print(types_, turn.head)));
}

std::optional<Diagnostic> LineReader::readLabel(std::string_view line, TypeId choice, Move& move) {
  constexpr size_t mostListed = 20;
  line = trimmedLine(line.substr(0, line.find("--")));
  for (const std::string_view prefix : {"+", "select "}) {
    if (line.starts_with(prefix)) line = trimmedLine(line.substr(prefix.size()));
  }
  const std::span<const Field> branches = types_.fields(choice);
  std::string labels;
  for (size_t i = 0; i < branches.size(); ++i) {
    const std::string_view label = analysis_.names().text(branches[i].label);
    if (label == line) {
      move.text = label;
      move.label = branches[i].label;
      return std::nullopt;
    }
    if (i < mostListed)
      labels += fmt::format("{}`{}`", i == 0 ? "" : i + 1 == branches.size() ? " or " : ", ", label);
  }
  return refusal(fmt::format("Expected a label: {}{}", labels, branches.size() > mostListed ? ", …" : "."));
}

std::optional<Diagnostic> LineReader::readTypeToSend(std::string_view line, TypeId binder, Move& move) {
  Diagnostics errors;
  const TypeId kind = types_.binderKind(binder);
  move.type = analysis_.readType(line.substr(line.starts_with('@') ? 1 : 0), errors);
  if (move.type != TypeId::Error && types_.isClosed(move.type) &&
      types_.isSubkind(types_.kindOf(move.type), kind))
    return std::nullopt;
  Diagnostic refused = refusal(fmt::format("Expected a type of kind `{}`.", print(types_, kind)));
  if (!errors.empty()) refused.note(errors.front().message);
  return refused;
}

bool LineReader::canGive(const Held& held, TypeId type, const Held* end) {
  return !held.isGone && &held != end && analysis_.checked().equivalence().equivalent(held.type, type);
}

std::optional<Diagnostic> LineReader::readValue(std::string_view line, TypeId type, Move& move) {
  move.text = line;
  if (line == "new" && holdings_.isChannel(type)) return std::nullopt;
  const std::string expected = fmt::format("Expected a value of type `{}`{}.", print(types_, type),
                                           holdings_.isChannel(type) ? ", or `new` for a new channel" : "");
  if (Held* held = move.end != nullptr ? holdings_.find(line) : nullptr) {
    if (!canGive(*held, type, move.end))
      return refusal(expected).note(fmt::format("`{}` cannot be sent here.", held->name));
    move.given = held;
    return std::nullopt;
  }
  const Expression expression = analysis_.readExpression(line, type);
  if (!expression.errors.empty()) {
    Diagnostic refused = refusal(expected).note(expression.errors.front().message);
    refused.code = expression.errors.front().code;
    return refused;
  }
  move.expression = expression.node;
  move.text = analysis_.sources().text(analysis_.tree()[expression.node].span);
  return std::nullopt;
}

std::vector<std::string> LineReader::offersFor(TypeId type, const Held* end) {
  constexpr size_t mostSearched = 100;
  std::vector<std::string> offers;
  if (holdings_.isChannel(type)) offers.emplace_back("new");
  // Other values are as quickly written again.
  const Form form = types_.form(types_.expose(type));
  if (end == nullptr || !(types_.kind(type).isLinear() || holdings_.isChannel(type) ||
                          form == Form::Function || form == Form::Variable))
    return offers;
  const std::deque<Held>& all = holdings_.all();
  for (size_t i = all.size() - std::min(all.size(), mostSearched); i < all.size(); ++i) {
    if (canGive(all[i], type, end)) offers.push_back(all[i].name);
  }
  return offers;
}

}  // namespace parley::talk
