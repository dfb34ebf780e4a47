// The kinds of FreeST 5: type operators, kind signatures, and the kinds that are left out.
#include <random>

#include "check/checking.h"
#include "types/print.h"

namespace parley::test {
namespace {

// The kind of a type where these declarations are in scope, or what is wrong with either.
std::string kindIn(const std::string& declarations, const std::string& type) {
  Analysis analysis(declarations, {.dialect = five});
  Diagnostics faults;
  const TypeId read = analysis.readType(type, faults);
  if (analysis.hasErrors() || !faults.empty()) return rendered(analysis) + render(faults, analysis.sources());
  Types& types = analysis.checked().types();
  return print(types, types.kindOf(read));
}

TEST(Operators, ADeclarationHasTheLeastKindOfItsDefinition) {
  EXPECT_EQ(kindIn("type Beat = !Int ; Beat", "Beat"), "1C");
  EXPECT_EQ(kindIn("type Some = +{More: Some, Last: Skip}", "Some"), "1S");
  EXPECT_EQ(kindIn("type Idle = Idle", "Idle"), "*C");
  EXPECT_EQ(kindIn("type Again a = a ; Again a", "Again"), "1S -> 1C");
  EXPECT_EQ(kindIn("data Up = Up Down\ndata Down = Down Up Close", "Up"), "1T");
  EXPECT_EQ(kindIn("type Coin : 1T\ntype Coin = Int", "Coin"), "1T");
}

TEST(Operators, AVariableHasTheHighestKindThatItsUsesAllow) {
  EXPECT_EQ(kindIn("type Then a b = !a ; b", "Then"), "1T -> 1S -> 1S");
  EXPECT_EQ(kindIn("type Perhaps a = !(Maybe a)", "Perhaps"), "*T -> 1S");
  EXPECT_EQ(kindIn("type At f = f Int ; Close", "At"), "(*T -> 1S) -> 1C");
  EXPECT_EQ(kindIn("data Cell a b = Cell a (b -> Int)", "Cell"), "*T -> 1T -> *T");
  EXPECT_EQ(kindIn("", "(exists a, (a, Int))"), "*T");
}

TEST(Operators, AnInferredOperatorIsOnlyAsLinearAsItsArguments) {
  const std::string declarations =
      "type Same a = a\n"
      "data Rose a b = Rose [a] (b -> Int) [Rose a b]\n"
      "data Turn (a : 1T) (b : 1T) = Stop | Turn a (Turn b a)\n"
      "data Grow a = Grow [a] (Grow (a -1-> a))\n"
      "type Kept : 1T -> 1T\ntype Kept a = a\n";
  for (const char* type : {"Same Int", "Rose Int Close", "Turn Int Char"})
    EXPECT_EQ(kindIn(declarations, type), "*T") << type;
  for (const char* type : {"Rose Close Int", "Turn Int Close", "Grow Int", "Kept Int"})
    EXPECT_EQ(kindIn(declarations, type), "1T") << type;
  EXPECT_EQ(kindIn(declarations, "Same Close"), "1C");
}

// Three declarations of two parameters each, which may mention each other.
class RandomDeclarations {
 public:
  explicit RandomDeclarations(uint32_t seed) : random_(seed) {}

  std::string program() {
    std::string text = "type Same a = a\ntype Both f a = (f a, f a)\n";
    for (const std::string name : {"A", "B", "C"}) {
      const bool isSynonym = name == "C" && pick(2) == 0;
      const std::string head = name + (pick(2) == 0 ? " a b = " : " (a : 1T) (b : 1T) = ");
      text += isSynonym ? "type " + head + type(2, 2) : "data " + head + name + " " + type(2, 3);
      text += isSynonym ? "\n" : " " + type(2, 3) + "\n";
    }
    return text;
  }

 private:
  uint32_t pick(uint32_t count) { return random_() % count; }

  std::string type(int depth, uint32_t names) {
    if (depth == 0) return std::array{"a", "a", "b", "b", "Int", "Int", "Int", "Close"}[pick(8)];
    const std::string first = type(depth - 1, names);
    const std::string second = type(pick(2) == 0 ? 0 : depth - 1, names);
    const std::string name(1, static_cast<char>('A' + pick(names)));
    return std::array{"[" + first + "]",
                      "(" + first + " -> " + second + ")",
                      "(" + first + ", " + second + ")",
                      "(Same " + first + ")",
                      "(Both [] " + first + ")",
                      "((\\x -> (exists y, (x, y))) " + first + ")",
                      "(" + name + " " + first + " " + second + ")",
                      "(" + name + " " + second + " " + first + ")"}[pick(8)];
  }

