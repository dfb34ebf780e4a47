// A browser gives a worker half the stack of a page, and how much a Wasm frame takes depends on how far the
// browser has optimised it. Where there is JavaScript Promise Integration, a call can have a full-sized stack
// of its own. Nothing here suspends, so the call is over by the time its promise is returned.
#pragma once

#include <emscripten/emscripten.h>

#include <optional>

// clang-format off
EM_JS(bool, parley_call_on_own_stack, (em_arg_callback_func work, void* argument), {
  if (!WebAssembly.promising) return false;
  WebAssembly.promising(wasmTable.get(work))(argument).catch(err);
  return true;
})

EM_JS(void, parley_report_trap, (), { throw new WebAssembly.RuntimeError("The engine has stopped."); })
// clang-format on

namespace parley {

// `work` must not throw.
template <typename Work>
auto onOwnStack(Work work) {
  struct Job {
    Work& work;
    std::optional<decltype(work())> result;

    static void run(void* job) { static_cast<Job*>(job)->result = static_cast<Job*>(job)->work(); }
  } job{work};
  if (!parley_call_on_own_stack(Job::run, &job)) Job::run(&job);
  // A trap only rejects the promise, which the caller would hear of too late.
  if (!job.result) parley_report_trap();
  return std::move(*job.result);
}

}  // namespace parley
