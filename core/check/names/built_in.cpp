#include "check/names/built_in.h"

namespace parley::check {
namespace {

void declareBaseTypes(const Pass& pass, TopLevel& topLevel) {
  const auto declare = [&](std::string_view name, TypeId type) {
    topLevel.baseTypes.set(pass.names.intern(name), type);
  };
  declare("Int", TypeId::Int);
  declare("Bool", TypeId::Bool);
  declare("Char", TypeId::Char);
  declare("String", TypeId::String);
  declare("Skip", TypeId::Skip);
  if (pass.rules.hasAbsorbingKinds) {
    declare("Float", TypeId::Float);
    declare("Close", TypeId::Close);
    declare("Wait", TypeId::Wait);
  } else {
    declare("LinUnit", TypeId::LinUnit);
  }
}

void declareConstructor(const Pass& pass, TopLevel& topLevel, std::string_view text, ConstructorInfo info) {
  const Symbol name = info.name = pass.names.intern(text);
  info.siblings = 2;
  topLevel.constructors.declare(name, text, pass.learnt.constructors.add(std::move(info)), true);
}

// `::` is `forall #m (a : m T) -> a -> [a] -m-> [a]`: it is linear only while it holds a linear element.
void declareList(const Pass& pass, TopLevel& topLevel, std::string_view nil, std::string_view cons,
                 Form form) {
  Types& types = pass.types;
  const TypeId element = types.variable(pass.names.intern("a"), kind::any);
  const TypeId list = types.list(element, form);
  declareConstructor(pass, topLevel, nil,
                     {.dataType = list, .type = types.forall(element, list), .parameters = {element}});
  const TypeId multiplicity = types.variable(pass.names.intern("m"), TypeId::MultiplicityKind);
  const TypeId head = types.variable(types.name(element), types.properKind(Sort::Top, multiplicity));
  const TypeId tail = types.list(head, form);
  const TypeId function = types.function(head, TypeId::Many, types.function(tail, multiplicity, tail));
  declareConstructor(pass, topLevel, cons,
                     {.dataType = list,
                      .fields = {element, list},
                      .tag = 1,
                      .type = types.forall(multiplicity, types.forall(head, function)),
                      .parameters = {element}});
}

}  // namespace

void declareBuiltIns(const Pass& pass, TopLevel& topLevel) {
  declareBaseTypes(pass, topLevel);
  declareConstructor(pass, topLevel, "False", {.dataType = TypeId::Bool, .type = TypeId::Bool});
  declareConstructor(pass, topLevel, "True", {.dataType = TypeId::Bool, .tag = 1, .type = TypeId::Bool});
  if (pass.rules.hasTypeOperators) {
    declareList(pass, topLevel, "[]", "::", Form::List);
    declareList(pass, topLevel, "[]'", "::'", Form::LinearList);
    return;
  }
  constexpr TypeId list = TypeId::IntList;
  const TypeId cons =
      pass.types.function(TypeId::Int, TypeId::Many, pass.types.function(list, TypeId::Many, list));
  declareConstructor(pass, topLevel, "[]", {.dataType = list, .type = list});
  declareConstructor(pass, topLevel,
                     "::", {.dataType = list, .fields = {TypeId::Int, list}, .tag = 1, .type = cons});
}

}  // namespace parley::check
