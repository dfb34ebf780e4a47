#include <gmock/gmock.h>

#include "api/inferred.h"
#include "api/json.h"
#include "api/protocol.h"

namespace parley {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::IsSupersetOf;
using testing::Not;

constexpr std::string_view protocols = R"(-- A tree, sent
-- node by node.
type Tree : SL = +{Leaf: Skip, Node: Tree; !Int; Tree}
type Door : SL = +{Open: !Int, Shut: Skip}
)";

// A program after `protocols`, in which a backquote marks the cursor.
struct Edited {
  explicit Edited(std::string_view marked, Dialect dialect = Dialect::FreeST2)
      : text(std::string(dialect == Dialect::FreeST2 ? protocols : "").append(marked)),
        cursor(static_cast<uint32_t>(std::min(text.find('`'), text.size()))),
        analysis(text.erase(cursor, 1), {.dialect = dialect}) {}

  Position position() const { return analysis.mainFile().position(analysis.mainFile().base + cursor); }
  PositionInfo info() { return infoAt(analysis, position()); }
  TypeId type(std::string_view written) { return readType(analysis, written).type.value(); }

  std::vector<std::string> linear() {
    std::vector<std::string> found;
    for (const LinearVariable& variable : info().linear)
      found.push_back(variable.name + " : " + variable.type.text);
    return found;
  }
  std::vector<std::string> completions() {
    std::vector<std::string> labels;
    for (const Completion& completion : completionsAt(analysis, position()))
      labels.push_back(completion.label);
    return labels;
  }

  std::string text;
  uint32_t cursor;
  Analysis analysis;
};

TEST(Declarations, ComeInSourceOrderEvenAroundABrokenOne) {
  Edited program("data Box = Empty | Full Int (Int -> Int)\nf : Int\nf = (1 +\ng : Door -> Door\ng c = c");
  std::vector<std::string> found;
  for (const Declaration& declared : declarations(program.analysis)) {
    found.push_back(declared.name + " " + declared.definition.value_or(declared.type.text));
  }
  EXPECT_THAT(found,
              ElementsAre("Tree +{Leaf: Skip, Node: Tree; !Int; Tree}", "Door +{Open: !Int, Shut: Skip}",
                          "Box Empty | Full Int (Int -> Int)", "f Int", "g Door -> Door"));
}

TEST(InfoAt, AVariableHasItsTypeKindAndBinding) {
  const PositionInfo info = Edited("f : Door -> !Int\nf c = select Open `c").info();
  ASSERT_TRUE(info.subject && info.definition);
  EXPECT_EQ(info.subject->name, "c");
  EXPECT_EQ(info.subject->type.text, "Door");
  EXPECT_EQ(info.subject->type.kind, "SL");
  EXPECT_LT(info.definition->end, info.subject->span.begin);
}

TEST(InfoAt, ALabelHasWhatIsLeftOnItsBranch) {
  EXPECT_EQ(Edited("f : Door; ?Int -> !Int; ?Int\nf c = select Op`en c").info().subject.value().type.text,
            "!Int; ?Int");
  const Subject matched =
      Edited("f : &{Go: ?Int} -> ?Int\nf c = match c with {G`o c -> c}").info().subject.value();
  EXPECT_EQ(matched.name, "Go");
  EXPECT_EQ(matched.type.text, "?Int");
}

TEST(InfoAt, ATypeNameHasItsCommentAndDefinition) {
  const Subject subject = Edited("f : Tr`ee -> Tree\nf c = c").info().subject.value();
  EXPECT_EQ(subject.documentation, "A tree, sent node by node.");
  EXPECT_EQ(subject.definition, "+{Leaf: Skip, Node: Tree; !Int; Tree}");
}

TEST(InfoAt, ALibraryNameHasDocumentationButNoPlace) {
  for (const Dialect dialect : {Dialect::FreeST2, Dialect::FreeST3}) {
    const PositionInfo info = Edited("f : !Int -> Skip\nf c = se`nd 1 c", dialect).info();
    ASSERT_TRUE(info.subject);
    EXPECT_THAT(info.subject->documentation.value_or(""), HasSubstr("channel"));
    EXPECT_FALSE(info.definition);
  }
}

TEST(InfoAt, ListsTheLinearVariablesStillToBeUsed) {
  EXPECT_THAT(Edited("f : !Int; !Int -> ?Int -o (!Int, ?Int)\nf c d = let c = send 1 c in `(c, d)").linear(),
              ElementsAre("d : ?Int", "c : !Int"));
  EXPECT_THAT(Edited("f : !Int -> Skip\nf c = if True then send 1 c else `send 2 c").linear(),
              ElementsAre("c : !Int"));
  EXPECT_THAT(Edited("f : !Int -> Int\nf c = let _ = if True then send 1 c else send 2 c in `1").linear(),
              IsEmpty());
}

