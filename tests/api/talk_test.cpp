#include "api/talk.h"

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <random>

#include "api/evaluate.h"
#include "runtime/running.h"

namespace parley::testing::talking {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Lines = std::vector<std::string>;

struct Reader {
  Reader(const std::shared_ptr<Analysis>& analysis, const std::string& function, const Lines& lines = {},
         const RunOptions& options = {.maxSteps = 5'000'000}, uint64_t steps = 10'000)
      : conversation(analysis, function, lines, options, host), budget(steps) {
    host.provideInput("one\ntwo\n");
    host.endInput();
    settle();
  }

  void settle() {
    for (TalkStatus now = TalkStatus::Running; now == TalkStatus::Running;) {
      now = conversation.advance(budget);
      for (const TalkEntry& entry : conversation.takeEntries()) {
        if (entry.action != TalkAction::Print)
          log += fmt::format("[{} {}]", nameOf(entry.action), entry.text);
        if (entry.action == TalkAction::Print) printed += entry.text;
      }
    }
  }
  // Gives the refusal, if there is one.
  std::string say(const std::string& line) {
    const std::optional<Diagnostic> refused = conversation.say(line);
    settle();
    return refused ? refused->message : "";
  }
  TalkStatus status() const { return conversation.status(); }
  Lines stack() {
    Lines parts;
    const std::vector<TalkEnd> ends = conversation.ends(true);
    for (const TypeInfo& part : ends.at(0).stack) parts.push_back(part.text);
    return parts;
  }

  MemoryHost host;
  Conversation conversation;
  uint64_t budget;
  std::string log;
  std::string printed;
};

const char* const trees = R"(
data Tree = Tip | Fork Tree Int Tree
type Wire = +{Leaf: Skip, Node: Wire; !Int; Wire}
get : forall k:SL . dualof Wire; k -> (Tree, k)
get c = match c with {
  Leaf c -> (Tip, c),
  Node c ->
    let (l, c) = get [?Int; dualof Wire; k] c in
    let (n, c) = receive c in
    let (r, c) = get [k] c in (Fork l n r, c)
}
)";

const char* const services = R"(
import File
type Visit = !String; ?Int; Close
type Counting = !Int; Counting
type Menu = +{Number: !Int; Menu, Pair: !(Int, Visit); Close, Nothing: Close}
machine : Int -> *!Visit -> ()
machine next door =
  let (name, c) = receive (accept @Visit door) in
  putStrLn name; c |> send next |> wait; machine (next + 1) door
count : Int -> Counting -> ()
count n c = count (n + 1) (send n c)
spin : Int -> Int
spin n = spin n
dawdle : ?Int; !Int; Close -> ()
dawdle c = let (n, c) = receive c in sendAndClose @Int (spin n) c
stuck : !Int; Close -> ()
stuck c = let (w, r) = new @Close () in wait r; close w; sendAndClose @Int 1 c
guest : dualof Visit -> ()
guest c = let (_, c) = receive c in sendAndWait @Int 7 c
menu : Int -> Menu -> ()
menu n c
  | n > 3 = c |> select Nothing |> close
  | n == 2 = c |> select Pair |> send (n, forkWith @Visit @() guest) |> close
  | otherwise = menu (n + 1) (c |> select Number |> send n)
relay : ?Visit; Wait -> !Visit; ?Visit; Wait 1-> Int
relay from to =
  let (visit, to) = receive (send (receiveAndWait @Visit from) to) in
  wait to; receiveAndClose @Int (send "relayed" visit)
apply : ?(Int -> Int); !(Int -> Int); ?(Int -> Int); Wait -> Int
apply c = let (f, c) = receive c in receiveAndWait @(Int -> Int) (send (\n:Int -> f (f n)) c) 1
ended : forall k:1A . ?Int; k -> (Int, k)
ended c = receive c
diary : ?Int; ?Int; Wait -> String
diary c =
  let (_, c) = receive c in
  appendFile "diary" getLine;
  let _ = receiveAndWait @Int c in readFile "diary"
)";

