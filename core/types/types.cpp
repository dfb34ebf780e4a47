// Making types, and the facts that are worked out as each is made.
#include "types/types.h"

#include <algorithm>
#include <array>
#include <string>

#include "source/limits.h"

namespace parley {
namespace {

// Regrouping a sequence of any length could make it exponentially large.
constexpr uint32_t longSequence = 32;
constexpr Kind linearSession{Sort::Session, Multiplicity::Linear};

Kind kindOfFixed(Form form, Dialect dialect) {
  const Sort base = dialect == Dialect::FreeST2 ? Sort::Message : Sort::Top;
  switch (form) {
    case Form::Error:
      return {Sort::Absorbing, Multiplicity::Unrestricted};
    case Form::Skip:
      return {Sort::Session, Multiplicity::Unrestricted};
    case Form::Close:
    case Form::Wait:
      return {Sort::Absorbing, Multiplicity::Linear};
    case Form::LinUnit:
      return {base, Multiplicity::Linear};
    case Form::IntList:
      return {Sort::Top, Multiplicity::Unrestricted};
    case Form::One:
    case Form::MultiplicityKind:
      return {Sort::Top, Multiplicity::Linear};
    default:
      return {base, Multiplicity::Unrestricted};
  }
}

bool sameFields(std::span<const Field> a, std::span<const Field> b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](Field x, Field y) { return x.label == y.label && x.type == y.type; });
}

}  // namespace

Types::Types(Names& names, Dialect dialect)
    : names_(names),
      dialect_(dialect),
      first_(names.intern("fst")),
      second_(names.intern("snd")),
      table_(256),
      fieldLists_(1) {
  for (uint32_t id = 0; id < indexOf(TypeId::FirstPlainKind); ++id) {
    const auto form = static_cast<Form>(id);
    add({.form = form, .kind = kindOfFixed(form, dialect)});
  }
  for (const Sort sort : {Sort::Message, Sort::Absorbing, Sort::Session, Sort::Top}) {
    add({.form = Form::ProperKind, .kind = {sort, Multiplicity::Unrestricted}, .left = TypeId::Many});
    add({.form = Form::ProperKind, .kind = {sort, Multiplicity::Linear}, .left = TypeId::One});
  }
  nodes_[TypeId::Error].hasError = true;
  nodes_[TypeId::Skip].terminated = Answer::Yes;
  nodes_[TypeId::Many].exactKind = nodes_[TypeId::One].exactKind = TypeId::MultiplicityKind;
  if (dialect == Dialect::FreeST5) {
    define(TypeId::String, list(TypeId::Char));
    nodes_[TypeId::String].form = Form::Named;
    nodes_[TypeId::String].name = names.intern("String");
  }
}

Types::Node Types::withKind(TypeId kind, Node node) const {
  node.kind = nodes_[kind].kind;
  if (!isPlain(kind)) node.exactKind = kind;
  return node;
}

TypeId Types::add(const Node& node) {
  if (size() >= capacity) throw TooComplex("the program's types have more than 4,000,000 parts");
  return nodes_.add(node);
}

bool Types::isSame(TypeId type, const Node& node, std::span<const Field> fields) const {
  const Node& old = nodes_[type];
  return old.left == node.left && old.right == node.right && old.form == node.form &&
         old.direction == node.direction && old.kind == node.kind && old.boundKind == node.boundKind &&
         old.name == node.name && old.exactKind == node.exactKind &&
         (fields.empty() ? old.fieldList == 0 : sameFields(fieldLists_[old.fieldList], fields));
}

TypeId Types::create(Node node, std::span<const Field> fields) {
  if (!fields.empty()) node.fieldList = keep(fields);
  const TypeId type = add(node);
  summarise(type);
  return type;
}

