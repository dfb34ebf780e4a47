#include <gmock/gmock.h>

#include <future>

#include "api/analysis.h"

namespace parley {
namespace {

constexpr std::string_view ownMap = "map : Int\nmap = 1\nzebra = map + 1\n";
constexpr std::string_view libraryMap = "_ = print (map succ [1])\n";
const AnalysisOptions freest5{.dialect = Dialect::FreeST5};

TEST(Prelude, KeepsNothingOfAnEarlierProgram) {
  const uint32_t nodes = Analysis(libraryMap, freest5).tree().size();
  EXPECT_FALSE(Analysis(ownMap, freest5).hasErrors());
  const Analysis again(libraryMap, freest5);
  EXPECT_FALSE(again.hasErrors());
  EXPECT_EQ(again.tree().size(), nodes);
  EXPECT_EQ(Analysis("_ = zebra\n", freest5).diagnostics().at(0).code, Code::UnknownName);
}

TEST(Prelude, ServesSeveralThreads) {
  const auto isAccepted = [](std::string_view text) { return !Analysis(text, freest5).hasErrors(); };
  auto other = std::async(std::launch::async, isAccepted, ownMap);
  EXPECT_TRUE(isAccepted(libraryMap));
  EXPECT_TRUE(other.get());
}

}  // namespace
}  // namespace parley