const char* const inFreeST5 = R"(
data Tree a = Tip | Fork (Tree a) a (Tree a)
type Wire a = +{Leaf: Skip, Node: Wire a; !a; Wire a}

get : Dual (Wire a); k -> (Tree a, k)
get (&Leaf c) = (Tip, c)
get (&Node c) =
  let (l, c) = get c
      (n, c) = receive c
      (r, c) = get c
  in (Fork l n r, c)

put : forall (a : *T) (k : 1S) -> Tree a -> Wire a; k -> k
put Tip c = select Leaf c
put (Fork l n r) c = c |> select Node |> put l |> send n |> put r

base = putStrLn "base"; 40
other = putStrLn "never"; 1
_ = print other

type Visit = !String; ?(Int, Bool, Close); Close
machine : Int -> *!Visit -> ()
machine next door =
  let (name, c) = receive (accept door) in
  putStrLn name;
  c |> send (base + next, True, forkWith wait) |> wait;
  machine (next + 1) door

mirror : (?type (a : *T) . ?a; !a; Wait) -> ()
mirror (?type a . ?x; c) = sendAndWait x c

secret : (!type a . !a; ?a; Wait) -> Int
secret c = let (n, c) = c |> sendType @Int |> send 7 |> receive in wait c; n

vote : Int -> *&{Yes, No} -> Int
vote n (*&Yes c) = vote (n + 1) c
vote n (*&No c) = n

shout : *+{Yes, No} -> ()
shout c = select_ No (select_ Yes c); ()

sink : *?Int -> Int
sink c = receive_ c + receive_ c

quit : ?Int; Wait -> (Int, Int)
quit c = exitWith (receiveAndWait c)

late : Int -> forall (k : 1S) -> !Int; k -> k
late n c = send n c

same : forall (k : 1S) -> !Int; k -> k
same = late 3

pass : !Int; Close -> ?Int; Wait -1-> ()
pass out from = sendAndClose (receiveAndWait from) out

once : ?Int; Wait -1-> Int
once c = receiveAndWait c
_ = forkWith once |> sendAndClose 1
)";

Lines marked(const Diagram& diagram) {
  Lines found = diagram.isHere ? Lines{diagram.text.empty() ? "choice" : diagram.text} : Lines{};
  for (const Diagram& part : diagram.parts) {
    for (const std::string& inner : marked(part)) found.push_back(inner);
  }
  return found;
}

TEST(Talk, SendsATreeWhileTheStackGrowsAndShrinks) {
  const auto analysis = accepted(Dialect::FreeST2, trees);
  Reader reader(analysis, "get");
  EXPECT_THAT(reader.conversation.ends().at(0).offers, ElementsAre("Leaf", "Node"));
  EXPECT_EQ(reader.say("Node"), "");
  EXPECT_EQ(reader.say("+Node"), "");
  EXPECT_THAT(reader.stack(), ElementsAre("Wire", "!Int", "Wire", "!Int", "Wire"));
  EXPECT_THAT(marked(reader.conversation.ends(true).at(0).rules.at(0).body), ElementsAre("choice"));
  EXPECT_EQ(reader.say("5"), "Expected a label: `Leaf` or `Node`.");
  reader.say("Leaf");
  EXPECT_THAT(marked(reader.conversation.ends(true).at(0).rules.at(0).body), ElementsAre("!Int"));
  EXPECT_EQ(analysis->sources().text(reader.conversation.places().at(0).span), "receive c");
  EXPECT_EQ(reader.say("True"), "Expected a value of type `Int`.");
  for (const char* line : {"6 * 7", "Leaf", "-1", "Leaf"}) EXPECT_EQ(reader.say(line), "");
  EXPECT_EQ(reader.status(), TalkStatus::Done);
  EXPECT_THAT(reader.log, HasSubstr("[return Fork (Fork Tip 42 Tip) -1 Tip]"));
  EXPECT_EQ(reader.say("Leaf"), "The conversation is over.");

  const std::string main =
      "main : Tree\nmain = let (w, r) = new Wire in fork (client [Skip] w);\n"
      "  let (tree, _) = get [Skip] r in tree\n";
  EXPECT_EQ(run(accepted(Dialect::FreeST2, trees + reader.conversation.client().value() + main), {}).output,
            "Fork (Fork Tip 42 Tip) -1 Tip\n");
}

