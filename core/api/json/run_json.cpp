#include "api/run_json.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "api/json.h"

namespace parley {

namespace {

class OptionReader {
 public:
  explicit OptionReader(std::string_view text) : options_(nlohmann::json::parse(text, nullptr, false)) {
    if (!options_.is_object()) throw std::invalid_argument("The options must be a JSON object.");
  }

  template <typename Number>
  std::optional<Number> number(const char* name) const {
    const nlohmann::json* value = find(name);
    if (value == nullptr) return std::nullopt;
    if (!value->is_number_unsigned() || value->get<uint64_t>() > std::numeric_limits<Number>::max())
      refuse(name);
    return value->get<Number>();
  }

  bool flag(const char* name) const {
    const nlohmann::json* value = find(name);
    if (value != nullptr && !value->is_boolean()) refuse(name);
    return value != nullptr && value->get<bool>();
  }

  const std::string* text(const char* name) const {
    const nlohmann::json* value = find(name);
    if (value != nullptr && !value->is_string()) refuse(name);
    return value == nullptr ? nullptr : value->get_ptr<const std::string*>();
  }

  std::vector<std::string> lines() const {
    std::vector<std::string> lines;
    const nlohmann::json* list = find("lines");
    if (list != nullptr && !list->is_array()) refuse("lines");
    for (size_t i = 0; list != nullptr && i < list->size(); ++i) {
      const auto* line = (*list)[i].get_ptr<const std::string*>();
      if (line == nullptr) refuse("lines");
      lines.push_back(*line);
    }
    return lines;
  }

  ChannelMode channels() const {
    const std::string* mode = text("channels");
    if (mode == nullptr || *mode == "buffered") return ChannelMode::Buffered;
    if (*mode != "sync") refuse("channels");
    return ChannelMode::Sync;
  }

  void giveInputTo(MemoryHost& host) const {
    if (const std::string* input = text("stdin")) {
      host.provideInput(*input);
      host.endInput();
    }
  }

 private:
  const nlohmann::json* find(const char* name) const {
    const auto value = options_.find(name);
    return value == options_.end() || value->is_null() ? nullptr : &*value;
  }
  [[noreturn]] static void refuse(const char* name) {
    throw std::invalid_argument(fmt::format("The option `{}` has a value that it cannot take.", name));
  }

