#include "common/io/vtk/reading.hpp"

#include <fmt/format.h>
#include <vtkLogger.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkSmartPointer.h>

#include <cerrno>
#include <clocale>
#include <cstring>
#include <fstream>
#include <mutex>

#include "common/io/text.hpp"
#include "hlbm/case.hpp"

namespace hlbm::vtk_files {
namespace {

std::recursive_mutex one_reader;

std::string part_of(const std::filesystem::path& file, std::size_t length, bool last) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  if (error) reject(file, "cannot open: " + error.message());
  std::ifstream in(file, std::ios::binary);
  if (!in) reject(file, fmt::format("cannot open: {}", std::strerror(errno)));
  std::string part(std::min<std::uintmax_t>(size, length), '\0');
  in.seekg(static_cast<std::streamoff>(last ? size - part.size() : 0));
  in.read(part.data(), std::ssize(part));
  return part;
}

}  // namespace

class Listener : public vtkOutputWindow {
 public:
  static Listener* New() {
    auto* listener = new Listener;
    listener->InitializeObjectBase();
    return listener;
  }

  void DisplayText(const char* /*text*/) override {}
  void DisplayErrorText(const char* text) override { keep(text); }
  /// The legacy reader gives no more than this for an array that ends early.
  void DisplayGenericWarningText(const char* text) override { keep(text); }

  std::string first;

 private:
  /// Without the line of VTK's source, and the name and address of its object.
  void keep(std::string_view text) {
    if (!first.empty()) return;
    text.remove_prefix(text.find('\n') + 1);
    if (const std::size_t end = text.find("): "); end != std::string_view::npos) {
      text.remove_prefix(end + 3);
    }
    first = fmt::format("\"{}\"", excerpt(trimmed(text.substr(0, text.find('\n')))));
  }
};

void reject(const std::filesystem::path& file, const std::string& problem) {
  throw InputError(file.string() + ": " + problem);
}

std::string head_of(const std::filesystem::path& file, std::size_t length) {
  return part_of(file, length, false);
}

std::string tail_of(const std::filesystem::path& file, std::size_t length) {
  return part_of(file, length, true);
}

struct Reading::State {
  std::lock_guard<std::recursive_mutex> lock{one_reader};
  vtkNew<Listener> listener;
  vtkSmartPointer<vtkOutputWindow> window = vtkOutputWindow::GetInstance();
  vtkLogger::Verbosity verbosity = vtkLogger::GetCurrentVerbosityCutoff();
  int warnings = vtkObject::GetGlobalWarningDisplay();
  std::string locale = std::setlocale(LC_ALL, nullptr);
};

Reading::Reading() : state_(std::make_unique<State>()) {
  vtkOutputWindow::SetInstance(state_->listener);
  vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
  vtkObject::SetGlobalWarningDisplay(1);
}

Reading::~Reading() {
  vtkObject::SetGlobalWarningDisplay(state_->warnings);
  vtkLogger::SetStderrVerbosity(state_->verbosity);
  vtkOutputWindow::SetInstance(state_->window);
  if (state_->locale != std::setlocale(LC_ALL, nullptr)) {
    std::setlocale(LC_ALL, state_->locale.c_str());
  }
}

void Reading::check(const std::filesystem::path& file, const std::string& problem) const {
  const std::string& complaint = state_->listener->first;
  if (!complaint.empty()) reject(file, fmt::format("{}; VTK reports {}", problem, complaint));
}

}  // namespace hlbm::vtk_files