TEST(Talk, TakesSessionsFromASharedChannel) {
  Reader reader(accepted(Dialect::FreeST3, services), "machine", {"10", "receive", "\"Ann\"", "close"});
  EXPECT_EQ(reader.log, "[argument 10][receive c2][send \"Ann\"][receive 10][close close]");
  EXPECT_EQ(reader.printed, "Ann\n");
  EXPECT_EQ(reader.say("c2: close"), "There is nothing left to do on `c2`.");
  EXPECT_EQ(reader.say("c1: receive"), "");
  EXPECT_EQ(reader.conversation.ends().size(), 2U);
}

TEST(Talk, PassesChannelsAndFunctionsBothWays) {
  const auto analysis = accepted(Dialect::FreeST3, services);
  Reader relay(analysis, "relay", {"new", "c1: new", "c1: close"});
  EXPECT_THAT(relay.conversation.ends().at(0).offers, ElementsAre("new", "c3'"));
  EXPECT_NE(relay.say("c2: c3"), "");
  for (const char* line : {"c2: c3'", "c2: close", "99"}) EXPECT_EQ(relay.say(line), "") << line;
  EXPECT_THAT(relay.log, HasSubstr("[receive \"relayed\"][send 99]"));
  EXPECT_THAT(relay.log, HasSubstr("[return 99]"));
  EXPECT_THAT(Reader(analysis, "apply", {"\\n:Int -> 3 * n", "x1", "close"}).log, HasSubstr("[return 9]"));
  EXPECT_THAT(Reader(analysis, "menu 2", {"\"a\"", "close"}).log, HasSubstr("[receive (2, c2)]"));
}

TEST(Talk, EndsAContinuationThatMustBeClosed) {
  Reader reader(accepted(Dialect::FreeST3, services), "ended", {"4"});
  EXPECT_EQ(reader.status(), TalkStatus::Done);
  EXPECT_EQ(reader.log, "[send 4][return 4]");
}

TEST(Talk, ReportsWhatGoesWrongAndPausesAnEndlessStream) {
  const auto analysis = accepted(Dialect::FreeST3, services);
  EXPECT_EQ(Reader(analysis, "dawdle", {"1"}).status(), TalkStatus::Limit);
  EXPECT_EQ(Reader(analysis, "dawdle", {"1 / 0"}).status(), TalkStatus::Error);
  const Reader stuck(analysis, "stuck");
  EXPECT_EQ(stuck.status(), TalkStatus::Deadlock);
  EXPECT_EQ(analysis->sources().text(stuck.conversation.diagnostics().at(0).span), "wait r");
  for (const char* wrong : {"spin", "nothing", "count True", "", "("})
    EXPECT_EQ(Reader(analysis, wrong).status(), TalkStatus::Rejected) << wrong;
  EXPECT_THAT(Reader(analysis, "dawdle", {"True", "1"}).log, HasSubstr("The line `True` does not fit"));

  Reader stream(analysis, "count 1");
  EXPECT_TRUE(stream.log.ends_with("[receive 100]"));
  stream.say("receive");
  EXPECT_TRUE(stream.log.ends_with("[receive 200]"));
}

TEST(Talk, UndoReadsNoInputAndWritesNoFileTwice) {
  Reader reader(accepted(Dialect::FreeST3, services), "diary", {"1", "1 / 0"});
  EXPECT_EQ(reader.status(), TalkStatus::Error);
  reader.conversation.undo();
  reader.settle();
  EXPECT_THAT(reader.conversation.lines(), ElementsAre("c1: 1"));
  EXPECT_EQ(reader.say("2"), "");
  EXPECT_EQ(reader.say("close"), "");
  EXPECT_THAT(reader.log, HasSubstr("[return \"one\\n\"]"));
}

