#include <fmt/format.h>
#include <gmock/gmock.h>

#include "cli/invoke.h"

namespace parley::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

std::string include(std::string_view path) { return fmt::format("{{-# INCLUDE \"{}\" #-}}\n", path); }

std::string errorsOf(Files files) { return invoke("check --dialect=5 p/main.fst", std::move(files)).err; }

TEST(Include, ReadsEachFileOnceFromTheFolderOfItsIncluder) {
  EXPECT_EQ(errorsOf({{"p/main.fst", include("lib/a.fst") + include("./base.fst") + include("/c.fst") +
                                         "type D = (A, B, C)"},
                      {"p/lib/a.fst", include("../base.fst") + include("../../p//base.fst") + "type A = B"},
                      {"p/base.fst", "type B = Int"},
                      {"/c.fst", "type C = Int"}}),
            "");
}

TEST(Include, KnowsAFileByAPathThatLeavesTheWorkingFolder) {
  const std::string main = include("a.fst") + include("../work/a.fst") + include("/home/work/a.fst");
  EXPECT_EQ(invoke("check --dialect=5 main.fst", {{"main.fst", main}, {"a.fst", "data A = A"}}).err, "");
}

TEST(Include, ReportsACycleWhereItCloses) {
  EXPECT_THAT(errorsOf({{"p/main.fst", include("a.fst")},
                        {"p/a.fst", include("b.fst")},
                        {"p/b.fst", include("main.fst")}}),
              StartsWith("p/b.fst:1:1: error[include-cycle]: `p/main.fst` includes itself, by way of "
                         "`p/a.fst` and `p/b.fst`."));
}

TEST(Include, AMissingFileIsTheOnlyError) {
  const std::string errors = errorsOf({{"p/main.fst", include("a.fst") + "type D = A"}});
  EXPECT_THAT(errors, AllOf(HasSubstr("`p/a.fst` cannot be read"), Not(HasSubstr("unknown-type"))));
  EXPECT_THAT(invoke("check --dialect=5 main.fst", {{"main.fst", include("-")}, {"-", "type A = Int"}}).err,
              HasSubstr("cannot be read"));
}

TEST(Include, NeedsFiles) {
  const Analysis analysis(include("a.fst"), {.dialect = Dialect::FreeST5});
  ASSERT_EQ(analysis.diagnostics().size(), 1U);
  EXPECT_THAT(analysis.diagnostics()[0].message, HasSubstr("there are no files here"));
}

TEST(Include, HasALimitOnItsDepth) {
  Files files{{"p/main.fst", include("0")}};
  for (int depth = 0; depth < 600; ++depth)
    files[fmt::format("p/{}", depth)] = include(std::to_string(depth + 1));
  EXPECT_THAT(errorsOf(files), HasSubstr("nesting-too-deep"));
}

}  // namespace
}  // namespace parley::cli
