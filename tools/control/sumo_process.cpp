#include "tools/control/sumo_process.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <netinet/in.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <system_error>
#include <thread>

#include "chromasim/error.hpp"
#include "core/support/text.hpp"
#include "scenarios/text/lines.hpp"
#include "sim/process/cancellation.hpp"

namespace chromasim {
namespace {

/// As a shell reports a program that it cannot find.
constexpr int status_of_no_program = 127;
constexpr std::chrono::milliseconds time_between_knocks{20};
/// For a SUMO that has broken off to finish saying why.
constexpr int knocks_for_last_words = 50;

std::mutex& sumo_mutex() {
  static std::mutex mutex;
  return mutex;
}

/// Of the program, or the Python module, that holds this code.
std::filesystem::path own_folder() {
  Dl_info info{};
  const bool is_found = dladdr(reinterpret_cast<void*>(&sumo_mutex), &info) != 0;
  const bool is_a_module = is_found && std::string_view(info.dli_fname).ends_with(".so");
  std::error_code ignored;
  return std::filesystem::canonical(is_a_module ? info.dli_fname : "/proc/self/exe", ignored).parent_path();
}

/// The module is beside us in a build, and with the libraries once installed.
std::unique_ptr<SumoLink> new_link() {
  const std::filesystem::path name = "libchromasim_sumo.so";
  const std::filesystem::path folder = own_folder();
  for (const std::filesystem::path& path :
       {folder / name, folder / ".." / CHROMASIM_LIBRARY_FOLDER / name, name}) {
    void* module = dlopen(path.c_str(), RTLD_NOW);
    void* make = module != nullptr ? dlsym(module, "chromasim_new_sumo_link") : nullptr;
    if (make != nullptr)
      return std::unique_ptr<SumoLink>(reinterpret_cast<decltype(&chromasim_new_sumo_link)>(make)());
  }
  throw InputError(
      "`control` needs SUMO and its client library. Install them with `apt-get install sumo`, and build "
      "chromasim "
      "again if they were not there when it was built; `tools/run.sh control` does both");
}

int free_port() {
  const int probe = socket(AF_INET, SOCK_STREAM, 0);
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  auto* general = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof address;
  const bool is_bound = bind(probe, general, size) == 0 && getsockname(probe, general, &size) == 0;
  close(probe);
  if (!is_bound) throw InputError("there is no free port on this machine for SUMO to listen on");
  return ntohs(address.sin_port);
}

}  // namespace

SumoProcess::BrokenPipesHeld::BrokenPipesHeld() {
  sigemptyset(&pipe_);
  sigaddset(&pipe_, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &pipe_, &before_);
}

SumoProcess::BrokenPipesHeld::~BrokenPipesHeld() {
  const timespec at_once{};
  sigtimedwait(&pipe_, nullptr, &at_once);
  pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

SumoProcess::SumoProcess(const std::vector<std::string>& arguments)
    : only_one_(sumo_mutex()), log_(std::tmpfile(), std::fclose), link_(new_link()) {
  if (!log_) throw InputError("there is no room for a temporary file");
  const int port = free_port();
  start(arguments, port);
  try {
    while (!link_->connect(port)) {
      if (has_ended(false)) fail("it ended before the simulation began");
      throw_if_cancelled();
      std::this_thread::sleep_for(time_between_knocks);
    }
  } catch (...) {
    end();
    throw;
  }
}

SumoProcess::~SumoProcess() {
  end();
}

/// The library's own way to start SUMO goes through a shell, which would read a file's name as a command.
void SumoProcess::start(std::vector<std::string> arguments, int port) {
  arguments.insert(arguments.begin(), {"sumo", "--remote-port", std::to_string(port)});
  std::vector<char*> words;
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  const int log = fileno(log_.get());
  child_ = fork();
  if (child_ < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (child_ > 0) return;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  setpgid(0, 0);  // Ctrl-C is for us to handle.
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(log, STDOUT_FILENO);
  dup2(log, STDERR_FILENO);
  execvp(words.front(), words.data());
  _exit(status_of_no_program);
}

bool SumoProcess::has_ended(bool waits) {
  while (child_ > 0) {
    const pid_t ended = waitpid(child_, &status_, waits ? 0 : WNOHANG);
    if (ended == 0) return false;
    if (ended > 0 || errno != EINTR) child_ = -1;
  }
  return true;
}

void SumoProcess::end() {
  if (child_ > 0) kill(child_, SIGKILL);
  has_ended(true);
}

std::string SumoProcess::log() const {
  std::rewind(log_.get());
  std::string text;
  std::array<char, BUFSIZ> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), log_.get()))
    text.append(buffer.data(), count);
  return text;
}

void SumoProcess::fail(const std::string& otherwise) {
  for (int knock = 0; knock < knocks_for_last_words && !has_ended(false); ++knock)
    std::this_thread::sleep_for(time_between_knocks);
  end();
  if (WIFEXITED(status_) && WEXITSTATUS(status_) == status_of_no_program)
    throw InputError("there is no program `sumo` on the PATH; install it with `apt-get install sumo`");
  const std::string text = log();
  const std::size_t first = text.find("Error: ");
  std::vector<std::string> lines;
  if (first != std::string::npos) {
    const std::string_view errors =
        std::string_view(text).substr(first, text.find("Quitting", first) - first);
    for (const std::string_view line : split(errors, "\n")) lines.push_back(printable(trimmed(line)));
  }
  if (lines.empty()) lines.push_back(printable(otherwise));
  throw InputError(fmt::format("SUMO stopped: {}", fmt::join(lines, " ")));
}

std::string SumoProcess::finish() {
  ask([](SumoLink& link) { link.close(); });
  has_ended(true);
  if (status_ != 0) fail("it could not finish");
  return log();
}

}  // namespace chromasim
