#include "check/subject.h"

#include <algorithm>

#include "source/utf8.h"

namespace parley::check {
namespace {

template <typename Id>
std::optional<Id> referentAt(const Subject& subject, NodeId node, Referent::Is is) {
  const Referent referent = subject.program.referents[node];
  return referent.is == is ? std::optional(referent.as<Id>()) : std::nullopt;
}

}  // namespace

uint32_t Subject::arityOf(NodeId clause) const {
  const std::span<const NodeId> patterns = patternsOf(clause);
  return static_cast<uint32_t>(std::count_if(patterns.begin(), patterns.end(), [&](NodeId pattern) {
    return tree[pattern].kind != NodeKind::TypeParameter;
  }));
}

uint32_t Subject::valuesAmong(std::span<const Argument> arguments) const {
  return static_cast<uint32_t>(
      std::count_if(arguments.begin(), arguments.end(),
                    [&](const Argument& argument) { return !isTypeArgument(argument); }));
}

std::vector<TypeId> componentsOf(const Subject& subject, TypeId type, size_t count) {
  std::vector<TypeId> components;
  if (subject.rules.hasFlatTuples) {
    const std::optional<TypeId> tuple = exposeAs(subject, type, Form::Record);
    if (!tuple || subject.types.fields(*tuple).size() != count) return {};
    for (const Field& field : subject.types.fields(*tuple)) components.push_back(field.type);
    return components;
  }
  for (components.push_back(type); components.size() < count;) {
    const auto pair = pairParts(subject, components.back());
    if (!pair) return {};
    components.back() = pair->first;
    components.push_back(pair->second);
  }
  return components;
}

TypeId tupleOf(const Subject& subject, std::span<const TypeId> components) {
  if (subject.rules.hasFlatTuples) return subject.types.tuple(components);
  TypeId type = components.back();
  for (size_t i = components.size() - 1; i-- > 0;) type = subject.types.pair(components[i], type);
  return type;
}

std::optional<TypeId> exposeAs(const Subject& subject, TypeId type, Form form) {
  if (subject.types.form(type) != form && subject.types.hasUnknown(type))
    type = subject.unknowns.resolve(type);
  if (subject.types.form(type) != form) type = subject.types.expose(type);
  return subject.types.form(type) == form ? std::optional(type) : std::nullopt;
}

std::optional<TypeId> expectedAs(const Subject& subject, const Expected* expected, Form form) {
  return expected == nullptr ? std::nullopt : exposeAs(subject, expected->type, form);
}

std::optional<TypeId> fieldType(const Subject& subject, TypeId type, Symbol label) {
  constexpr size_t maxScanned = 64;
  if (subject.types.fields(type).size() <= maxScanned) return subject.types.field(type, label);
  const auto [entry, isNew] = subject.fieldIndexes.try_emplace(type);
  if (isNew) {
    for (const Field& field : subject.types.fields(type)) entry->second.emplace(field.label, field.type);
  }
  const auto found = entry->second.find(label);
  return found == entry->second.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::pair<TypeId, TypeId>> pairParts(const Subject& subject, TypeId type) {
  const std::optional<TypeId> record = exposeAs(subject, type, Form::Record);
  if (!record || subject.types.fields(*record).size() != 2) return std::nullopt;
  const std::optional<TypeId> first = fieldType(subject, *record, subject.firstLabel);
  const std::optional<TypeId> second = fieldType(subject, *record, subject.secondLabel);
  if (!first || !second) return std::nullopt;
  return std::pair(*first, *second);
}

std::optional<LocalId> localAt(const Subject& subject, NodeId node) {
  return referentAt<LocalId>(subject, node, Referent::Is::Local);
}

std::optional<GlobalId> globalAt(const Subject& subject, NodeId node) {
  return referentAt<GlobalId>(subject, node, Referent::Is::Global);
}

std::vector<Symbol> labelsOf(const Subject& subject, TypeId type) {
  std::vector<Symbol> labels;
  for (const Field& field : subject.types.fields(type)) labels.push_back(field.label);
  return labels;
}

Span bareSpan(const Subject& subject, NodeId node) {
  Span span = subject.span(node);
  if (!subject.tree[node].bracketed) return span;
  const std::string_view text = subject.sources.text(span);
  const std::string_view inner = withoutEndCharacters(text);
  const size_t first = inner.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return span;
  const uint32_t begin = span.begin + static_cast<uint32_t>(inner.data() - text.data());
  return {begin + static_cast<uint32_t>(first),
          begin + static_cast<uint32_t>(inner.find_last_not_of(" \t\n")) + 1};
}

std::optional<Action> actionOf(const Subject& subject, TypeId head) {
  const Types& types = subject.types;
  switch (types.form(head)) {
    case Form::Message:
      return types.direction(head) == Direction::Out ? Action::Send : Action::Receive;
    case Form::Choice:
      return types.direction(head) == Direction::Out ? Action::Select : Action::Match;
    case Form::Close:
      return Action::Close;
    case Form::Wait:
      return Action::Wait;
    case Form::TypeMessage:
      return types.direction(head) == Direction::Out ? Action::SendType : Action::ReceiveType;
    case Form::Shared: {
      const bool isOut = types.direction(types.left(head)) == Direction::Out;
      if (types.form(types.left(head)) == Form::Message)
        return isOut ? Action::SendShared : Action::ReceiveShared;
      return isOut ? Action::SelectShared : Action::MatchShared;
    }
    default:
      return std::nullopt;
  }
}

TypeId widened(const Subject& subject, TypeId actual, TypeId expected) {
  if (!subject.rules.functionsWiden) return actual;
  Types& types = subject.types;
  const std::optional<TypeId> function = exposeAs(subject, actual, Form::Function);
  const std::optional<TypeId> wanted = exposeAs(subject, expected, Form::Function);
  if (!function || !wanted || types.multiplicity(*function) >= types.multiplicity(*wanted)) return actual;
  return types.function(types.left(*function), Multiplicity::Linear, types.right(*function));
}

bool isAssignable(const Subject& subject, TypeId actual, TypeId expected) {
  if (actual == expected || subject.equivalence.equivalent(actual, expected)) return true;
  const TypeId wider = widened(subject, actual, expected);
  return wider != actual && subject.equivalence.equivalent(wider, expected);
}

Special specialAt(const Subject& subject, NodeId node) {
  const std::optional<GlobalId> global = globalAt(subject, node);
  return global ? subject.program.globals[*global].special : Special::None;
}

std::optional<Kind> writtenKind(const Subject& subject, NodeId binder) {
  if (subject.tree[binder].childCount == 0) return std::nullopt;
  return subject.tree[subject.tree.child(binder, 0)].writtenKind();
}

std::span<const NodeId> parametersOf(const Subject& subject, NodeId declaration) {
  const std::span<const NodeId> parts = subject.tree.children(declaration).subspan(1);
  size_t count = 0;
  while (count < parts.size() && subject.tree[parts[count]].kind == NodeKind::Binder) ++count;
  return parts.first(count);
}

std::span<const NodeId> constructorsOf(const Subject& subject, NodeId declaration) {
  if (subject.tree[declaration].kind != NodeKind::DataDecl) return {};
  return subject.tree.children(declaration).subspan(1 + parametersOf(subject, declaration).size());
}

std::vector<TypeId> fieldsAt(Types& types, const ConstructorInfo& constructor,
                             std::span<const TypeId> arguments) {
  std::vector<TypeId> fields = constructor.fields;
  const std::vector<TypeId>& parameters = constructor.parameters;
  for (TypeId& field : fields) {
    for (size_t i = 0; i < parameters.size(); ++i)
      field = types.substitute(field, parameters[i], i < arguments.size() ? arguments[i] : TypeId::Error);
  }
  return fields;
}

Span headOfCase(const Subject& subject, NodeId node) {
  return {bareSpan(subject, node).begin, subject.span(subject.tree.child(node, 0)).end};
}

Span headOfClause(const Subject& subject, NodeId clause) {
  return cover(subject.span(subject.tree.child(clause, 0)),
               subject.span(subject.tree.child(clause, subject.tree[clause].childCount - 2)));
}

}  // namespace parley::check
