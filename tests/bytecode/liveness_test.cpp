#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "bytecode/executable.h"

namespace parley::bytecode {
namespace {

using ::testing::ElementsAre;

TEST(Liveness, FollowsBothSidesOfABranchAndForgetsWhatIsOverwritten) {
  Executable executable;
  const auto add = [&](Op op, std::initializer_list<Word> operands) {
    const auto address = static_cast<uint32_t>(executable.code.size());
    executable.code.push_back(static_cast<Word>(op));
    executable.code.insert(executable.code.end(), operands);
    return address;
  };
  const uint32_t branch = add(Op::JumpIfLessConstant, {0, 5, 1 + lengthOf<Op::Move> + lengthOf<Op::Return>});
  const uint32_t move = add(Op::Move, {2, 1});
  add(Op::Return, {2});
  const uint32_t construct = add(Op::Construct, {3, 0, 0, 63, 3});
  const uint32_t sum = add(Op::Add, {3, 3, 2});
  add(Op::Return, {3});
  executable.functions.push_back({0, static_cast<uint32_t>(executable.code.size())});

  EXPECT_THAT(liveRegisters(executable, branch), ElementsAre(0, 1, 2, 63, 64, 65));
  EXPECT_THAT(liveRegisters(executable, move), ElementsAre(1));
  EXPECT_THAT(liveRegisters(executable, construct), ElementsAre(2, 63, 64, 65));
  EXPECT_THAT(liveRegisters(executable, sum), ElementsAre(2, 3));
}

}  // namespace
}  // namespace parley::bytecode
