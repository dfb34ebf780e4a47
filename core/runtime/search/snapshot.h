// Writes a machine that is between two stretches as bytes, and makes a machine from those again.
//
// Objects are numbered in the order that they are met, and only what can still matter is written: live
// registers, and the blocked processes whose channel can be reached. So states that differ only in history
// have one key. Whatever else a Machine comes to hold that a program can notice belongs in the key too.
#pragma once

#include "runtime/machine.h"
#include "runtime/search/schedule_host.h"

namespace parley::runtime {

class Snapshots {
 public:
  // The host is the machine's. Without `keepsFiles`, what is written to a file is output like any other.
  Snapshots(Machine& machine, std::optional<ScheduleHost>& host, bool keepsFiles)
      : machine_(machine), host_(host), keepsFiles_(keepsFiles) {}

  // States with equal keys have the same futures. It lasts until the next call.
  std::string_view saveKey();
  // The key just saved, and after it what else a machine needs.
  std::string_view complete();
  // The processes come to stand in the table in the order of the key.
  void restore(const char* bytes, size_t keySize);

 private:
  struct Root {
    uint64_t likeness;
    uint32_t number;
    Slot slot;
  };

  void findRoots();
  void put(uint64_t number);
  void put(std::string_view text);
  void put(Value value);
  void putProcess(const Process& process);
  void putObject(const Object& object);
  void putChannel(const Channel& channel);

  uint64_t getNumber();
  uint32_t getWord() { return static_cast<uint32_t>(getNumber()); }
  std::string_view getText();
  Value getValue();
  void prepareProcesses();
  void getProcess(Process& process);
  void getObject(uint32_t layout);
  void getChannel();

  Machine& machine_;
  std::optional<ScheduleHost>& host_;
  bool keepsFiles_;

  std::string bytes_;
  size_t size_ = 0;
  std::vector<Root> roots_;
  std::vector<Slot> slots_;
  std::vector<const Object*> objects_;
  std::vector<uint32_t> places_;  // by old place: the new one, plus 1
  uint32_t words_ = 0;

  const char* cursor_ = nullptr;
  Value* newHeap_ = nullptr;
};

}  // namespace parley::runtime
