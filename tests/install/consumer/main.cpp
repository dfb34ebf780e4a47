#include <parley/api/run.h>

#include <iostream>

int main() {
  auto analysis = std::make_shared<parley::Analysis>("main : Int\nmain = 6 * 7", parley::AnalysisOptions{});
  if (analysis->hasErrors()) return 1;

  parley::MemoryHost host;
  parley::Run run(analysis, parley::RunOptions{}, host);
  while (run.advance(10'000) == parley::RunStatus::Running) {
  }
  for (const auto& chunk : host.takeOutput()) std::cout << chunk.text;
}