// A type is looked for beside its newest part, which is likely to be in the processor's cache, as a slot of
// a large table is not. Only the users of a much-used part overflow into the table.
TypeId Types::intern(const Node& node, std::span<const Field> fields) {
  constexpr uint32_t longestList = 4;
  TypeId newest = std::max({node.left, node.right, node.exactKind});
  for (const Field& field : fields) newest = std::max(newest, field.type);
  uint32_t users = 0;
  for (TypeId user = nodes_[newest].firstUser; user != TypeId::Error; user = nodes_[user].nextUser, ++users) {
    if (isSame(user, node, fields)) return user;
  }
  if (users == longestList) return internInTable(node, fields);
  const TypeId type = create(node, fields);
  nodes_[type].nextUser = std::exchange(nodes_[newest].firstUser, type);
  return type;
}

TypeId Types::internInTable(const Node& node, std::span<const Field> fields) {
  uint32_t hash = scramble(pairKey(node.left, node.right));
  hash = scramble(pairKey(hash + indexOf(node.form) + (indexOf(node.exactKind) << 8U), node.name));
  for (const Field& field : fields) hash = scramble(pairKey(hash + indexOf(field.label), field.type));

  const size_t mask = table_.size() - 1;
  size_t place = hash & mask;
  for (; table_[place].type != TypeId::Error; place = (place + 1) & mask) {
    if (table_[place].hash == hash && isSame(table_[place].type, node, fields)) return table_[place].type;
  }
  const TypeId type = create(node, fields);
  table_[place] = {hash, type};
  if (2 * ++tableSize_ > table_.size()) growTable();
  return type;
}

void Types::growTable() {
  const auto old = std::exchange(table_, std::vector<Slot>(2 * table_.size()));
  const size_t mask = table_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.type == TypeId::Error) continue;
    size_t place = slot.hash & mask;
    while (table_[place].type != TypeId::Error) place = (place + 1) & mask;
    table_[place] = slot;
  }
}

void Types::summarise(TypeId type) {
  Node& node = nodes_[type];
  for (uint32_t index = 0, count = partCount(type); index < count; ++index) {
    const Node& inner = nodes_[part(type, index)];
    node.hasError |= inner.hasError;
    node.hasUnknown |= inner.hasUnknown;
    const bool closesOne = index == 0 && inner.openBinders > 0 && isBinder(type);
    node.openBinders = std::max<uint16_t>(node.openBinders, inner.openBinders - (closesOne ? 1 : 0));
    node.newestVariable = std::max(node.newestVariable, inner.newestVariable);
  }
  const Node& first = nodes_[node.left];
  const Node& second = nodes_[node.right];
  if (node.form == Form::Application) {
    node.terminated = Answer::Unknown;
  } else if (node.form == Form::Dual) {
    node.terminated = first.terminated;
  } else if (node.form == Form::Sequence) {
    node.length = static_cast<uint8_t>(std::min<uint32_t>(first.length + second.length, longSequence));
    if (first.terminated != Answer::No && second.terminated != Answer::No) node.terminated = Answer::Unknown;
  }
}

uint32_t Types::keep(std::span<const Field> fields) {
  constexpr size_t blockSize = 1024;
  if (fieldBlocks_.empty() || fieldBlocks_.back().capacity() - fieldBlocks_.back().size() < fields.size()) {
    // Wide choices, copied by one substitution after another, would otherwise outgrow memory unnoticed.
    keptFields_ += std::max(blockSize, fields.size());
    if (keptFields_ > size_t{4} * capacity)
      throw TooComplex("the program's types have more than 16,000,000 fields");
    fieldBlocks_.emplace_back().reserve(std::max(blockSize, fields.size()));
  }
  std::vector<Field>& block = fieldBlocks_.back();
  for (const Field& field : fields) block.push_back(field);
  fieldLists_.push_back(std::span<const Field>(block).last(fields.size()));
  return static_cast<uint32_t>(fieldLists_.size() - 1);
}

TypeId Types::function(TypeId parameter, Multiplicity multiplicity, TypeId result) {
  return intern(
      {.form = Form::Function, .kind = {Sort::Top, multiplicity}, .left = parameter, .right = result});
}

