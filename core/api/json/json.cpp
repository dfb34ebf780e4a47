#include "api/json.h"

#include <algorithm>
#include <initializer_list>

#include "api/inferred.h"
#include "api/protocol.h"
#include "source/utf8.h"

namespace parley {
namespace {

// Objects and arrays are joined from the text of their members, which keeps nlohmann's templates out of
// each writer and so the WebAssembly small. A member whose text is empty is left out.
using Member = std::pair<std::string_view, std::string>;

std::string objectOf(std::initializer_list<Member> members) {
  std::string text = "{";
  for (const auto& [key, value] : members) {
    if (!value.empty()) text.append(text.size() > 1 ? ", \"" : "\"").append(key).append("\": ").append(value);
  }
  return text += '}';
}

template <typename Items, typename Write>
std::string arrayOf(const Items& items, Write write) {
  std::string text = "[";
  for (const auto& item : items) {
    if (const std::string value = write(item); !value.empty())
      text.append(text.size() > 1 ? ", " : "").append(value);
  }
  return text += ']';
}

std::string truthOf(bool value) { return value ? "true" : "false"; }

std::string stringIfAny(const std::optional<std::string>& text) { return text ? jsonString(*text) : ""; }

template <typename Enum>
std::string wordOf(Enum value, std::initializer_list<std::string_view> words) {
  return jsonString(words.begin()[indexOf(value)]);
}

std::string directionJson(Direction direction) { return wordOf(direction, {"out", "in"}); }

std::string positionJson(Position position) {
  return objectOf({{"line", std::to_string(position.line)}, {"column", std::to_string(position.column)}});
}

std::string diagnosticJson(const Diagnostic& diagnostic, const Sources& sources, const SourceFile* mainFile) {
  const auto fileOf = [&](Span span) {
    const SourceFile& file = sources.fileAt(span.begin);
    return mainFile == nullptr || &file == mainFile ? "" : jsonString(file.name);
  };
  const auto placed = [&](Span span, std::string_view key, const std::string& text) {
    return objectOf({{"file", fileOf(span)}, {"range", rangeJson(span, sources)}, {key, jsonString(text)}});
  };
  // The reader has no text in which to find a range of the library.
  const auto labelJson = [&](const Label& label) {
    return sources.fileAt(label.span.begin).isLibrary ? "" : placed(label.span, "message", label.message);
  };
  const auto editJson = [&](const Edit& edit) { return placed(edit.span, "text", edit.text); };
  const auto fixJson = [&](const Fix& fix) {
    return objectOf({{"title", jsonString(fix.title)}, {"edits", arrayOf(fix.edits, editJson)}});
  };
  return objectOf({{"severity", wordOf(severityOf(diagnostic.code), {"error", "warning", "note"})},
                   {"code", jsonString(nameOf(diagnostic.code))},
                   {"message", jsonString(diagnostic.message)},
                   {"file", fileOf(diagnostic.span)},
                   {"range", rangeJson(diagnostic.span, sources)},
                   {"labels", arrayOf(diagnostic.labels, labelJson)},
                   {"notes", arrayOf(diagnostic.notes, jsonString)},
                   {"fixes", arrayOf(diagnostic.fixes, fixJson)}});
}

std::string ownDiagnosticsJson(const Analysis& analysis) {
  return diagnosticsJson(analysis.diagnostics(), analysis.sources(), &analysis.mainFile());
}

std::string typeJson(const TypeInfo& type) {
  return objectOf({{"id", std::to_string(indexOf(type.id))},
                   {"text", jsonString(type.text)},
                   {"kind", jsonString(type.kind)},
                   {"linear", truthOf(type.linear)},
                   {"session", truthOf(type.session)}});
}

std::string diagramJson(const Diagram& diagram) {
  using Shape = Diagram::Shape;
  const Shape shape = diagram.shape;
  if (shape == Shape::Branch)
    return objectOf({{"label", jsonString(diagram.text)}, {"body", diagramJson(diagram.parts.front())}});
  const bool hasParts = shape == Shape::Sequence || shape == Shape::Choice;
  const bool hasDirection = shape == Shape::Action || shape == Shape::Choice;
  return objectOf(
      {{"shape", wordOf(shape, {"skip", "action", "variable", "call", "sequence", "choice", "", "elided"})},
       {shape == Shape::Call ? "name" : "text", diagram.text.empty() ? "" : jsonString(diagram.text)},
       {"direction", hasDirection ? directionJson(diagram.direction) : ""},
       {"here", diagram.isHere ? "true" : ""},
       {shape == Shape::Choice ? "branches" : "parts", hasParts ? arrayOf(diagram.parts, diagramJson) : ""}});
}

std::string bindingsJson(const std::vector<TypeBinding>& bindings) {
  return arrayOf(bindings, [](const TypeBinding& binding) {
    return objectOf({{"variable", jsonString(binding.variable)},
                     {"text", jsonString(binding.text)},
                     {"inferred", truthOf(binding.inferred)}});
  });
}

std::string ruleJson(const DiagramRule& rule) {
  return objectOf({{"name", jsonString(rule.name)}, {"body", diagramJson(rule.body)}});
}

std::string stringUnlessEmpty(const std::string& text) { return text.empty() ? "" : jsonString(text); }

std::string entryJson(const TalkEntry& entry) {
  return objectOf(
      {{"action", jsonString(nameOf(entry.action))},
       {"end", stringUnlessEmpty(entry.end)},
       {"text", jsonString(entry.text)},
       {"type", stringUnlessEmpty(entry.type)},
       {"stream", entry.action == TalkAction::Print ? wordOf(entry.stream, {"stdout", "stderr"}) : ""}});
}

std::string endJson(const TalkEnd& end) {
  return objectOf({{"name", jsonString(end.name)},
                   {"next", jsonString(nameOf(end.next))},
                   {"type", stringUnlessEmpty(end.type)},
                   {"takesType", truthOf(end.takesType)},
                   {"offers", arrayOf(end.offers, jsonString)},
                   {"shared", truthOf(end.isShared)},
                   {"stack", arrayOf(end.stack, typeJson)},
                   {"rules", arrayOf(end.rules, ruleJson)}});
}

}  // namespace

std::string turnJson(Conversation& conversation, Analysis& analysis, const std::string& events) {
  const Sources& sources = analysis.sources();
  const auto placeJson = [&](const ProcessPlace& place) {
    return objectOf({{"name", jsonString(place.name)},
                     {"range", rangeJson(place.span, sources)},
                     {"waits", truthOf(place.waits)}});
  };
  return objectOf(
      {{"status", jsonString(nameOf(conversation.status()))},
       {"steps", std::to_string(conversation.steps())},
       {"entries", arrayOf(conversation.takeEntries(), entryJson)},
       {"events", events},
       {"ends", arrayOf(conversation.ends(true), endJson)},
       {"places", arrayOf(conversation.places(), placeJson)},
       {"lines", arrayOf(conversation.lines(), jsonString)},
       {"diagnostics", diagnosticsJson(conversation.diagnostics(), sources, &analysis.mainFile())}});
}

std::string jsonString(std::string_view text) {
  constexpr std::string_view special = "\"\\\b\f\n\r\t";
  std::string json = "\"";
  json.reserve(text.size() + 2);
  for (size_t at = 0; at < text.size();) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const uint32_t size = byte < 0x80 ? 1 : readUtf8(text, at).bytes;
    if (size != 1) {
      json += size == 0 ? "\uFFFD" : text.substr(at, size);
    } else if (byte >= ' ' && byte != '"' && byte != '\\') {
      json += text[at];
    } else if (const size_t known = special.find(text[at]); known != std::string_view::npos) {
      (json += '\\') += "\"\\bfnrt"[known];
    } else {
      json += fmt::format("\\u00{}{}", byte / 16, "0123456789abcdef"[byte % 16]);
    }
    at += std::max(size, 1U);
  }
  return json += '"';
}

