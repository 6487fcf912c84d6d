#include "base/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "base/error.h"

namespace throng {

Process::Process(const std::vector<std::string>& words, const Options& options) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (const std::string& word : words) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  const auto redirect = [&](int descriptor, const std::string& path) {
    if (path.empty()) return;
    ::posix_spawn_file_actions_addopen(&actions, descriptor, path.c_str(), O_WRONLY | O_CREAT | O_TRUNC,
                                       0666);
  };
  redirect(STDOUT_FILENO, options.output);
  redirect(STDERR_FILENO, options.errors);
  ::posix_spawn_file_actions_addclosefrom_np(&actions,
                                             STDERR_FILENO + 1);  // or it would keep our sockets open
  const int error = ::posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ);
  ::posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw InputError(
        fmt::format("{} cannot be started: {}", words[0], std::generic_category().message(error)));
  }
}

Process::~Process() {
  if (poll()) return;
  signal(SIGKILL);
  ::waitpid(id_, nullptr, 0);
}

std::optional<int> Process::poll() {
  int status = 0;
  if (!status_ && ::waitpid(id_, &status, WNOHANG) == id_) {
    status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  }
  return status_;
}

void Process::signal(int number) {
  if (!poll()) ::kill(id_, number);
}

std::string sibling_program(const std::string& name) {
  return std::filesystem::read_symlink("/proc/self/exe").replace_filename(name).string();
}

}  // namespace throng
