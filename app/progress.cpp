#include "app/progress.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/log.hpp"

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

}  // namespace

Progress::Progress(std::string items, std::int64_t total, std::int64_t done)
    : Progress(std::move(items), total, done, {}) {}

Progress::Progress(std::string items, std::int64_t total, std::int64_t done, Speed speed)
    : items_(std::move(items)),
      speed_(std::move(speed)),
      total_(total),
      first_(done),
      done_(done),
      bar_(log::on_terminal()) {
  if (speed_.unit.empty()) speed_.unit = items_ + "/s";
}

Progress::~Progress() { log::set_status_line(""); }

void Progress::update(std::int64_t done) {
  const std::lock_guard lock(mutex_);
  done_ = done;
  show();
}

void Progress::add(std::int64_t count) {
  const std::lock_guard lock(mutex_);
  done_ += count;
  show();
}

void Progress::show() {
  if (log::is_quiet() || done_ <= first_ || total_ <= 0) return;
  const double elapsed = std::chrono::duration<double>(Clock::now() - start_).count();
  // Plain lines thin out, so that the log of a long job stays short.
  const double pause = bar_ ? 0.1 : std::clamp(elapsed / 5, 2.0, 300.0);
  if (elapsed - shown_ < pause) return;
  shown_ = elapsed;

  const double rate = static_cast<double>(done_ - first_) / elapsed;
  const double speed = rate * speed_.per_item;
  const double fraction = std::min(static_cast<double>(done_) / static_cast<double>(total_), 1.0);
  const double left = static_cast<double>(std::max<std::int64_t>(total_ - done_, 0)) / rate;
  const std::string text =
      fmt::format("{:3.0f}%  {} of {} {}, {:.{}f} {}, {} left", std::floor(100 * fraction), done_,
                  total_, items_, speed, speed < 10 ? 2 : 0, speed_.unit, format_duration(left));
  if (bar_) {
    log::set_status_line(with_bar(text, fraction));
  } else {
    log::write(log::Level::info, text);
  }
}

std::string format_duration(double seconds) {
  if (seconds < 0.0095) return fmt::format("{:.2g} ms", 1000 * seconds);
  if (seconds < 9.95) return fmt::format("{:.{}f} s", seconds, seconds < 1 ? 2 : 1);
  const auto whole = std::llround(std::min(seconds, 1e15));
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

}  // namespace hlbm::app