TEST(Completions, AfterSelectAreJustTheLabelsOnOffer) {
  const std::string head = "f : Tree -> Door -o Skip\nf t d =\n  ";
  for (const char* body :
       {"select ` d", "select Op` d", "select `Open d", "d & select `", "let d = select ` d",
        "let x = (1, select S` d", "if True then d & select `\n  & send 1\ng : Int\ng = 1", "select ` $ d"}) {
    EXPECT_THAT(Edited(head + body).completions(), ElementsAre("Open", "Shut")) << body;
  }
  EXPECT_THAT(Edited("f : !Int; Door -> Skip\nf c = c & send 1 & select `").completions(),
              ElementsAre("Open", "Shut"));
  EXPECT_THAT(Edited("f : !Int; Door -> Skip\nf c = let c = send 1 c in\n  let c = select `").completions(),
              ElementsAre("Open", "Shut"));
  EXPECT_THAT(Edited("f : *+{Up, Down} -> ()\nf c = c |> select `", Dialect::FreeST3).completions(),
              ElementsAre("Up", "Down"));
}

TEST(Completions, AtAnArmAreTheCasesStillMissing) {
  EXPECT_THAT(Edited("f : dualof Door -> Skip\nf c = match c with { `").completions(),
              ElementsAre("Open", "Shut"));
  EXPECT_THAT(Edited("f : dualof Door -> Skip\nf c = match c with {Shut c -> c, O`}").completions(),
              ElementsAre("Open"));
  EXPECT_THAT(Edited("data D = A | B Int\nf : D -> Int\nf d = case d of {\n  `\n}").completions(),
              ElementsAre("A", "B"));
}

TEST(Completions, ElsewhereAreTheNamesInScope) {
  EXPECT_THAT(Edited("f : Int -> Int\nf count = let total = 1 in (if co`").completions(),
              IsSupersetOf({"count", "total", "f", "send", "True", "let"}));
  EXPECT_THAT(Edited("f : Int -> Int\nf count = 1\ng : Int\ng = co`").completions(), Not(Contains("count")));

  const auto inType = Edited("f : Int -> `").completions();
  EXPECT_THAT(inType, IsSupersetOf({"Tree", "Int", "dualof"}));
  EXPECT_THAT(inType, Not(Contains("send")));
  EXPECT_THAT(Edited("-- select `").completions(), IsEmpty());
}

TEST(Completions, FollowTheLayoutOfFreeST5) {
  const auto at = [](const std::string& text) {
    return Edited("type Door = +{Open: !Int, Shut: Skip}\n" + text, Dialect::FreeST5).completions();
  };
  for (const char* body :
       {"select ` d", "d |> select `", "case 1 of\n  0 -> d\n  _ -> let n = 1\n           e = select O` d"})
    EXPECT_THAT(at(std::string("f : Door -> Skip\nf d = ") + body), ElementsAre("Open", "Shut")) << body;
  EXPECT_THAT(at("f : *+{Up, Down} -> ()\nf c = select_ ` c"), ElementsAre("Up", "Down"));

  const std::string server = "f : Dual Door -> Skip\nf c = case c of\n";
  EXPECT_THAT(at(server + "  `"), ElementsAre("&Open", "&Shut"));
  EXPECT_THAT(at(server + "  &Shut c -> c\n  &`"), ElementsAre("Open"));
  EXPECT_THAT(at("f : Maybe Int -> Int\nf m = case m of\n  Just n -> case n of\n    0 -> 1\n  `"),
              ElementsAre("Nothing"));

  const auto names = at("early = 1\nmutual\n  f : a -> Int\n  f @a x = (if ea`\nlate = 2");
  EXPECT_THAT(names, IsSupersetOf({"early", "f", "x", "a", "forkWith", "Just", "sendType", "Dual"}));
  EXPECT_THAT(names, Not(testing::AnyOf(Contains("late"), Contains("dualof"), Contains("match"))));
}