  nlohmann::json options_;
};

RunOptions readRunOptions(std::string_view text, MemoryHost& host) {
  const OptionReader reader(text);
  reader.giveInputTo(host);
  RunOptions options{reader.channels(), reader.number<uint32_t>("seed"), reader.number<uint64_t>("maxSteps")};
  options.maxMemory = reader.number<uint64_t>("maxMemory").value_or(options.maxMemory);
  options.trace = reader.flag("trace");
  options.maxEvents = reader.number<uint32_t>("maxEvents").value_or(options.maxEvents);
  options.traceLibrary = reader.flag("traceLibrary");
  options.showsValue = !reader.flag("hideValue");
  if (const std::string* schedule = reader.text("schedule")) options.schedule = *schedule;
  return options;
}

ExploreOptions readExploreOptions(std::string_view text, MemoryHost& host) {
  const OptionReader reader(text);
  reader.giveInputTo(host);
  ExploreOptions options{reader.channels()};
  options.runs = reader.number<uint32_t>("runs").value_or(options.runs);
  options.maxStates = reader.number<uint32_t>("maxStates").value_or(options.maxStates);
  options.maxSteps = reader.number<uint64_t>("maxSteps").value_or(options.maxSteps);
  options.maxMemory = reader.number<uint64_t>("maxMemory").value_or(options.maxMemory);
  return options;
}

template <typename Items, typename Append>
std::string arrayJson(const Items& items, Append append) {
  std::string text = "[";
  for (const auto& item : items) {
    if (text.size() > 1) text += ',';
    append(text, item);
  }
  return text += ']';
}

std::string outputJson(MemoryHost& host) {
  return arrayJson(host.takeOutput(), [](std::string& text, const OutputChunk& chunk) {
    text += fmt::format(R"({{"stream":"{}","text":{}}})", chunk.stream == Stream::Out ? "stdout" : "stderr",
                        jsonString(chunk.text));
  });
}

std::string refusalJson(const std::optional<Diagnostic>& refusal) {
  if (!refusal) return "null";
  return fmt::format(R"({{"expected":{}{}}})", jsonString(refusal->message),
                     refusal->notes.empty() ? "" : R"(,"reason":)" + jsonString(refusal->notes[0]));
}

std::string numbersJson(const std::vector<uint32_t>& numbers) {
  return arrayJson(numbers, [](std::string& text, uint32_t number) { text += std::to_string(number); });
}

}  // namespace

std::string runResultJson(const RunResult& result, const Sources& sources) {
  const std::string blocked = arrayJson(result.blocked, [&](std::string& text, const BlockedProcess& each) {
    text += fmt::format(
        R"({{"process":{},"name":{},"operation":"{}","channel":{},"end":{},{}"waitsFor":{}}})", each.process,
        jsonString(each.name), nameOf(each.operation), each.channel.channel, each.channel.end,
        each.span ? R"("range":)" + rangeJson(*each.span, sources) + ',' : "", numbersJson(each.waitsFor));
  });
  return fmt::format(
      R"({{"status":"{}",{}"steps":{},"diagnostics":{},"blocked":{},"cycle":{},"droppedEvents":{}}})",
      nameOf(result.status), result.exitCode() ? fmt::format(R"("exitCode":{},)", *result.exitCode()) : "",
      result.steps, diagnosticsJson(result.diagnostics, sources), blocked, numbersJson(result.cycle),
      result.droppedEvents);
}

JsonRun::JsonRun(std::shared_ptr<Analysis> analysis, std::string_view options)
    : analysis_(std::move(analysis)),
      run_(analysis_, readRunOptions(options, host_), host_),
      events_(analysis_->sources()) {}

std::string JsonRun::advance(uint64_t budget) { return std::string(nameOf(run_.advance(budget))); }

std::string JsonRun::takeOutput() { return outputJson(host_); }

std::string JsonRun::takeEvents() {
  return arrayJson(run_.takeEvents(),
                   [&](std::string& text, const TraceEvent& event) { events_.append(text, event); });
}

std::string JsonRun::result() const { return runResultJson(run_.result(), analysis_->sources()); }

JsonEvaluation::JsonEvaluation(std::shared_ptr<Analysis> analysis, std::string_view expression,
                               std::string_view options)
    : analysis_(std::move(analysis)),
      evaluation_(analysis_, expression, readRunOptions(options, host_), host_) {
  host_.endInput();
}

std::string JsonEvaluation::advance(uint64_t budget) {
  const RunStatus status = evaluation_.advance(budget);
  const Expression& expression = evaluation_.expression();
  std::string json = fmt::format(
      R"({{"status":"{}","output":{},"diagnostics":{})",
      expression.errors.empty() ? nameOf(status) : "rejected", outputJson(host_),
      diagnosticsJson(evaluation_.result().diagnostics, analysis_->sources(), &analysis_->mainFile()));
  if (expression.errors.empty())
    json += R"(,"type":)" + jsonString(describeType(*analysis_, expression.type).text);
  if (evaluation_.value()) json += R"(,"value":)" + jsonString(*evaluation_.value());
  return json + '}';
}

JsonConversation::JsonConversation(std::shared_ptr<Analysis> analysis, std::string_view function,
                                   std::string_view options)
    : analysis_(std::move(analysis)),
      conversation_(analysis_, function, OptionReader(options).lines(), readRunOptions(options, host_),
                    host_),
      events_(analysis_->sources()) {
  host_.endInput();
}

std::string JsonConversation::advance(uint64_t budget) {
  return std::string(nameOf(conversation_.advance(budget)));
}

std::string JsonConversation::takeTurn() {
  return turnJson(conversation_, *analysis_,
                  arrayJson(conversation_.takeEvents(), [&](std::string& text, const TraceEvent& event) {
                    events_.append(text, event);
                  }));
}

std::string JsonConversation::check(std::string_view line) { return refusalJson(conversation_.check(line)); }
std::string JsonConversation::say(std::string_view line) { return refusalJson(conversation_.say(line)); }

std::string JsonConversation::client() {
  const std::optional<std::string> text = conversation_.client();
  return text ? jsonString(*text) : "null";
}

JsonExploration::JsonExploration(std::shared_ptr<Analysis> analysis, std::string_view options)
    : analysis_(std::move(analysis)), exploration_(analysis_, readExploreOptions(options, host_), host_) {}

std::string JsonExploration::advance(uint64_t budget) {
  constexpr std::string_view statuses[] = {"running", "found", "exhausted"};
  const ExploreProgress& progress = exploration_.advance(budget);
  std::string json = fmt::format(R"({{"status":"{}","tried":{},"runs":{},"unfinished":{},"states":{})",
                                 statuses[static_cast<size_t>(progress.status)], progress.tried,
                                 progress.runs, progress.unfinished, progress.states);
  if (progress.status != ExploreStatus::Running)
    json += fmt::format(R"(,"verdict":"{}")", nameOf(progress.verdict));
  if (progress.seed) json += fmt::format(R"(,"seed":{})", *progress.seed);
  if (progress.schedule) json += R"(,"schedule":)" + jsonString(*progress.schedule);
  if (progress.result) json += R"(,"result":)" + runResultJson(*progress.result, analysis_->sources());
  if (progress.limit) json += fmt::format(R"(,"limit":"{}")", nameOf(*progress.limit));
  if (progress.verdict == ExploreVerdict::Proved) {
    json += fmt::format(R"(,"oneRun":{},"readsInput":{})", progress.oneRun, progress.readsInput);
  }
  return json + '}';
}

}  // namespace parley
