// The console and files, as the library's streams see them.
#include <fmt/format.h>

#include "runtime/machine.h"
#include "runtime/show.h"

namespace parley::runtime {

namespace {

// After this much text or copying, the host gets control back, so that it can show output or stop the run.
constexpr uint64_t bytesBetweenPauses = 256U << 10U;
// Enough for a provider, a stream and their messages.
constexpr uint32_t streamWords = 2 * Channel::words + 2 * Message::words;

Failure fileFailure(std::string_view verb, const std::string& path) {
  return {Code::InputOutput, fmt::format("The file `{}` cannot be {}.", shortened(path), verb)};
}

}  // namespace

void Machine::spend(size_t bytes) {
  bytesHandled_ += bytes;
  if (bytesHandled_ >= bytesBetweenPauses) pausing_ = true;
}

void Machine::print(Stream stream, std::string_view text) {
  host_.write(stream, text);
  spend(text.size());
  if (mainResult_ && !text.empty()) noteLateOutput();
  if (admitsEvent()) {
    tracer_.recordPrint(current().number, whereaboutsOf(current(), current().address + 1), text);
  }
}

// There must be room for a channel.
Value Machine::openStream(Device device) {
  const uint32_t number = ++deviceCount_;
  bytesOutsideHeap_ += device.footprint();
  devices_.emplace(number, std::move(device));
  Channel* channel = makeChannel(0);
  channel->queues[0].device = Channel::noDevice;
  channel->queues[1] = {.device = number};
  return channel->end(0);
}

// A shared channel that holds one stream. Closing that puts in the next.
Value Machine::providerOf(Console console) {
  Value& provider = providers_[static_cast<size_t>(console)];
  if (provider.isEnd()) return provider;
  reserve(streamWords);
  provider = makeChannel(0)->end(0);
  incoming(provider).device = Channel::noDevice;
  post(incoming(provider), openStream({console}));
  return provider;
}

// For one of the console's streams, where it came from.
Value Machine::providerBehind(Value end) const {
  const auto device = devices_.find(outgoing(end).device);
  if (device == devices_.end() || !device->second.console) return {};
  return providers_[static_cast<size_t>(*device->second.console)];
}

Value Machine::openFile(Primitive how, const std::string& path) {
  Device device{std::nullopt, path};
  if (how == Primitive::OpenReadFile) {
    std::optional<std::string> text = host_.readFile(path);
    if (!text) throw fileFailure("read", path);
    spend(text->size());
    device.file = Reader(std::move(*text));
  } else if (!host_.writeFile(path, "", how == Primitive::OpenAppendFile)) {
    throw fileFailure("written", path);
  }
  charge(device.footprint());
  reserve(Channel::words);
  return openStream(std::move(device));
}

void Machine::closeStream(uint32_t number) {
  const std::optional<Console> console = devices_.at(number).console;
  bytesOutsideHeap_ -= devices_.at(number).footprint();
  devices_.erase(number);
  if (console) post(incoming(providerOf(*console)), openStream({console}));
}

// Gives nothing if it must wait for input.
std::optional<Value> Machine::readFrom(Reader& reader, Request request, uint32_t spareWords) {
  if (!reader.prepare(request, host_, textLimit())) {
    result_.status = RunStatus::Input;
    pausing_ = true;
    return std::nullopt;
  }
  if (request != Request::AtEnd && reader.atEnd()) {
    throw Failure{Code::InputOutput, fmt::format("This reads a {}, but the {} has ended.",
                                                 request == Request::Line ? "line" : "character",
                                                 &reader == &input_ ? "input" : "file")};
  }
  const std::string line = request == Request::Line ? reader.takeLine() : "";
  reserve(wordsForString(line) + spareWords);
  if (request == Request::Line) return makeString(line);
  return request == Request::AtEnd ? Value::boolean(reader.atEnd())
                                   : Value::character(reader.takeCharacter());
}

// The current process is at the instruction that sends. False if it must wait for input.
bool Machine::tellDevice(uint32_t number, Value message) {
  Device& device = devices_.at(number);
  if (std::exchange(device.expectsText, false)) {
    const std::string text = textOf(message) + (device.endsLine ? "\n" : "");
    if (device.console) {
      print(device.console == Console::Out ? Stream::Out : Stream::Error, text);
    } else if (!host_.writeFile(device.path, text, true)) {
      throw fileFailure("written", device.path);
    }
    spend(text.size());
    return true;
  }

  const std::string& label = executable_.shapes[static_cast<ShapeId>(message.payload())].name;
  if (label.starts_with("Put")) {
    device.expectsText = true;
    device.endsLine = label == "PutStrLn";
    return true;
  }
  std::optional<Value> reply = Value::unit();
  if (label == "SWait" || label == "Stop") {
    reserve(streamWords);
    closeStream(number);
  } else {
    const Request request = label == "GetChar"   ? Request::Character
                            : label == "GetLine" ? Request::Line
                                                 : Request::AtEnd;
    reply = readFrom(device.console ? input_ : device.file, request, Message::words);
  }
  if (reply) post(incoming(current().registers()[executable_.code[current().address + 1]]), *reply);
  return reply.has_value();
}

}  // namespace parley::runtime