constexpr std::string_view writer = R"(type Bag a = +{One: !a, Two: Bag a ; Bag a}
fill : Int -> a -> Bag a ; k -> k
fill 0 x c = c |> select One |> se`nd x
fill n x c = c |> select Two |> fill (n - 1) x |> fill (n - 1) x
shut : Bag Int ; Close -> ()
shut = close . fill @Int 1 (head [2])
)";

TEST(Inferred, ArgumentsStandWhereTheyWouldBeWritten) {
  Edited program(writer, Dialect::FreeST5);
  std::vector<std::string> found;
  for (const InferredArguments& hint : inferredArguments(program.analysis)) {
    found.push_back(std::to_string(hint.position.line) + ":" + std::to_string(hint.position.column) + " " +
                    hint.text + (hint.of == InferredArguments::Of::Continuation ? " again" : ""));
  }
  EXPECT_THAT(found, ElementsAre("3:37 #* @a", "3:39 @k", "4:37 @a @(Bag a; k) again", "4:55 @a @k again",
                                 "6:25 @Close", "6:33 @Int"));
}

TEST(Inferred, ArgumentsAreWrittenInForTheCallAtTheCursor) {
  Edited program(writer, Dialect::FreeST5);
  const Fix fix = writeInArguments(program.analysis, Position{4, 40}).value();
  const std::string written = applyFix(fix, program.text, program.analysis.mainFile().base);
  EXPECT_THAT(written, HasSubstr("|> fill @a @(Bag a; k) (n - 1) x |> fill (n - 1) x"));
  EXPECT_FALSE(Analysis(written, {}).hasErrors()) << written;
  EXPECT_FALSE(writeInArguments(program.analysis, Position{1, 1}));
}

TEST(Inferred, APolymorphicNameHasItsTypeAtThisUse) {
  const Subject send = Edited(writer, Dialect::FreeST5).info().subject.value();
  EXPECT_THAT(send.type.text, testing::StartsWith("forall"));
  EXPECT_EQ(send.instance.value().type.text, "a -> !a; k -> k");
  EXPECT_EQ(send.instance->bindings.at(2).text, "k");
}

TEST(Questions, HaveAnswersAtEveryStageOfTyping) {
  const std::string program =
      "f : forall a:SL . dualof Door; a -> (Int, a)\nf c = match c with {\n"
      "  Open c -> receive c, -- one\n  Shut c -> (if 'x' == 1 then 0 else (\\n:Int -> n) 2, c)}";
  for (size_t typed = 0; typed <= program.size(); ++typed) {
    Edited edited(program.substr(0, typed) + "`");
    EXPECT_GE(declarations(edited.analysis).size(), 2);
    EXPECT_THAT(infoAtJson(edited.analysis, edited.position()), HasSubstr("linear"));
    EXPECT_THAT(edited.completions(), Not(Contains("hole")));
  }
}

TEST(Questions, HaveAnswersAtEveryStageOfTypingFreeST5) {
  const std::string program =
      "type Any a = &{Get: ?type (b : *T) . ?b ; Any a, End: ?a}\nmutual\n  f : Any a ; k -> (a, k)\n"
      "  f @a c = case c of\n    &Get (?type b . ?_ ; c) -> f @a c\n    &End c -> go c where go = receive";
  for (size_t typed = 0; typed <= program.size(); ++typed) {
    Edited edited(program.substr(0, typed) + "`", Dialect::FreeST5);
    EXPECT_THAT(declarationsJson(edited.analysis) + inferredJson(edited.analysis), HasSubstr("]["));
    EXPECT_THAT(infoAtJson(edited.analysis, edited.position()), HasSubstr("linear"));
    EXPECT_THAT(edited.completions(), Not(Contains("hole")));
  }
}

TEST(Hints, SayWhatIsLeftAfterEachOperation) {
  Edited program("f : Door; ?Bool -> (Bool, Skip)\nf c = select Open c & send 1 & receive");
  std::vector<std::string> found;
  for (const Hint& hint : hints(program.analysis))
    found.push_back(std::to_string(hint.position.column) + " " + hint.text);
  EXPECT_THAT(found, ElementsAre("20 !Int; ?Bool", "29 ?Bool", "39 Skip"));
}

TEST(Protocols, HaveARuleForEachNameAndRec) {
  Edited program("");
  const Protocol protocol =
      describeProtocol(program.analysis, program.type("Door; dualof Tree; (rec x . ?Int; x)"));
  std::vector<std::string> names;
  for (const DiagramRule& rule : protocol.rules) names.push_back(rule.name);
  EXPECT_THAT(names, ElementsAre(protocol.type.text, "Door", "dualof Tree", "x"));
  EXPECT_EQ(describeProtocol(program.analysis, program.type("Door")).dualDefinition,
            "&{Open: ?Int, Shut: Skip}");
  EXPECT_THAT(
      protocolJson(program.analysis, indexOf(program.type("Door"))),
      HasSubstr(
          R"({"name": "Door", "body": {"shape": "choice", "direction": "out", "branches": [{"label": "Open", )"
          R"("body": {"shape": "action", "text": "!Int", "direction": "out"}})"));
}