std::string rangeJson(Span span, const Sources& sources) {
  const SourceFile& file = sources.fileAt(span.begin);
  return objectOf({{"start", positionJson(file.shownPosition(span.begin))},
                   {"end", positionJson(file.shownPosition(span.end, span.end > span.begin))}});
}

std::string diagnosticsJson(const Diagnostics& diagnostics, const Sources& sources,
                            const SourceFile* mainFile) {
  return arrayOf(diagnostics,
                 [&](const Diagnostic& diagnostic) { return diagnosticJson(diagnostic, sources, mainFile); });
}

std::string checkJson(const Analysis& analysis) {
  return objectOf({{"file", jsonString(analysis.mainFile().name)},
                   {"dialect", std::to_string(indexOf(analysis.dialect()))},
                   {"diagnostics", ownDiagnosticsJson(analysis)}});
}

std::string comparisonJson(const Comparison& comparison) {
  switch (comparison.verdict) {
    case Comparison::Verdict::Equivalent:
      return objectOf({{"equivalent", truthOf(true)}});
    case Comparison::Verdict::Different:
      return objectOf({{"equivalent", truthOf(false)},
                       {"trace", arrayOf(comparison.trace, jsonString)},
                       {"explanation", jsonString(comparison.message)}});
    default:
      return objectOf({{"error", jsonString(comparison.message)},
                       {"side", comparison.side ? wordOf(*comparison.side, {"left", "right"}) : ""}});
  }
}

std::string summaryJson(const Analysis& analysis) {
  return objectOf({{"dialect", std::to_string(indexOf(analysis.dialect()))},
                   {"diagnostics", ownDiagnosticsJson(analysis)},
                   {"ok", truthOf(!analysis.hasErrors())},
                   {"hasMain", truthOf(analysis.isRunnable())},
                   {"infers", truthOf(analysis.infers())}});
}

