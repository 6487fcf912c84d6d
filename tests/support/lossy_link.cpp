#include "support/lossy_link.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/if_tun.h>
#include <net/if.h>
#include <poll.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "base/random.h"

namespace throng::test {
namespace {

bool leave_this_network() {
  const uid_t user = ::geteuid();
  if (::unshare(CLONE_NEWNET | (user == 0 ? 0 : CLONE_NEWUSER)) != 0) return false;
  if (user != 0) std::ofstream("/proc/self/uid_map") << "0 " << user << " 1";
  return true;
}

/// An interface whose packets this process reads and writes, or -1.
int open_tunnel(std::string_view name) {
  const int tunnel = ::open("/dev/net/tun", O_RDWR | O_CLOEXEC);
  ifreq request{};
  request.ifr_flags = IFF_TUN | IFF_NO_PI;
  name.copy(request.ifr_name, IFNAMSIZ - 1);
  return tunnel >= 0 && ::ioctl(tunnel, TUNSETIFF, &request) == 0 ? tunnel : -1;
}

}  // namespace

bool LossyLink::connect(double loss) {
  if (::access("/dev/net/tun", R_OK | W_OK) != 0 || !leave_this_network()) return false;
  const std::array ends = {open_tunnel("lab0"), open_tunnel("host0")};
  if (ends[0] < 0 || ends[1] < 0) return false;
  const std::string& id = host_id_ =
      std::to_string(other_host_.emplace(Words{"unshare", "--net", "sleep", "600"}).process().id());
  wait_until("the other host", [&] {
    return std::filesystem::read_symlink("/proc/" + id + "/ns/net") !=
           std::filesystem::read_symlink("/proc/self/ns/net");
  });
  succeed({"ip", "link", "set", "host0", "netns", id});
  succeed({"ip", "link", "set", "lo", "up"});
  succeed({"ip", "address", "add", fmt::format("{}/24", here), "dev", "lab0"});
  succeed({"ip", "link", "set", "lab0", "up"});
  succeed(on_other_host({"ip", "address", "add", fmt::format("{}/24", there), "dev", "host0"}));
  succeed(on_other_host({"ip", "link", "set", "host0", "up"}));
  cable_ = std::jthread([this, ends, loss](const std::stop_token& stop) { carry(stop, ends, loss); });
  return true;
}

Words LossyLink::on_other_host(Words words) const {
  words = located(std::move(words));
  words.insert(words.begin(), {"nsenter", "--net", "--target", host_id_});
  return words;
}

// A quarter of the packets wait until another has passed them, or a few milliseconds.
void LossyLink::carry(const std::stop_token& stop, std::array<int, 2> ends, double loss) {
  Random random(1, 0, Purpose::Probe);
  std::array<std::string, 2> held;
  const auto deliver = [&](std::size_t from, std::string& packet) {
    if (!packet.empty() && ::write(ends[1 - from], packet.data(), packet.size()) < 0) ++lost_;
    packet.clear();
  };
  while (!stop.stop_requested()) {
    std::array waiting = {pollfd{ends[0], POLLIN}, pollfd{ends[1], POLLIN}};
    const bool quiet = ::poll(waiting.data(), waiting.size(), 5) == 0;
    for (std::size_t from = 0; from < 2; ++from) {
      if (quiet) deliver(from, held[from]);
      if ((waiting[from].revents & POLLIN) == 0) continue;
      std::string packet(2048, '\0');
      packet.resize(std::max<ssize_t>(0, ::read(ends[from], packet.data(), packet.size())));
      if (cut_ || random.uniform(0, 1) < loss) {
        ++lost_;
      } else if (held[from].empty() && random.uniform(0, 1) < 0.25) {
        held[from] = std::move(packet);
      } else {
        deliver(from, packet);
        deliver(from, held[from]);
      }
    }
  }
  for (const int end : ends) ::close(end);
}

}  // namespace throng::test
