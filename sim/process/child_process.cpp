#include "sim/process/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <malloc.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <system_error>
#include <utility>
#include <vector>

#include "chromasim/error.hpp"
#include "core/support/text.hpp"
#include "sim/process/cancellation.hpp"
#include "sim/process/message.hpp"

namespace chromasim {
namespace {

/// The last byte of an answer.
enum class Ending : char { result = 'r', input_error = 'i', out_of_memory = 'm', fault = 'f' };

[[noreturn]] void fail(const char* what) {
  throw std::system_error(errno, std::generic_category(), what);
}

std::pair<std::string, Ending> perform(const ChildProcess::Task& task) {
  try {
    return {task(), Ending::result};
  } catch (const InputError& error) {
    MessageWriter message;
    message.put(error.file());
    message.put(error.line());
    message.put(error.cause());
    return {message.take(), Ending::input_error};
  } catch (const std::bad_alloc&) {
    return {"", Ending::out_of_memory};
  } catch (const std::exception& error) {
    return {error.what(), Ending::fault};
  }
}

void write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) _exit(1);
    if (written > 0) bytes.remove_prefix(written);
  }
}

[[noreturn]] void be_the_child(const ChildProcess::Task& task, pid_t parent, int answer,
                               int diagnostics) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  malloc_trim(0);  // Or each page that the parent had freed would be copied before it is used again.
  dup2(diagnostics, STDOUT_FILENO);
  dup2(diagnostics, STDERR_FILENO);
  const auto [bytes, ending] = perform(task);
  const char last = static_cast<char>(ending);
  write_all(answer, bytes);
  write_all(answer, {&last, 1});
  _exit(0);  // Without exit handlers: they are the parent's.
}

InputError input_error_from(std::string_view bytes) {
  MessageReader message(bytes);
  std::string file;
  int line = 0;
  std::string cause;
  message.get(file);
  message.get(line);
  message.get(cause);
  return {file, line, cause};
}

std::string with_first_line(const std::string& how, std::string_view diagnostics) {
  diagnostics = trimmed(diagnostics);
  if (diagnostics.empty()) return how;
  return fmt::format("{}: {}", how, printable(diagnostics.substr(0, diagnostics.find('\n'))));
}

}  // namespace

ChildCrash::ChildCrash(const std::string& how, std::string diagnostics)
    : std::runtime_error(with_first_line(how, diagnostics)), diagnostics_(std::move(diagnostics)) {}

ChildProcess::ChildProcess(const Task& task) {
  // Another thread's child would inherit our pipes' writing ends, and keep them open after our child ended.
  static std::mutex forking;
  std::unique_lock lock(forking);
  std::array<int, 2> answer{};
  std::array<int, 2> diagnostics{};
  if (pipe2(answer.data(), O_CLOEXEC) != 0 || pipe2(diagnostics.data(), O_CLOEXEC) != 0)
    fail("cannot open a pipe");
  std::fflush(nullptr);  // Or the child would write our buffered output a second time.
  const pid_t parent = getpid();
  pid_ = fork();
  if (pid_ == 0) {
    lock.unlock();
    be_the_child(task, parent, answer[1], diagnostics[1]);
  }
  const int fork_error = errno;
  close(answer[1]);
  close(diagnostics[1]);
  if (pid_ < 0) {
    close(answer[0]);
    close(diagnostics[0]);
    throw std::system_error(fork_error, std::generic_category(), "cannot start a process");
  }
  pipes_[0].descriptor = answer[0];
  pipes_[1].descriptor = diagnostics[0];
}

ChildProcess::~ChildProcess() {
  if (pid_ > 0) {
    kill(pid_, SIGKILL);
    waitpid(pid_, nullptr, 0);
  }
  for (const Pipe& pipe : pipes_) {
    if (pipe.descriptor >= 0) close(pipe.descriptor);
  }
}

void ChildProcess::Pipe::read_some() {
  std::array<char, 1 << 16> buffer{};
  const ssize_t count = read(descriptor, buffer.data(), buffer.size());
  if (count > 0) {
    bytes.append(buffer.data(), count);
  } else if (count == 0 || errno != EINTR) {
    close(std::exchange(descriptor, -1));
  }
}

void ChildProcess::read_from(std::span<ChildProcess* const> children, std::chrono::milliseconds patience) {
  std::vector<Pipe*> pipes;
  std::vector<pollfd> watched;
  for (ChildProcess* child : children) {
    for (Pipe& pipe : child->pipes_) {
      pipes.push_back(&pipe);
      watched.push_back({.fd = pipe.descriptor, .events = POLLIN});
    }
  }
  const int ready = poll(watched.data(), watched.size(), static_cast<int>(patience.count()));
  if (ready < 0 && errno != EINTR) fail("cannot wait for a process");
  for (std::size_t at = 0; at < watched.size(); ++at) {
    if (watched[at].revents != 0) pipes[at]->read_some();
  }
}

std::size_t ChildProcess::wait_for_any(std::span<ChildProcess* const> children) {
  while (true) {
    throw_if_cancelled();
    for (std::size_t child = 0; child < children.size(); ++child) {
      if (children[child]->has_ended()) return child;
    }
    read_from(children, time_between_looks_at_cancellation);
  }
}

bool ChildProcess::is_ending() {
  read_from(std::array{this}, std::chrono::milliseconds(0));
  const Pipe& answer = pipes_[0];
  return answer.descriptor < 0 || !answer.bytes.empty();
}

std::string ChildProcess::answer() {
  wait_for_any(std::array{this});
  int status = 0;
  while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
  }
  pid_ = 0;
  std::string& bytes = pipes_[0].bytes;
  if (WIFSIGNALED(status)) {
    throw ChildCrash(fmt::format("the process was ended by signal {}", WTERMSIG(status)), pipes_[1].bytes);
  }
  if (WEXITSTATUS(status) != 0 || bytes.empty()) throw ChildCrash("the process ended early", pipes_[1].bytes);

  const auto ending = static_cast<Ending>(bytes.back());
  bytes.pop_back();
  if (ending == Ending::input_error) throw input_error_from(bytes);
  if (ending == Ending::out_of_memory) throw std::bad_alloc();
  if (ending == Ending::fault) throw std::runtime_error(bytes);
  return std::move(bytes);
}

}  // namespace chromasim