TypeId Types::function(TypeId parameter, TypeId multiplicity, TypeId result) {
  const TypeId kind = properKind(Sort::Top, multiplicity);
  return intern(withKind(kind, {.form = Form::Function, .left = parameter, .right = result}));
}

TypeId Types::labelled(Form form, Direction direction, std::span<const Field> fields) {
  Kind least{Sort::Top, Multiplicity::Unrestricted};
  if (form == Form::Choice) {
    const bool absorbs = std::all_of(fields.begin(), fields.end(),
                                     [&](Field field) { return kind(field.type).sort == Sort::Absorbing; });
    least = {absorbs ? Sort::Absorbing : Sort::Session, Multiplicity::Linear};
  } else if (std::any_of(fields.begin(), fields.end(),
                         [&](Field field) { return kind(field.type).isLinear(); })) {
    least.multiplicity = Multiplicity::Linear;
    if (dialect_ == Dialect::FreeST5) {
      std::vector<TypeId> each;
      for (const Field& field : fields) each.push_back(multiplicityOf(field.type));
      return intern(withKind(properKind(Sort::Top, sum(each)), {.form = form}), fields);
    }
  }
  return intern({.form = form, .direction = direction, .kind = least}, fields);
}

TypeId Types::record(std::span<const Field> fields) { return labelled(Form::Record, Direction::Out, fields); }

TypeId Types::pair(TypeId first, TypeId second) {
  const std::array<Field, 2> both{{{first_, first}, {second_, second}}};
  return record(both);
}

TypeId Types::tuple(std::span<const TypeId> components) {
  if (components.size() == 2) return pair(components[0], components[1]);
  std::vector<Field> numbered;
  for (const TypeId component : components) {
    numbered.push_back({names_.intern(std::to_string(numbered.size() + 1)), component});
  }
  return record(numbered);
}

TypeId Types::list(TypeId element, Form form) {
  const TypeId kind = properKind(Sort::Top, form == Form::List ? multiplicityOf(element) : TypeId::One);
  return intern(withKind(kind, {.form = form, .left = element}));
}

TypeId Types::voidOf(TypeId kind) { return intern(withKind(kind, {.form = Form::Void, .left = kind})); }

TypeId Types::variant(std::span<const Field> fields) {
  return labelled(Form::Variant, Direction::Out, fields);
}

TypeId Types::choice(Direction direction, std::span<const Field> fields) {
  return labelled(Form::Choice, direction, fields);
}

TypeId Types::message(Direction direction, TypeId payload) {
  return intern({.form = Form::Message, .direction = direction, .kind = linearSession, .left = payload});
}

TypeId Types::sequence(TypeId first, TypeId second) {
  if (first == TypeId::Skip) return second;
  if (second == TypeId::Skip) return first;
  if (form(first) == Form::Sequence && nodes_[first].length < longSequence) {
    return sequence(left(first), sequence(right(first), second));
  }
  const Kind a = kind(first);
  const Kind b = kind(second);
  const bool absorbs = a.sort == Sort::Absorbing || b.sort == Sort::Absorbing;
  const Kind least{absorbs ? Sort::Absorbing : Sort::Session, std::max(a.multiplicity, b.multiplicity)};
  const Node node{.form = Form::Sequence, .kind = least, .left = first, .right = second};
  if (dialect_ != Dialect::FreeST5) return intern(node);
  if (a.sort == Sort::Absorbing) return intern(withKind(kindOf(first), node));
  const TypeId both = joinMultiplicities(multiplicityOf(first), multiplicityOf(second));
  return intern(withKind(properKind(least.sort, both), node));
}

TypeId Types::variable(Symbol name, TypeId kind) {
  return add(
      withKind(kind, {.form = Form::Variable, .name = name, .newestVariable = static_cast<TypeId>(size())}));
}

