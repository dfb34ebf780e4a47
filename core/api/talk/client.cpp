#include "api/talk/client.h"

#include <fmt/format.h>

#include "api/talk/opening.h"

namespace parley::talk {
namespace {

class ClientWriter {
 public:
  ClientWriter(Types& types, const Client& client)
      : types_(types),
        client_(client),
        isFreeST5_(types.dialect() == Dialect::FreeST5),
        rest_(types.variable(types.names().intern("k"), Kind{Sort::Session, Multiplicity::Linear})) {}

  std::string write() {
    result_ = resultType();
    const bool continues = !client_.continued.empty();
    const TypeId function = curried(client_.parameters);
    text_ = fmt::format("{0} : {1}\n{0}{2}", client_.name,
                        typeText(types_, continues ? types_.forall(rest_, function) : function),
                        continues && isFreeST5_ ? " @k" : "");
    text_ += namesOf(client_.parameters, " ", " ") + " =";
    for (const ClientStep& step : client_.steps) writeStep(step);
    writeEnding();
    for (; !open_.empty(); open_.pop_back()) closeMatch(*open_.back());
    return text_ + '\n';
  }

 private:
  using Is = ClientStep::Is;

  TypeId typeOf(const Variable& variable) {
    return variable.name == client_.continued ? types_.sequence(variable.type, rest_) : variable.type;
  }

  static std::string namesOf(const std::vector<Variable>& variables, const char* first, const char* between) {
    std::string text;
    for (const Variable& variable : variables)
      text.append(text.empty() ? first : between).append(variable.name);
    return text;
  }

  TypeId resultType() {
    std::vector<TypeId> parts;
    for (const Variable& result : client_.results) parts.push_back(typeOf(result));
    if (parts.empty()) return TypeId::Unit;
    if (isFreeST5_ && parts.size() > 1) return types_.tuple(parts);
    TypeId tuple = parts.back();
    for (size_t i = parts.size() - 1; i-- > 0;) tuple = types_.pair(parts[i], tuple);
    return tuple;
  }

  // Once a function holds something linear, it is linear itself.
  TypeId curried(const std::vector<Variable>& parameters) {
    size_t firstLinear = 0;
    while (firstLinear < parameters.size() && !types_.kind(typeOf(parameters[firstLinear])).isLinear())
      ++firstLinear;
    TypeId type = result_;
    for (size_t i = parameters.size(); i-- > 0;) {
      type = types_.function(typeOf(parameters[i]),
                             i > firstLinear ? Multiplicity::Linear : Multiplicity::Unrestricted, type);
    }
    return type;
  }

  void line(std::string_view text, size_t outdent = 0) {
    text_.append("\n").append(2 + 4 * open_.size() - outdent, ' ').append(text);
  }

  void bind(std::string_view pattern, std::string_view value) {
    line(fmt::format("let {} = {} in", pattern, value));
  }

  void writeEnding() {
    if (client_.stranded.empty()) {
      const std::string results = namesOf(client_.results, "", ", ");
      return line(client_.results.size() == 1 ? results : "(" + results + ")");
    }
    std::vector<Variable> left = client_.results;
    left.insert(left.end(), client_.stranded.begin(), client_.stranded.end());
    line(givingUp(left, "The conversation is unfinished"));
  }

  // `error` stands for a function that takes all that is left.
  std::string givingUp(const std::vector<Variable>& left, std::string_view why) {
    return fmt::format("error{} \"{}\"{}", typeArgument(types_, curried(left)), why, namesOf(left, " ", " "));
  }

  void writeStep(const ClientStep& step) {
    const std::string& end = step.subject;
    // FreeST 5 has operations of their own for shared channels.
    const char* shared = step.isShared && isFreeST5_ ? "_" : "";
    switch (step.is) {
      case Is::New:
        return bind(step.text, isFreeST5_ ? "channel" + typeArgument(types_, step.type)
                                          : "new" + typeArgument(types_, step.type) + " ()");
      case Is::Send:
        return bind(end, fmt::format("send{} {} {}", shared, step.text, end));
      case Is::SendType:
        return bind(end, fmt::format("sendType{} {}", typeArgument(types_, step.type), end));
      case Is::Select:
        return bind(end, fmt::format("select{} {} {}", shared, step.text, end));
      case Is::Close:
      case Is::Wait:
        return line(fmt::format("{} {};", step.is == Is::Close ? "close" : "wait", end));
      case Is::Receive:
        return bind(*shared != 0 ? step.text : fmt::format("({}, {})", step.text, end),
                    fmt::format("receive{} {}", shared, end));
      case Is::ReceiveType:
        return bind(fmt::format("(@{}, {})", step.text, end), "receiveType " + end);
      case Is::Split:
        return bind(step.text, end);
      case Is::Match:
        line(isFreeST5_ ? "case " + end + " of" : "match " + end + " with {");
        open_.push_back(&step);
        line(arm(step, step.text), 2);
    }
  }

  std::string arm(const ClientStep& match, std::string_view label) const {
    return fmt::format("{}{} {} ->", !isFreeST5_ ? "" : match.isShared ? "*&" : "&", label, match.subject);
  }

  // The reader has seen only one branch.
  void closeMatch(const ClientStep& match) {
    for (const Variable& branch : match.branches) {
      if (branch.name == match.text) continue;
      std::vector<Variable> left = match.linear;
      left.push_back({match.subject, branch.type});
      if (!isFreeST5_) text_ += ',';
      line(arm(match, branch.name) + " " + givingUp(left, branch.name + " is not handled"), 2);
    }
    if (!isFreeST5_) line("}", 4);
  }

  Types& types_;
  const Client& client_;
  bool isFreeST5_;
  TypeId rest_;
  TypeId result_ = TypeId::Unit;
  std::string text_;
  std::vector<const ClientStep*> open_;
};

}  // namespace

std::string writeClient(Types& types, const Client& client) { return ClientWriter(types, client).write(); }

}  // namespace parley::talk
