// A method in a shared library.

#include <dlfcn.h>
#include <fmt/core.h>

#include "random/random.hpp"
#include "slowsync/error.hpp"
#include "slowsync/method.hpp"
#include "user/private_copy.hpp"
#include "user/source.hpp"

namespace slowsync {
namespace {

class RequestedDraw final : public Draw {
 public:
  explicit RequestedDraw(const Request& request) : request_(request) {}

  [[nodiscard]] State states() const override { return request_.states; }
  [[nodiscard]] std::size_t letters() const override { return request_.targets.size() / states(); }

  [[nodiscard]] std::optional<std::string_view> setting(std::string_view name) const override {
    const auto found = request_.settings.find(name);
    if (found == request_.settings.end()) return std::nullopt;
    return found->second;
  }

  [[nodiscard]] std::span<State> letter(std::size_t a) override {
    if (a >= letters())
      throw std::out_of_range(fmt::format("there is no letter {}; they are 0 to {}", a, letters() - 1));
    return request_.targets.subspan(a * states(), states());
  }

  // Each of these also ends a method that rejects draw after draw when the run is to stop.
  std::uint32_t below(std::uint32_t bound) override {
    if (bound == 0) throw std::out_of_range("no number is below 0");
    return random().below(bound);
  }
  double unit() override { return random().fraction(); }
  void shuffle(std::span<State> items) override { random().shuffle(items); }

 private:
  [[nodiscard]] Random& random() const {
    request_.interrupt.check();
    return request_.random;
  }

  const Request& request_;
};

}  // namespace

Generator load_library(const std::string& path) {
  // Without a slash, dlopen would search the system's folders.
  void* const library = open_private_copy(std::filesystem::absolute(path));
  if (library == nullptr) throw InputError(fmt::format("cannot load {}: {}", path, ::dlerror()));
  auto* const draw = reinterpret_cast<decltype(&slowsync_draw)>(::dlsym(library, "slowsync_draw"));
  if (draw == nullptr)
    throw InputError(
        fmt::format("{} does not define slowsync_draw, as slowsync/method.hpp declares it", path));
  return [draw](const Request& request) {
    RequestedDraw trial(request);
    try {
      return draw(trial);
    } catch (const Interrupted&) {
      throw;
    } catch (const std::exception&) {
      throw;
    } catch (...) {
      throw std::runtime_error("the method threw something that is no std::exception");
    }
  };
}

}  // namespace slowsync