std::string declarationsJson(Analysis& analysis) {
  return arrayOf(declarations(analysis), [&](const Declaration& declaration) {
    return objectOf(
        {{"name", jsonString(declaration.name)},
         {"sort", wordOf(declaration.is, {"value", "type", "data"})},
         {"range", rangeJson(declaration.span, analysis.sources())},
         {"type", typeJson(declaration.type)},
         {"definition", stringIfAny(declaration.definition)},
         {"applied", declaration.applied ? typeJson(*declaration.applied) : ""},
         {"talks", declaration.is == Declaration::Is::Value && canTalkTo(analysis, declaration.type.id)
                       ? "true"
                       : ""}});
  });
}

std::string infoAtJson(Analysis& analysis, Position position) {
  const PositionInfo info = infoAt(analysis, position);
  const auto subjectJson = [&](const Subject& subject) {
    return objectOf(
        {{"range", rangeJson(subject.span, analysis.sources())},
         {"name", stringIfAny(subject.name)},
         {"type", typeJson(subject.type)},
         {"documentation", stringIfAny(subject.documentation)},
         {"definition", stringIfAny(subject.definition)},
         {"applied", subject.applied ? typeJson(*subject.applied) : ""},
         {"instance", subject.instance ? objectOf({{"type", typeJson(subject.instance->type)},
                                                   {"bindings", bindingsJson(subject.instance->bindings)}})
                                       : ""}});
  };
  const auto variableJson = [&](const LinearVariable& variable) {
    return objectOf({{"name", jsonString(variable.name)},
                     {"range", rangeJson(variable.span, analysis.sources())},
                     {"type", typeJson(variable.type)}});
  };
  return objectOf({{"subject", info.subject ? subjectJson(*info.subject) : ""},
                   {"definition", info.definition ? rangeJson(*info.definition, analysis.sources()) : ""},
                   {"linear", arrayOf(info.linear, variableJson)}});
}

std::string completionsJson(Analysis& analysis, Position position) {
  return arrayOf(completionsAt(analysis, position), [](const Completion& completion) {
    return objectOf(
        {{"label", jsonString(completion.label)},
         {"sort", wordOf(completion.is, {"variable", "function", "constructor", "type", "label", "keyword"})},
         {"detail", stringIfAny(completion.detail)}});
  });
}

std::string hintsJson(Analysis& analysis) {
  return arrayOf(hints(analysis), [](const Hint& hint) {
    return objectOf({{"position", positionJson(hint.position)}, {"text", jsonString(hint.text)}});
  });
}

std::string inferredJson(Analysis& analysis) {
  return arrayOf(inferredArguments(analysis), [&](const InferredArguments& hint) {
    return objectOf({{"position", positionJson(hint.position)},
                     {"callee", rangeJson(hint.callee, analysis.sources())},
                     {"text", jsonString(hint.text)},
                     {"of", wordOf(hint.of, {"library", "constructor", "function", "continuation"})},
                     {"bindings", bindingsJson(hint.bindings)}});
  });
}

std::string writeInJson(Analysis& analysis, std::optional<Position> position) {
  const std::optional<Fix> fix = writeInArguments(analysis, position);
  if (!fix) return "null";
  const auto editJson = [&](const Edit& edit) {
    return objectOf({{"range", rangeJson(edit.span, analysis.sources())}, {"text", jsonString(edit.text)}});
  };
  return objectOf({{"title", jsonString(fix->title)}, {"edits", arrayOf(fix->edits, editJson)}});
}

std::string readTypeJson(Analysis& analysis, std::string_view text) {
  const TypeReading reading = readType(analysis, text);
  return reading.type ? typeJson(describeType(analysis, *reading.type))
                      : objectOf({{"error", jsonString(reading.error)}});
}

std::string protocolJson(Analysis& analysis, uint32_t session) {
  const Protocol protocol = describeProtocol(analysis, TypeId{session});

  return objectOf({{"type", typeJson(protocol.type)},
                   {"dual", typeJson(protocol.dual)},
                   {"dualDefinition", jsonString(protocol.dualDefinition)},
                   {"rules", arrayOf(protocol.rules, ruleJson)}});
}

std::string stateJson(Analysis& analysis, uint32_t session) {
  const ProtocolState state = protocolState(analysis, TypeId{session});
  const auto actionJson = [](const NextAction& next) {
    return objectOf({{"action", jsonString(next.action)},
                     {"direction", next.direction ? directionJson(*next.direction) : ""},
                     {"after", typeJson(next.after)}});
  };
  return objectOf({{"stack", arrayOf(state.stack, typeJson)}, {"next", arrayOf(state.next, actionJson)}});
}

}  // namespace parley