TypeId Types::unknown(Symbol name, TypeId kind) {
  const TypeId type = variable(name, kind);
  nodes_[type].hasUnknown = true;
  return type;
}

TypeId Types::bound(uint32_t index, TypeId kind) {
  if (index >= 65'000) throw TooComplex("a type nests more than 65,000 binders");
  return intern(withKind(kind, {.form = Form::Bound,
                                .openBinders = static_cast<uint16_t>(index + 1),
                                .name = static_cast<Symbol>(index)}));
}

TypeId Types::binder(Form form, Symbol name, TypeId kind, TypeId body, Direction direction, TypeId arrow) {
  // Only a forall binds multiplicities, so the kind of any other's body makes sense outside it.
  TypeId whole = kind;
  if (form == Form::Forall) {
    whole = properKind(Sort::Top, dialect_ == Dialect::FreeST5 ? arrow : multiplicityOf(body));
  } else if (form == Form::Exists) {
    whole = properKind(Sort::Top, reindex(multiplicityOf(body), -1));
  } else if (form == Form::Lambda) {
    whole = arrowKind(kind, reindex(kindOf(body), -1));
  } else if (form == Form::TypeMessage) {
    whole =
        properKind(nodes_[body].kind.sort == Sort::Absorbing ? Sort::Absorbing : Sort::Session, TypeId::One);
  }
  return intern(withKind(whole, {.form = form,
                                 .direction = direction,
                                 .boundKind = nodes_[kind].kind,
                                 .name = name,
                                 .left = body,
                                 .right = isPlain(kind) ? TypeId::Error : kind}));
}

TypeId Types::bind(Form form, TypeId variable, TypeId body, Direction direction, TypeId arrow) {
  return binder(form, name(variable), kindOf(variable), abstract(body, variable), direction, arrow);
}

TypeId Types::forall(TypeId variable, TypeId multiplicity, TypeId body) {
  return bind(Form::Forall, variable, body, Direction::Out, multiplicity);
}

TypeId Types::exists(TypeId variable, TypeId body) { return bind(Form::Exists, variable, body); }

TypeId Types::lambda(TypeId variable, TypeId body) { return bind(Form::Lambda, variable, body); }

TypeId Types::typeMessage(Direction direction, TypeId variable, TypeId body) {
  return bind(Form::TypeMessage, variable, body, direction);
}

TypeId Types::rec(TypeId variable, Kind kind, TypeId body) {
  const TypeId closed = abstract(body, variable);
  if (closed == body) return body;
  // By its text alone, so that a rec written twice is one type.
  return binder(Form::Rec, names_.intern(names_.text(name(variable))), kindTerm(kind), closed);
}

TypeId Types::shared(TypeId action) {
  if (form(action) != Form::Message && form(action) != Form::Choice) return TypeId::Error;
  constexpr TypeId sharedKind = kindTerm({Sort::Absorbing, Multiplicity::Unrestricted});
  if (dialect_ == Dialect::FreeST5)
    return intern(
        withKind(sharedKind, {.form = Form::Shared, .direction = direction(action), .left = action}));
  const TypeId again = bound(0, sharedKind);
  std::vector<Field> branches(fields(action).begin(), fields(action).end());
  for (Field& branch : branches) branch.type = again;
  const TypeId body = branches.empty() ? sequence(action, again) : choice(direction(action), branches);
  return binder(Form::Rec, names_.intern("a"), sharedKind, body);
}

TypeId Types::data(Symbol name, TypeId kind) {
  return add(withKind(kind, {.form = Form::Data, .name = name}));
}

TypeId Types::named(Symbol name, TypeId kind) {
  return add(withKind(
      kind, {.form = Form::Named, .name = name, .left = TypeId::Skip, .terminated = Answer::Unknown}));
}

void Types::define(TypeId named, TypeId definition) {
  nodes_[named].left = definition;
  hasBrokenDefinition_ |= nodes_[definition].hasError;
  reachesError_ = {};
}

}  // namespace parley
