#include "api/talk/opening.h"

#include <fmt/format.h>

#include "api/talk.h"
#include "source/limits.h"

namespace parley::talk {
namespace {

// A recursive function type has no last parameter.
constexpr uint32_t mostParameters = 64;

// The plainest type of a variable's kind.
TypeId plainArgument(Types& types, TypeId forall) {
  if (types.binderKind(forall) == TypeId::MultiplicityKind) return TypeId::Many;
  const Kind kind = types.boundKind(forall);
  if (kind.sort != Sort::Absorbing) return kind.isSession() ? TypeId::Skip : TypeId::Int;
  return kind.isLinear() ? TypeId::Wait : types.shared(types.message(Direction::In, TypeId::Int));
}

// How many values a function takes, if the last is a channel; else 0.
uint32_t parametersUpToChannel(Types& types, TypeId type) {
  uint32_t count = 0;
  TypeId last = TypeId::Error;
  for (uint32_t i = 0; i < mostParameters; ++i) {
    type = types.expose(type);
    if (types.form(type) == Form::Forall) {
      if (types.form(types.binderKind(type)) == Form::ArrowKind) return 0;
      type = types.instantiate(type, plainArgument(types, type));
    } else if (types.form(type) == Form::Function) {
      ++count;
      last = types.left(type);
      type = types.right(type);
    } else {
      const bool isChannel =
          last != TypeId::Error && types.kind(last).isSession() && !types.isTerminated(last);
      return isChannel ? count : 0;
    }
  }
  return 0;
}

bool isNamePart(char byte) {
  return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_' || byte == '\'' ||
         (byte & 0x80) != 0;
}

}  // namespace

std::string typeText(Types& types, TypeId type, Placement placement) {
  constexpr uint32_t longest = 100'000;
  return print(types, type, placement, longest);
}

std::string typeArgument(Types& types, TypeId type) {
  if (type == TypeId::Many) return " #*";
  return types.dialect() == Dialect::FreeST2 ? " [" + typeText(types, type) + "]"
                                             : " @" + typeText(types, type, Placement::Atom);
}

Opening::Opening(Analysis& analysis, std::string_view function) : analysis_(&analysis) {
  span_ = analysis.mainFile().span().start();
  startFromName(function);
  if (!text_.empty() && errors().empty()) return;
  // Inference may do better than the plainest types.
  Diagnostics withPlainTypes = errors();
  hasContinuation_ = false;
  call_ = analysis.readExpression(function);
  if (errors().empty()) {
    text_ = fmt::format("({})", analysis.sources().text(analysis.tree()[call_.node].span));
    read();
  } else if (!withPlainTypes.empty()) {
    call_.errors = std::move(withPlainTypes);
  }
}

// A polymorphic function gets its type arguments before any values that the text gives it.
void Opening::startFromName(std::string_view function) {
  function.remove_prefix(std::min(function.find_first_not_of(" \t"), function.size()));
  size_t length = 0;
  while (length < function.size() && isNamePart(function[length])) ++length;
  const std::string_view name = function.substr(0, length);
  CheckedProgram& checked = analysis_->checked();
  const std::optional<GlobalId> global = checked.findGlobal(analysis_->names().intern(name));
  if (!global) return;
  if (const Global& declared = checked.program().globals[*global];
      !declared.inLibrary && declared.binder != NodeId::None)
    span_ = analysis_->tree()[declared.binder].span;

  const std::string_view rest = function.substr(name.size());
  const size_t next = rest.find_first_not_of(" \t");
  const std::string_view signs = analysis_->dialect() == Dialect::FreeST2 ? "[" : "@#";
  if (next != std::string_view::npos && signs.find(rest[next]) != std::string_view::npos) return;
  text_ = name;
  for (TypeId type = checked.typeOf(*global); checked.types().form(type) == Form::Forall;) giveType(type);
  call_ = analysis_->readExpression(text_.append(rest));
  if (!errors().empty()) return;
  text_ = fmt::format("({})", analysis_->sources().text(analysis_->tree()[call_.node].span));
  read();
}

void Opening::giveType(TypeId& forall) {
  Types& types = analysis_->checked().types();
  const TypeId argument = plainArgument(types, forall);
  hasContinuation_ |= argument == TypeId::Skip;
  text_ += typeArgument(types, argument);
  forall = types.expose(types.instantiate(forall, argument));
}

void Opening::read() {
  Types& types = analysis_->checked().types();
  const Expression before = call_;
  call_ = analysis_->readExpression(lambdas_ + text_);
  if (!errors().empty()) return;
  TypeId type = types.expose(call_.type);
  for (uint32_t i = 0; i < channels_; ++i) type = types.expose(types.right(type));
  const uint32_t parameters = parametersUpToChannel(types, type);
  if (parameters == 0) {
    report(
        call_.errors, Code::TypeMismatch, analysis_->tree()[before.node].span,
        fmt::format("To talk to this, it must be a function whose last parameter is a channel, but its type "
                    "is `{}`.",
                    print(types, type)));
  } else if (types.form(type) == Form::Forall) {
    while (types.form(type) == Form::Forall) giveType(type);
    read();
  } else {
    parameter_ = types.left(type);
    result_ = types.right(type);
    isLast_ = parameters == 1;
  }
}

void Opening::give(std::string_view argument) {
  text_ += fmt::format(" ({})", argument);
  read();
}

void Opening::giveChannel() {
  const std::string name = fmt::format("channel'{}", ++channels_);
  const std::string type = typeText(analysis_->checked().types(), parameter_);
  const Dialect dialect = analysis_->dialect();
  lambdas_ += dialect == Dialect::FreeST5
                  ? fmt::format("\\({} : {}) -1-> ", name, type)
                  : fmt::format("\\{}:({}) {} ", name, type, dialect == Dialect::FreeST2 ? "-o" : "1->");
  give(name);
}

}  // namespace parley::talk

namespace parley {

bool canTalkTo(Analysis& analysis, TypeId type) {
  try {
    return talk::parametersUpToChannel(analysis.checked().types(), type) > 0;
  } catch (const TooComplex&) {
    return false;
  }
}

}  // namespace parley