TEST(Protocols, AreWalkedWithAStack) {
  Edited program("");
  const ProtocolState start = protocolState(program.analysis, program.type("Tree; a"));
  ASSERT_EQ(start.next.size(), 2);
  EXPECT_EQ(start.next[1].action, "+Node");
  std::vector<std::string> stack;
  for (const TypeInfo& part : protocolState(program.analysis, start.next[1].after.id).stack)
    stack.push_back(part.text);
  EXPECT_THAT(stack, ElementsAre("Tree", "!Int", "Tree", "a"));
  EXPECT_EQ(stateJson(program.analysis, indexOf(TypeId::Skip)), R"({"stack": [], "next": []})");
}

TEST(Protocols, KeepTheirArgumentsAndNameASentType) {
  Edited program(
      "type Many a = +{One: !a, More: Many a ; Many a}\ntype Any = ?type a . Many a ; ?type a . ?a",
      Dialect::FreeST5);
  const Declaration many = declarations(program.analysis).at(0);
  EXPECT_EQ(many.type.kind, "1T -> 1S");
  EXPECT_EQ(many.applied.value().text, "Many a");
  std::vector<std::string> rules;
  for (const DiagramRule& rule : describeProtocol(program.analysis, program.type("Many Int ; Close")).rules)
    rules.push_back(rule.name);
  EXPECT_THAT(rules, ElementsAre("Many Int; Close", "Many Int"));

  std::vector<std::string> actions;
  for (TypeId type = program.type("Any"); type != TypeId::Skip;) {
    const ProtocolState state = protocolState(program.analysis, type);
    actions.push_back(state.next.at(0).action);
    type = state.next[0].after.id;
  }
  EXPECT_THAT(actions, ElementsAre("?type (a : 1T)", "+One", "!a", "?type (a : 1T)", "?a"));
}

TEST(Protocols, ThatAreSharedStayAsTheyAreAndVoidOffersNothing) {
  Edited program("type Idle = Idle", Dialect::FreeST5);
  EXPECT_EQ(protocolState(program.analysis, program.type("*+{Up, Down}")).next.at(1).after.text,
            "*+{Up, Down}");
  EXPECT_THAT(protocolState(program.analysis, program.type("Idle")).next, IsEmpty());
}

TEST(Protocols, RefuseAnIdThatIsNoSessionType) {
  Edited program("");
  EXPECT_THROW(stateJson(program.analysis, indexOf(TypeId::Int)), std::invalid_argument);
  EXPECT_THROW(protocolJson(program.analysis, 4'000'000'000), std::invalid_argument);
}

TEST(Comparing, UsesTheProgramsNames) {
  Edited program("");
  EXPECT_EQ(comparisonJson(compare(program.analysis, "Door; a", "+{Shut: a, Open: !Int; a}")),
            R"({"equivalent": true})");
  EXPECT_THAT(comparisonJson(compare(program.analysis, "Tree", "Tree; !Int")),
              HasSubstr(R"("equivalent": false, "trace": ["+Leaf", "!Int"])"));
  EXPECT_THAT(comparisonJson(compare(program.analysis, "Tree", "Forest")), HasSubstr(R"("side": "right")"));
}

TEST(Comparing, AloneWorksOutTheDialect) {
  using Verdict = Comparison::Verdict;
  EXPECT_EQ(TypeComparer().compareLine("!Int; Close; Wait\t!Int; Close").verdict, Verdict::Equivalent);
  EXPECT_EQ(TypeComparer(Dialect::FreeST2).compare("Close", "Close").verdict, Verdict::IllFormed);
  EXPECT_NE(TypeComparer().compare("rec a:1S . a", "Skip").diagnostics.at(0).code, Code::OtherDialect);
  EXPECT_EQ(TypeComparer().compare("(\\a -> !a ; Close) Int", "Dual (?Int ; Wait)").verdict,
            Verdict::Equivalent);
  EXPECT_EQ(TypeComparer().compare("Maybe Int Int", "Int").diagnostics.at(0).code, Code::TypeArity);
  EXPECT_EQ(TypeComparer().compareLine("!Int").verdict, Verdict::IllFormed);
}

TEST(Json, EscapesTextAndCountsColumnsInCodePoints) {
  EXPECT_EQ(jsonString("a\"\\\n\xFF"), "\"a\\\"\\\\\\n\xEF\xBF\xBD\"");
  const Analysis analysis("α : Int\nα = β", {.fileName = "a.fst", .dialect = Dialect::FreeST2});
  EXPECT_THAT(
      checkJson(analysis),
      testing::StartsWith(R"({"file": "a.fst", "dialect": 2, "diagnostics": [{"severity": "error", )"));
  EXPECT_THAT(checkJson(analysis),
              HasSubstr(R"("range": {"start": {"line": 2, "column": 5}, "end": {"line": 2, "column": 6}})"));
}

}  // namespace
}  // namespace parley
