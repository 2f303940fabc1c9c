// The first rank keeps the queue of points. A worker hands in the outcome of its last point and
// gets the next one in return: by a call on the first rank, and by a pair of messages on the
// others.
#include "experiment/sweeps/crew.hpp"

#include <exception>
#include <mutex>
#include <stdexcept>
#include <system_error>
#include <thread>
#include <utility>

#include "common/io/parallel.hpp"
#include "common/io/text.hpp"
#include "hlbm/case.hpp"

namespace hlbm {
namespace {

/// What became of a task, in a form that can travel between ranks.
struct Outcome {
  enum class Kind : char { idle, value, stopped, bad_input, system_failure, failure };
  Kind kind = Kind::idle;
  std::size_t point = 0;
  std::string text;  ///< of a system's failure, its errno and then what failed

  bool failed() const { return kind >= Kind::bad_input; }
  void throw_if_failed() const {
    if (kind == Kind::bad_input) throw InputError(text);
    if (kind == Kind::system_failure)
      throw std::system_error(std::stoi(text), std::generic_category(),
                              text.substr(text.find(' ') + 1));
    if (kind == Kind::failure) throw std::runtime_error(text);
  }
};

std::string encode(const Outcome& outcome) {
  return static_cast<char>(outcome.kind) + std::to_string(outcome.point) + ' ' + outcome.text;
}

Outcome decode(const std::string& bytes) {
  const std::size_t space = bytes.find(' ');
  return {static_cast<Outcome::Kind>(bytes.front()), std::stoull(bytes.substr(1, space - 1)),
          bytes.substr(space + 1)};
}

Outcome attempt(const Crew::Work& work, std::size_t point) {
  try {
    auto result = work(point);
    if (!result) return {Outcome::Kind::stopped, point, {}};
    return {Outcome::Kind::value, point, std::move(*result)};
  } catch (const Cancelled&) {
    return {Outcome::Kind::stopped, point, {}};
  } catch (const InputError& error) {
    return {Outcome::Kind::bad_input, point, error.what()};
  } catch (const std::system_error& error) {
    const std::string what = replaced(error.what(), ": " + error.code().message(), "");
    return {Outcome::Kind::system_failure, point,
            std::to_string(error.code().value()) + ' ' + what};
  } catch (const std::exception& error) {
    return {Outcome::Kind::failure, point, error.what()};
  }
}

Outcome from_first_rank(const Crew& crew, const Outcome& outcome) {
  std::string bytes = encode(outcome);
  crew.broadcast(bytes);
  Outcome shared = decode(bytes);
  shared.throw_if_failed();
  return shared;
}

class Queue {
 public:
  Queue(std::size_t count, const Crew::Done& done) : count_(count), done_(done) {}

  /// Takes in a worker's last outcome. Returns its next point, or the count when there is none.
  std::size_t exchange(Outcome last) {
    const std::scoped_lock lock(mutex_);
    if (last.kind == Outcome::Kind::value) {
      const auto deliver = [&](std::size_t point) {
        done_(point, last.text);
        return std::string();
      };
      last = attempt(deliver, last.point);
    }
    if (!end_.failed() && (last.failed() || last.kind == Outcome::Kind::stopped)) end_ = last;
    return end_.kind == Outcome::Kind::idle && next_ < count_ ? next_++ : count_;
  }

  /// Why the work ended early; idle if it did not.
  const Outcome& end() const { return end_; }

 private:
  std::size_t count_;
  const Crew::Done& done_;
  std::mutex mutex_;
  std::size_t next_ = 0;
  Outcome end_;
};

/// Answers the other ranks until each has sent an empty message, which says that it has finished.
void serve(const Crew& crew, Queue& queue) {
  for (int working = crew.size() - 1; working > 0;) {
    std::string text;
    const int from = crew.receive(text);
    if (text.empty()) {
      --working;
    } else {
      crew.send(from, std::to_string(queue.exchange(decode(text))));
    }
  }
}

void run_workers(std::size_t count, int threads, const Crew::Work& work,
                 const std::function<std::size_t(const Outcome&)>& exchange) {
  const std::atomic<bool>& cancelled = cancellation_flag();
  const auto worker = [&] {
    const Cancellation inherited(cancelled);
    for (std::size_t point = exchange({}); point < count;) point = exchange(attempt(work, point));
  };
  if (threads <= 1) return worker();
#pragma omp parallel num_threads(threads)
  worker();
}

}  // namespace

std::string Crew::on_first_rank(const std::function<std::string()>& task) const {
  if (size() == 1) return task();
  const auto as_work = [&](std::size_t /*point*/) { return task(); };
  return from_first_rank(*this, rank() == 0 ? attempt(as_work, 0) : Outcome{}).text;
}

bool Crew::share(std::size_t count, int threads, const Work& work, const Done& done) const {
  Queue queue(count, done);
  if (rank() == 0) {
    const std::jthread server([&] { serve(*this, queue); });
    run_workers(count, threads, work, [&](const Outcome& last) { return queue.exchange(last); });
  } else {
    std::mutex mutex;
    run_workers(count, threads, work, [&](const Outcome& last) {
      const std::scoped_lock lock(mutex);
      send(0, encode(last));
      std::string next;
      receive(next);
      return std::stoull(next);
    });
    send(0, "");
  }
  return from_first_rank(*this, queue.end()).kind == Outcome::Kind::idle;
}

}  // namespace hlbm
