#include "cli/commands.h"

int main(int count, char** arguments) {
  parley::cli::SystemTerminal terminal;
  return parley::cli::execute({arguments + 1, arguments + count}, terminal);
}