TEST(Talk, InFreeST5EvaluatesOnlyTheValuesThatItReachesAndEachOnce) {
  const auto analysis = accepted(Dialect::FreeST5, inFreeST5);
  const Reader reader(analysis, "get", {"Node", "Leaf", "base", "Node", "Leaf", "base + 2", "Leaf"});
  EXPECT_EQ(reader.printed, "base\n");
  EXPECT_THAT(reader.log, HasSubstr("[return Fork Tip 40 (Fork Tip 42 Tip)]"));
  EXPECT_THAT(Reader(analysis, "put (Fork Tip True Tip)").log, HasSubstr("[receive True]"));
  EXPECT_EQ(Reader(analysis, "same").log, "[receive 3][return ]");
  EXPECT_EQ(Reader(analysis, "quit", {"3", "close"}).log, "[send 3][close close]");
}

TEST(Talk, SendsAndReceivesTypes) {
  const auto analysis = accepted(Dialect::FreeST5, inFreeST5);
  Reader mirror(analysis, "mirror");
  EXPECT_EQ(mirror.say("Close"), "Expected a type of kind `*T`.");
  EXPECT_EQ(mirror.say("Bool"), "");
  EXPECT_EQ(mirror.say("True"), "");
  EXPECT_THAT(mirror.log, HasSubstr("[receive True]"));
  Reader secret(analysis, "secret");
  EXPECT_EQ(secret.say("7"), "Expected a value of type `a`.");
  accepted(Dialect::FreeST5, inFreeST5 + secret.conversation.client().value());
  EXPECT_EQ(secret.say("x1"), "");
  EXPECT_EQ(secret.say("close"), "");
  EXPECT_THAT(secret.log, HasSubstr("[return 7]"));
}

// Gives nothing if no line is known to fit.
std::optional<std::string> randomLine(Conversation& conversation, std::mt19937& random) {
  Lines lines;
  for (const TalkEnd& end : conversation.ends()) {
    Lines texts = end.offers;
    if (end.next == TalkAction::Send || end.next == TalkAction::Argument)
      texts.insert(texts.end(),
                   {"1", "-2", "1 + 1", "True", "'a'", "\"b\"", "()", "Tip", "Fork Tip 1 Tip", "Int"});
    for (const std::string& text : texts) {
      const std::string line = (end.name.empty() ? "" : end.name + ": ") + text;
      const bool isOffered = std::count(end.offers.begin(), end.offers.end(), text) > 0;
      const bool fits = !conversation.check(line);
      EXPECT_TRUE(fits || !isOffered) << line;
      if (fits) lines.push_back(line);
    }
  }
  return lines.empty() ? std::nullopt : std::optional(lines[random() % lines.size()]);
}

