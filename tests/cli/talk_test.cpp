#include <gmock/gmock.h>

#include "cli/invoke.h"

namespace parley::cli {
namespace {

using ::testing::HasSubstr;

FakeTerminal talk(const std::string& function, const std::string& lines, bool watched = false) {
  const std::string program = R"(
type Sum = +{Add: !Int; Sum, Total: ?Int; Close}
adder : Int -> dualof Sum -> String
adder sofar (Add c) = let (n, c) = receive c in adder (sofar + n) c
adder sofar (Total c) = sendAndWait @Int sofar c; "done"
serve : *!Sum -> ()
serve door = adder 0 (accept @Sum door); serve door
echo : !String; Close -> ()
echo c = sendAndClose @String getLine c
stuck : !Int; Close -> ()
stuck c = let (w, r) = new @Close () in wait r; close w; sendAndClose @Int 1 c
)";
  FakeTerminal terminal({{"a.fst", program}, {"-", lines}}, watched);
  terminal.status = execute({"talk", "a.fst", function}, terminal);
  return terminal;
}

TEST(TalkCommand, RefusesAWrongLineGoesOnAndClosesByItself) {
  const FakeTerminal result = talk("adder 40", "Sub\r\nAdd\r\n\r\n-- two\r\n'x'\r\n1 + 1\r\nTotal");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.out, "? 42\n= \"done\"\n");
  EXPECT_THAT(result.err, HasSubstr("line 1 is refused. Expected a label: `Add` or `Total`."));
  EXPECT_THAT(result.err, HasSubstr("line 5 is refused. Expected a value of type `Int`."));
}

TEST(TalkCommand, AsksForArgumentsUndoesAndWritesTheClient) {
  const FakeTerminal result = talk("adder", "1\nAdd\n5\n:undo\n6\n:client\nTotal\n", true);
  EXPECT_THAT(result.err, HasSubstr("an argument of type Int > Add | Total > a value of type Int > "));
  EXPECT_THAT(result.out, HasSubstr("send 6 c1"));
  EXPECT_THAT(result.out, HasSubstr("? 7\n"));
}

TEST(TalkCommand, OpensASessionOfASharedChannelForALineThatNeedsOne) {
  const FakeTerminal result = talk("serve", "Add\n3\nTotal\nTotal\n");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.out, "? c2\nc2: ? 3\nc1: ? c3\nc3: ? 0\n");
}

TEST(TalkCommand, SharesTheInputWithTheProcess) { EXPECT_EQ(talk("echo", "hi\n").out, "? \"hi\"\n= ()\n"); }

TEST(TalkCommand, CheckFindsABlockThatOffersWhatCannotTalk) {
  const auto check = [](const std::string& name) {
    return invoke("check a.md",
                  {{"a.md", "```freest talk=" + name + "\nf : !Int -> Skip\nf c = send 1 c\n```\n"}});
  };
  EXPECT_EQ(check("f").status, 0);
  EXPECT_THAT(check("g").err, HasSubstr("offers to talk to `g`"));
}

TEST(TalkCommand, ExitsAsTheConversationEnds) {
  const FakeTerminal early = talk("adder 0", "Add\n");
  EXPECT_EQ(early.status, 1);
  EXPECT_THAT(early.err, HasSubstr("the input ended before the protocol did"));
  EXPECT_EQ(talk("1 + 2", "").status, 1);
  EXPECT_EQ(talk("adder 0", "Add\n1 / 0\n").status, 3);
  EXPECT_EQ(talk("stuck", "").status, 4);
  EXPECT_EQ(invoke("talk - f").status, 2);
}

}  // namespace
}  // namespace parley::cli