  std::mt19937 random_;
};

// Looks inside a type, whatever its kind says.
bool holdsChannel(Analysis& analysis, TypeId type, int depth) {
  Types& types = analysis.checked().types();
  type = types.expose(type);
  std::vector<TypeId> held;
  if (types.form(type) == Form::Exists) held = {types.instantiate(type, TypeId::Int)};
  if (types.form(type) == Form::List) held = {types.left(type)};
  for (const Field& field : types.fields(type)) held.push_back(field.type);
  for (const ConstructorInfo& constructor : analysis.checked().program().constructors) {
    if (types.headOf(constructor.dataType) == types.headOf(type) && constructor.binder != NodeId::None &&
        --depth > 0)
      held = check::fieldsAt(types, constructor, types.spine(type).arguments);
  }
  return type == TypeId::Close || std::any_of(held.begin(), held.end(), [&](TypeId part) {
           return holdsChannel(analysis, part, depth);
         });
}

TEST(Operators, NoUnrestrictedTypeHoldsAChannel) {
  int unrestricted = 0;
  for (uint32_t seed = 0; seed < 100; ++seed) {
    const std::string program = RandomDeclarations(seed).program();
    Analysis analysis(program, {.dialect = five});
    ASSERT_EQ(rendered(analysis), "") << program;
    for (const std::string name : {"A", "B", "C"}) {
      for (const char* arguments : {" Int Int", " Int Close", " Close Int"}) {
        Diagnostics faults;
        const TypeId type = analysis.readType(name + arguments, faults);
        if (!faults.empty() || analysis.checked().types().kind(type).isLinear()) continue;
        ++unrestricted;
        EXPECT_FALSE(holdsChannel(analysis, type, 5)) << program << name << arguments;
      }
    }
  }
  EXPECT_GT(unrestricted, 100);
}

TEST(Operators, AnOperatorParameterNarrowsToWhatItIsGiven) {
  const std::string declarations = "data Wrap f a = Wrap (f a)\ntype Outer f a = [Wrap f a]\n";
  EXPECT_EQ(kindIn(declarations, "Wrap"), "(1T -> 1T) -> 1T -> 1T");
  EXPECT_EQ(kindIn(declarations + "type Used = Outer Maybe Int", "Wrap"), "(*T -> 1T) -> *T -> 1T");
  EXPECT_TRUE(accepted(five, "type Plain : (*T -> *T) -> *T\ntype Plain f = f Int\ntype Ints = Plain []"));
}

TEST(Operators, TheListOperatorIsAsLinearAsItsPlaceAllows) {
  EXPECT_EQ(kindIn("type On f = f Int\ntype Ints = On []", "Ints"), "*T");
  EXPECT_EQ(kindIn("data On f = On (f Int)\ntype Ints = On []", "Ints"), "*T");
  EXPECT_EQ(kindIn("type On f = f Close\ntype Ends = On []", "Ends"), "1T");
  EXPECT_EQ(kindIn("type On f = f Int\ntype Ints = On []'", "Ints"), "1T");
  const std::string twice = "twice : f a -> (f a, f a)\ntwice x = (x, x)\n";
  EXPECT_TRUE(accepted(five, twice + "_ = twice @[] [1]"));
  EXPECT_TRUE(accepted(five, "type After f g a = f (g a)\nx : After Maybe [] Int\nx = Just [1]"));
  EXPECT_TRUE(accepted(five, "sack : (exists f, forall a -> a -> f a)\nsack = (@[], \\x -> [x])"));
  EXPECT_TRUE(reports(five, twice + "copy : [Close] -> ([Close], [Close])\ncopy = twice @[] @«Close»",
                      {"kind-mismatch"}));
  EXPECT_TRUE(reports(five, twice + "_ = twice @«[]'» [1]'", {"kind-mismatch"}));
  EXPECT_TRUE(reports(five,
                      "sack : (exists (f : 1T -> *T), forall a -> a -> f a)\nsack = (@«[]», \\x -> [x])",
                      {"kind-mismatch"}));
}

TEST(Operators, ArgumentsAreCounted) {
  EXPECT_TRUE(
      reports(five, "type Ask = !«Maybe» Int ; Close", {"type-arity", "needs 1 argument", "!(Maybe Int)"}));
  EXPECT_TRUE(
      reports(five, "type Two = Maybe «Either» Int Char", {"type-arity", "needs 2", "(Either Int Char)"}));
  EXPECT_TRUE(reports(five, "data Bush a = Tip | Fork «Bush» a Bush a",
                      {"type-arity", "brackets", "Fork (Bush a) (Bush a)"}));
  EXPECT_TRUE(reports(five, "data Bush a = Tip | Fork «Bush» a Bush",
                      {"type-arity", "own definition", "(Bush a) a (Bush a)"}));
  EXPECT_TRUE(reports(five, "type Feed a = !a ; «Feed»", {"type-arity", "own definition", "; Feed a"}));
  EXPECT_TRUE(
      reports(five, "type Ask = Skip «Skip Close»", {"type-arity", "joined by `;`", "Skip ; Skip ; Close"}));
  EXPECT_TRUE(reports(five, "type Sum = Int «Int» -> Int",
                      {"type-arity", "takes no arguments", "Int -> Int -> Int"}));
}

TEST(Operators, AVariableOfADeclarationIsAParameter) {
  EXPECT_TRUE(reports(five, "data Bush = Tip | Fork Bush «a» Bush",
                      {"unknown-type-variable", "as a parameter", "Bush a = Tip | Fork (Bush a) a"}));
  EXPECT_TRUE(reports(five, "data Bush = Tip | Fork (Bush «a») a\ntype Ints = Bush Int",
                      {"unknown-type-variable", "", "data Bush a ="}));
  EXPECT_TRUE(reports(five, "type Feed = !«a» ; Feed\ntype Food = [Feed]", {"unknown-type-variable"}));
  EXPECT_TRUE(reports(five, "type Map = Int -«m»-> Int", {"unknown-type-variable", "Only a `forall`"}));
}

TEST(Operators, AFunctionThatIsSentNeedsBrackets) {
  EXPECT_TRUE(reports(five, "type Ask = !Char ; ?Int -> «Bool» ; Wait",
                      {"not-a-session", "more tightly", "?(Int -> Bool) ;"}));
}

TEST(Operators, ArgumentsHaveTheKindsOfTheirParameters) {
  EXPECT_TRUE(reports(five, "data Cell a = Cell a\ntype Held = Cell «Close»",
                      {"kind-mismatch", "is linear", "data Cell (a : 1T)"}));
  EXPECT_TRUE(reports(five, "type Then a = !Int ; a\ntype Odd = Then «Int»",
                      {"kind-mismatch", "how it is used here"}));
  EXPECT_TRUE(reports(five, "type At (f : *T -> *T) = f Int\ntype Odd = At «Int»",
                      {"kind-mismatch", "takes no arguments"}));
  EXPECT_TRUE(reports(five, "type Self f = f «f»", {"kind-mismatch", "contain itself"}));
}

TEST(Operators, ADefinitionFitsItsKindSignature) {
  EXPECT_TRUE(reports(five, "type Some : «1C»\ntype Some = +{Last: Skip, More: Some}",
                      {"kind-mismatch", "", "Last: Close,"}));
  EXPECT_TRUE(
      reports(five, "type Ask : «1C»\ntype Ask = !Int", {"kind-mismatch", "can finish", "!Int; Close"}));
  EXPECT_TRUE(reports(five, "type Held : «*T»\ndata Held = Held Int Close",
                      {"kind-mismatch", "this field is linear", ": 1T"}));
  EXPECT_TRUE(
      reports(five, "type Ask : «1S»\ntype Ask a = !a", {"kind-mismatch", "takes 1 argument", ": 1T -> 1S"}));
  EXPECT_TRUE(reports(five, "type «Aks» : 1S\ntype Ask = !Int",
                      {"missing-definition", "no definition", "type Ask :"}));
  EXPECT_TRUE(reports(five, "type Ask : 1S\ntype «Ask» : 1S\ntype Ask = !Int", {"duplicate-declaration"}));
  EXPECT_TRUE(reports(
      five, "type Beat : 1S\ntype Beat = !Int ; Beat\ntype Whole (a : 1C) = a\ntype Use = Whole «Beat»",
      {"unended-protocol", "says less", "Beat : 1C"}));
}

TEST(Operators, RecursionKeepsItsParameters) {
  EXPECT_TRUE(accepted(five, "type Ask a = !a ; Tell a\ntype Tell b = ?b ; Ask b"));
  EXPECT_TRUE(accepted(five, "type Round = Step Int\ntype Step a = !a ; Round"));
  EXPECT_TRUE(accepted(five, "data Nest a = Nest a (Deeper a)\ntype Deeper a = Nest [a]"));
  EXPECT_TRUE(reports(five, "type Swap a b = !a ; «Swap b a»",
                      {"irregular-recursion", "own parameters", "; Swap a b"}));
  EXPECT_TRUE(reports(five, "type «Feed» = \\a -> !a ; Feed a", {"irregular-recursion", "before the `=`"}));
}

TEST(Operators, ABodyLowersTheKindOfItsSignaturesVariable) {
  const std::string twice = "twice : a -> (a, a)\ntwice x = (x, x)\n";
  EXPECT_TRUE(accepted(five, twice + "again : [b] -> ([b], [b])\nagain xs = twice xs"));
  EXPECT_TRUE(accepted(five,
                       "data Two a b = Two (a, b)\nright : Two a b -> b\nright (Two (_, y)) = y\n"
                       "shut : Close -> ()\nshut c = close (right (Two (1, c)))"));
  EXPECT_TRUE(reports(five, twice + "split : Close -> (Close, Close)\nsplit c = «twice» c",
                      {"kind-mismatch", "used a second time here"}));
  EXPECT_TRUE(accepted(five, "keep : f a -> f a\nkeep x = x\n_ = print (keep @Maybe (Just 1))"));
}

TEST(Operators, AnInferredArgumentOfTheWrongKindComesWithAdvice) {
  const std::string head = "f : Close -> ()\nf c = ";
  EXPECT_TRUE(
      reports(five, head + "«print» c", {"kind-mismatch", "here it would be `Close`, which is linear"}));
  EXPECT_TRUE(reports(five, head + "«fst» ((), c)", {"kind-mismatch", "Keep both"}));
  EXPECT_TRUE(reports(five, head + "print («length» [c])", {"kind-mismatch", "linear lists"}));
  EXPECT_TRUE(reports(five, head + "«fork» (\\_ -1-> c)", {"kind-mismatch", "must finish its channels"}));
  EXPECT_TRUE(reports(five, "hold : Close -> Maybe «Close»\nhold c = Just c",
                      {"kind-mismatch", "a type of your own"}));
}

TEST(Operators, AWrongKindIsMendedWhereItIsGiven) {
  EXPECT_TRUE(reports(
      five, "type Cell : *T -> *T\ndata Cell a = Cell a\nhold : Close -> Cell «Close»\nhold c = Cell c",
      {"kind-mismatch", "the kind of `a`", ": 1T -> 1T"}));
  EXPECT_TRUE(reports(five, "type Any = (exists a, a)\nhide : Close -> Any\nhide c = (@«Close», c)",
                      {"kind-mismatch", "no kind written", "(a : 1T)"}));
  EXPECT_TRUE(reports(five, "open : forall (a : 1S) -> () -> (a, Dual a)\nopen @a _ = channel @«a»",
                      {"unended-protocol", "has the kind `1S`", "(a : 1C)"}));
  EXPECT_TRUE(reports(five, "go : forall (a : *T) -> !Int ; «a» -> a\ngo c = send 1 c",
                      {"not-a-session", "", "(a : 1S)"}));
  EXPECT_TRUE(reports(five, "same : forall (f : *T) -> f «Int» -> f Int\nsame x = x",
                      {"type-arity", "", "*T -> *T"}));
  EXPECT_TRUE(reports(five, "same : forall (a : *T) -> a -> a\nsame @(a : «1S») x = x",
                      {"kind-mismatch", "", "@(a : *T)"}));
}

TEST(Operators, AMissingVariableIsIntroduced) {
  EXPECT_TRUE(reports(five, "open : () -> (a, Dual a)\nopen _ = channel @«a»",
                      {"unknown-type-variable", "", "open @a _"}));
  EXPECT_TRUE(reports(five, "use : forall a -> (a -«m»-> b) -> a -m-> b\nuse f x = f x",
                      {"unknown-type-variable", "must list all", "forall #m a b ->"}));
  EXPECT_TRUE(reports(five, "same : forall #m -> «m» -> m\nsame x = x",
                      {"unknown-type-variable", "arrows and kinds only"}));
}

TEST(Operators, KindsAreAlignedThroughProtocolsThatGrow) {
  const std::string declarations =
      "type Ask = +{Stop: Skip, More: ?type a . ?a ; Ask ; !Int}\n"
      "type Get = +{Stop: Skip, More: ?type (a : *T) . ?a ; Get ; !Int}\n";
  EXPECT_TRUE(accepted(five, declarations + "same : Ask ; Close -> Get ; Close\nsame c = c"));
  EXPECT_TRUE(
      reports(five, declarations + "same : Ask ; Close -> Get ; Wait\nsame c = «c»", {"protocol-mismatch"}));
}

TEST(Operators, AProgramsTypesHideThoseOfTheLibrary) {
  EXPECT_EQ(kindIn("data Maybe = Just Close", "Maybe"), "1T");
  EXPECT_TRUE(reports(five, "type «String» = [Char]", {"duplicate-declaration", "built-in"}));
}

}  // namespace
}  // namespace parley::test