uint32_t talkAtRandom(const std::string& source) {
  const auto analysis = std::make_shared<Analysis>(source, AnalysisOptions{});
  if (analysis->hasErrors()) return 0;
  uint32_t clients = 0;
  for (const Declaration& declaration : declarations(*analysis)) {
    if (declaration.is != Declaration::Is::Value || !canTalkTo(*analysis, declaration.type.id)) continue;
    for (uint32_t seed = 0; seed < 2; ++seed) {
      SCOPED_TRACE(fmt::format("{}, seed {}", declaration.name, seed));
      std::mt19937 random(seed);
      const RunOptions options{seed == 0 ? ChannelMode::Buffered : ChannelMode::Sync, seed, 50'000};
      Reader reader(analysis, declaration.name, {}, options);
      for (int line = 0; line < 8 && reader.status() == TalkStatus::Waiting; ++line) {
        if (const auto text = randomLine(reader.conversation, random)) reader.say(*text);
      }
      EXPECT_NE(reader.status(), TalkStatus::Rejected);
      EXPECT_EQ(Reader(analysis, declaration.name, reader.conversation.lines(), options, 1).log, reader.log);
      if (const std::optional<std::string> client = reader.conversation.client()) {
        SCOPED_TRACE(*client);
        accepted(analysis->dialect(), source + '\n' + *client);
        ++clients;
      }
    }
  }
  return clients;
}

TEST(Talk, AnyConversationReplaysAndGivesAClientThatChecks) {
  uint32_t clients = talkAtRandom(services) + talkAtRandom(inFreeST5);
  for (const auto& entry : std::filesystem::directory_iterator(PARLEY_ROOT "/web/examples")) {
    if (entry.path().extension() != ".fst") continue;
    SCOPED_TRACE(entry.path().string());
    std::ifstream file(entry.path());
    clients += talkAtRandom({std::istreambuf_iterator<char>(file), {}});
  }
  EXPECT_GT(clients, 60U);
}

std::string tried(const std::shared_ptr<Analysis>& analysis, const std::string& text) {
  MemoryHost host;
  Evaluation evaluation(analysis, text, {.maxSteps = 2'000'000}, host);
  while (evaluation.advance(1000) == RunStatus::Running) {
  }
  if (!evaluation.value()) return std::string(nameOf(evaluation.result().diagnostics.at(0).code));
  std::string printed;
  for (const OutputChunk& chunk : host.takeOutput()) printed += chunk.text;
  return printed + *evaluation.value() + " : " + describeType(*analysis, evaluation.expression().type).text;
}

TEST(Evaluate, GivesTheValueAndTypeWithTheProgramsNames) {
  const auto two = accepted(Dialect::FreeST2, trees);
  EXPECT_EQ(tried(accepted(Dialect::FreeST2, ""), "1 + 2"), "3 : Int");
  EXPECT_EQ(tried(two, "(Fork Tip 1 Tip, 'a')"), "(Fork Tip 1 Tip, 'a') : (Tree, Char)");
  EXPECT_EQ(tried(two, "printIntLn (until [Int] (\\n:Int -> n > 9) (* 2) 1); \"s\""), "16\n\"s\" : String");
  EXPECT_EQ(tried(two, "let (w, r) = new !Int in 1"), "unused-linear");
  EXPECT_EQ(tried(two, "1 +"), "missing-token");
  EXPECT_EQ(tried(two, "1 / 0"), "division-by-zero");

  const auto three = accepted(Dialect::FreeST3, services);
  EXPECT_EQ(tried(three, "forkWith @Visit @() guest |> send \"a\" |> receiveAndClose @Int"), "7 : Int");
  EXPECT_EQ(tried(three, "receiveAndWait @Int (forkWith @(?Int; Wait) @() stuck)"), "deadlock");
  EXPECT_EQ(tried(three, "spin 1"), "step-limit");

  const auto five = accepted(Dialect::FreeST5, inFreeST5);
  EXPECT_EQ(tried(five, "map (+ base) [1, 2]"), "base\n[41,42] : [Int]");
  EXPECT_THAT(tried(five, "Tip"), HasSubstr("Tree"));
  const auto ends = accepted(Dialect::FreeST5, "(w, r) = channel @Close\n_ = close w; wait r");
  EXPECT_THAT(tried(ends, "close w"), HasSubstr("twice"));
}

// FreeST 2 lets `add` hold its channel under `->` only while no call stops half-way.
TEST(Evaluate, CannotCopyALinearValueThatTheProgramCouldNot) {
  const auto analysis = accepted(Dialect::FreeST2, R"(
data Box = Box !Int
add : Box -> Int -> Skip
add box n = case box of { Box c -> send n c }
)");
  const std::string open = "let (w, r) = new !Int in ";
  const std::string close = "; let (n, _) = receive r in n";
  EXPECT_EQ(tried(analysis, open + "add (Box w) 1" + close), "1 : Int");
  EXPECT_THAT(tried(analysis, open + "let f = add (Box w) in f 1; f 2" + close), HasSubstr("linear"));
}

}  // namespace
}  // namespace parley::testing::talking
