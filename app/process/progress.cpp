#include "app/process/progress.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "app/process/log.hpp"
#include "app/process/signals.hpp"
#include "common/io/text.hpp"

namespace hlbm::app {
namespace {

int terminal_width() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

/// A line that wrapped could not be redrawn, so the bar gives way to the text.
std::string with_bar(const std::string& text, double fraction) {
  const int room = terminal_width() - 1;
  const int width = std::min(30, room - static_cast<int>(text.size()) - 3);
  if (width < 5) return text.substr(0, room);
  const int filled = static_cast<int>(fraction * width);
  return "[" + std::string(filled, '#') + std::string(width - filled, '.') + "] " + text;
}

class ProgressBar {
 public:
  void update(const Progress& now) {
    if (now.items != last_.items || now.total != last_.total || now.done <= last_.done) {
      *this = {};
      first_ = now.done;
    }
    last_ = now;
    if (!log::is_quiet() && now.done > first_ && now.done < now.total) show();
    if (now.done >= now.total) log::set_status_line("");
  }

 private:
  using Clock = std::chrono::steady_clock;

  void show();

  Progress last_;
  std::int64_t first_ = 0;  ///< how many were done when this job began
  bool bar_ = log::on_terminal();
  Clock::time_point start_ = Clock::now();
  double shown_ = 0;  ///< seconds after the start
};

void ProgressBar::show() {
  const double elapsed = std::chrono::duration<double>(Clock::now() - start_).count();
  // Plain lines thin out, so that the log of a long job stays short.
  const double pause = bar_ ? 0.1 : std::clamp(elapsed / 5, 2.0, 300.0);
  if (elapsed - shown_ < pause) return;
  shown_ = elapsed;

  const double rate = static_cast<double>(last_.done - first_) / elapsed;
  const double speed = last_.cells > 0 ? rate * last_.cells / 1e6 : rate;
  const double fraction =
      std::min(static_cast<double>(last_.done) / static_cast<double>(last_.total), 1.0);
  const double left =
      static_cast<double>(std::max<std::int64_t>(last_.total - last_.done, 0)) / rate;
  const std::string text = fmt::format(
      "{:3.0f}%  {} of {} {}, {:.{}f} {}, {} left", std::floor(100 * fraction), last_.done,
      last_.total, last_.items, speed, speed < 10 ? 2 : 0,
      last_.cells > 0 ? "MLUPS" : fmt::format("{}/s", last_.items), format_duration(left));
  if (bar_) {
    log::set_status_line(with_bar(text, fraction));
  } else {
    log::write(log::Level::info, text);
  }
}

}  // namespace

Monitor terminal_monitor() {
  return {.note = [](const std::string& text) { log::info("{}", text); },
          .warn = [](const std::string& text) { log::warn("{}", text); },
          .progress = [bar = ProgressBar()](const Progress& now) mutable { bar.update(now); },
          .should_stop = [] { return stop_signal() != 0; }};
}

}  // namespace hlbm::app
