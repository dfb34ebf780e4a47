// Applying type operators.
#include "source/limits.h"
#include "types/types.h"

namespace parley {
namespace {

constexpr uint64_t leastFuel = 15'625;
// Past so many models inside one another, the innermost is worked out first, which spares the stack.
constexpr uint32_t deepestModel = 32;

class Deeper {
 public:
  explicit Deeper(uint32_t& depth) : depth_(++depth) {}
  Deeper(const Deeper&) = delete;
  Deeper& operator=(const Deeper&) = delete;
  ~Deeper() { --depth_; }

 private:
  uint32_t& depth_;
};

}  // namespace

Spine Types::spine(TypeId type) const {
  std::vector<TypeId> arguments;
  for (; form(type) == Form::Application; type = left(type)) arguments.push_back(right(type));
  std::reverse(arguments.begin(), arguments.end());
  return {type, std::move(arguments)};
}

TypeId Types::apply(TypeId function, TypeId argument) {
  if (!isOperator(function)) return TypeId::Error;
  if (form(function) == Form::Void) return voidOf(right(kindOf(function)));
  const TypeId kind = kindOfApplication(function, argument);
  return intern(withKind(kind, {.form = Form::Application, .left = function, .right = argument}));
}

TypeId Types::apply(TypeId function, std::span<const TypeId> arguments) {
  for (const TypeId argument : arguments) function = apply(function, argument);
  return function;
}

TypeId Types::kindOfApplication(TypeId function, TypeId argument) {
  if (modelDepth_ > 0) return kindByModel(function, argument);
  std::vector<std::pair<TypeId, TypeId>> waiting;
  for (std::pair next(function, argument);;) {
    tooDeep_.reset();
    const TypeId kind = kindByModel(next.first, next.second);
    if (tooDeep_) {
      waiting.push_back(std::exchange(next, *tooDeep_));
    } else if (waiting.empty()) {
      return kind;
    } else {
      next = waiting.back();
      waiting.pop_back();
    }
  }
}

// The kind of an argument that is used only at the kind `parameter`: `[]` is `*T -> *T` where it gets no
// more.
TypeId Types::kindAs(TypeId argument, TypeId parameter) {
  const TypeId own = kindOf(argument);
  if (!isListOperator(argument) || form(parameter) != Form::ArrowKind ||
      !isSubkind(left(parameter), left(own)))
    return own;
  return arrowKind(left(parameter), properKind(Sort::Top, left(left(parameter))));
}

bool Types::isListOperator(TypeId type) const {
  return form(type) == Form::Lambda && form(left(type)) == Form::List &&
         form(left(left(type))) == Form::Bound && boundIndex(left(left(type))) == 0;
}

TypeId Types::unrestrictedListOperator() {
  constexpr TypeId kind = kindTerm({Sort::Top, Multiplicity::Unrestricted});
  return binder(Form::Lambda, names_.intern("a"), kind, list(bound(0, kind)));
}

// A model is applied to a Void of each argument's kind, so it is reduced once for each choice of kinds.
// The answer is worth nothing if it leaves `tooDeep_` set.
TypeId Types::kindByModel(TypeId function, TypeId argument) {
  const TypeId declared = right(kindOf(function));
  if (form(declared) != Form::ProperKind || tooDeep_) return declared;
  auto [head, arguments] = spine(function);
  if ((form(head) != Form::Named && form(head) != Form::Data) || right(head) == TypeId::Error)
    return declared;
  arguments.push_back(argument);
  TypeId signature = declared;
  TypeId taker = kindOf(head);
  for (TypeId& given : arguments) {
    const TypeId kind = kindAs(given, left(taker));
    signature = arrowKind(kind, signature);
    given = voidOf(kind);
    taker = right(taker);
  }
  if (const TypeId* known = modelledKinds_.find(pairKey(head, signature))) return *known;
  if (modelDepth_ == deepestModel) {
    tooDeep_ = {function, argument};
    return declared;
  }
  const Deeper deeper(modelDepth_);
  const TypeId modelled = kindOf(reduce(right(head), arguments));
  if (tooDeep_) return declared;
  const TypeId kind = isSubkind(modelled, declared) ? modelled : declared;
  modelledKinds_.insert(pairKey(head, signature), kind);
  return kind;
}

TypeId Types::beta(TypeId lambda, TypeId argument) {
  const uint64_t before = rebuilt_;
  const TypeId body = instantiate(lambda, argument);
  const uint64_t cost = 1 + std::exchange(rebuilt_, before) - before;
  if (cost <= fuel_) {
    fuel_ -= cost;
    return body;
  }
  // The program is rejected by now. The rest of it gets less, so that many hopeless types end soon too.
  fuel_ = std::exchange(nextFuel_, std::max(nextFuel_ / 4, leastFuel));
  throw TooComplex("applying the program's type operators takes more than 1,000,000 steps");
}

// Puts in as many arguments as `function` has Lambdas for.
TypeId Types::reduce(TypeId function, std::span<const TypeId> arguments) {
  for (const TypeId argument : arguments) {
    function = form(function) == Form::Lambda ? beta(function, argument) : apply(function, argument);
  }
  return function;
}

std::optional<std::pair<TypeId, TypeId>> Types::asApplication(TypeId type) {
  if (form(type) == Form::Application) return std::pair(left(type), right(type));
  const TypeId action = form(type) == Form::Shared ? left(type) : type;
  const TypeId last = form(type) == Form::Function ? right(type) : left(action);
  const TypeId kind = properKind(Sort::Top, form(type) == Form::List ? multiplicityOf(last) : TypeId::One);
  TypeId body = bound(0, kind);
  if (form(type) == Form::List || form(type) == Form::LinearList) {
    body = list(body, form(type));
  } else if (form(type) == Form::Function) {
    body = function(left(type), multiplicityOf(type), body);
  } else if (form(action) == Form::Message) {
    body = message(direction(action), body);
    if (action != type) body = shared(body);
  } else {
    return std::nullopt;
  }
  return std::pair(binder(Form::Lambda, names_.intern("a"), kind, body), last);
}

}  // namespace parley
