// Results in the forms that the commands give them: text for a terminal, JSON for a program, and a
// page of HTML that opens offline.
#pragma once

#include <filesystem>
#include <string>

#include "hlbm/cases.hpp"
#include "hlbm/linear_scheme.hpp"
#include "hlbm/modes.hpp"
#include "hlbm/run.hpp"

namespace hlbm::report {

std::string text(const CheckResult& check);
std::string json(const CheckResult& check);

std::string text(const Advice& advice);
std::string json(const Advice& advice);

std::string text(const RunResult& run);
std::string json(const RunResult& run);
std::string html(const RunResult& run);
/// The same, which for a strong flow also shows the frames in the run's folder.
std::string html(const RunResult& run, const std::filesystem::path& folder);
/// Why a run is at risk, when Monitor::at_risk is called.
std::string warning(const RunResult& run);

std::string text(const PointSpectrum& spectrum);
std::string json(const PointSpectrum& spectrum);

std::string text(const LineSpectrum& line);
std::string json(const LineSpectrum& line);
std::string html(const LineSpectrum& line);

std::string text(const PlaneSpectrum& spectrum);
std::string json(const PlaneSpectrum& spectrum);
std::string html(const PlaneSpectrum& spectrum);

std::string text(const GlobalModes& modes);
std::string json(const GlobalModes& modes);
std::string html(const GlobalModes& modes);

std::string text(const ModeSweep& sweep);
std::string json(const ModeSweep& sweep);
std::string html(const ModeSweep& sweep);

std::string text(const StudyResult& study);
std::string json(const StudyResult& study);
std::string html(const StudyResult& study);

std::string text(const MachLimit& limit);
std::string json(const MachLimit& limit);

std::string text(const SchemeVerdict& result);
std::string json(const SchemeVerdict& result);

std::string text(const Margin& margin);
std::string json(const Margin& margin);

std::string text(const SchemeGain& result);
std::string json(const SchemeGain& result);

std::string text(const WaveSeries& series);
std::string json(const WaveSeries& series);

std::string text(const SchemeTransfers& transfers);
std::string json(const SchemeTransfers& transfers);

std::string text(const PredictedRun& run);
std::string json(const PredictedRun& run);

/// A case file, and the value of each key that has an effect.
std::string text(const Cases& cases);
std::string json(const Cases& cases);

/// The scheme and its flow, in one line.
std::string summary(const Case& c);
std::string summary(const LinearScheme& scheme);

/// Writes report.html in the folder of a run, or of a sweep of runs, from what the folder holds.
void write_report(const std::filesystem::path& folder);

}  // namespace hlbm::report
