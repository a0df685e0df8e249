// verify_order: the expected and the observed order of every shipped condition and scheme.

#include "conditions.hpp"
#include "rows.hpp"

#include <common/program.hpp>
#include <farfield/dsl/print.hpp>
#include <farfield/io.hpp>
#include <farfield/io/plot.hpp>
#include <farfield/verify.hpp>

#include <iostream>
#include <numbers>

namespace {
namespace front {
using namespace farfield;

struct Options {
  std::string condition;
  double angle = 30;
  int digits = 100;
  bool json = false;
};

constexpr int most_digits = 300;

void print_table(const cli::Program& program, bool json) {
  cli::Json report;
  std::ostringstream table;
  table << std::fixed;
  std::string failures;
  for (const auto& [place, section] : verify_order::Section::all()) {
    table << '\n' << std::left << std::setw(62) << section->title << "expected  observed\n";
    for (const verify_order::Row& row : section->rows()) {
      const bool agrees = std::abs(row.observed - row.expected) <= row.tolerance;
      if (!agrees) failures += (failures.empty() ? "" : "; ") + row.name;
      table << "  " << std::left << std::setw(60) << row.name << std::right << std::setw(8)
            << std::setprecision(0) << row.expected << std::setw(10) << std::setprecision(3)
            << row.observed << (agrees ? "\n" : "  differs\n");
      cli::Json entry;
      entry["family"] = section->title;
      entry["name"] = row.name;
      entry["expected_order"] = row.expected;
      entry["observed_order"] = row.observed;
      report["rows"].push_back(entry);
    }
  }
  std::cout << (json ? report.dump() + "\n" : table.str().substr(1));
  if (program.given("--out")) program.write_report(report);
  if (!failures.empty()) throw NumericalError("the observed order differs for: ", failures);
}

template <class Real>
std::vector<std::string> in_full(const std::vector<Real>& numbers) {
  std::vector<std::string> texts;
  texts.reserve(numbers.size());
  for (const Real& number : numbers)
    texts.push_back(detail::concatenate(
        std::scientific, std::setprecision(std::numeric_limits<Real>::max_digits10 - 1), number));
  return texts;
}

template <class Real>
void write_files(const cli::Program& program, const std::string& name,
                 const verify::Study<Real>& study) {
  const std::vector<double> steps(study.steps.begin(), study.steps.end());
  const std::vector<double> residuals(study.residuals.begin(), study.residuals.end());
  io::write_npy(program.output("steps.npy"), steps);
  io::write_npy(program.output("residuals.npy"), residuals);
  io::Plot plot(
      {.title = name, .x_label = "Δs", .y_label = "|Bf| / |f|", .log_x = true, .log_y = true});
  plot.line(steps, residuals, {.markers = true});
  plot.save(program.output("residuals.png"));
}

template <class Real>
void study_condition(cli::Program& program, const Options& options) {
  const Expression condition = verify_order::condition_named(options.condition);
  const auto waves = verify::plane_waves<Real>(options.angle);

  // The series in the step converges within about cos² of the angle. Double starts nearer to that
  // edge, to keep some residuals above its rounding.
  const double cosine = std::cos(options.angle * std::numbers::pi / 180);
  const double edge = cosine * cosine / (std::same_as<Real, double> ? 4 : 500);
  int decades = 1;
  for (; std::pow(10.0, -decades) > edge; ++decades) {
  }
  const auto study =
      verify::study(condition, waves, verify::shrinking(Real(1 / pow(Real(10), decades)), 6));
  if (study.spoiled_by_rounding) program.warn("rounding spoils some residuals; raise --digits");

  cli::Json report;
  report["steps"] = in_full(study.steps);
  report["residuals"] = in_full(study.residuals);
  report["observed_order"] = study.observed_order;
  report["spoiled_by_rounding"] = study.spoiled_by_rounding;
  report["digits"] = std::numeric_limits<Real>::digits10;
  if (options.json)
    std::cout << report.dump() << '\n';
  else
    std::cout << "B = " << condition << "\non plane waves near " << options.angle << " degrees\n\n"
              << study;
  if (!program.given("--out")) return;
  write_files(program, options.condition, study);
  program.write_report(report);
}

int run(int argc, char** argv) {
  Options options;
  cli::Program program("verify_order",
                       "Measures orders of accuracy. Without --condition it lists every shipped "
                       "condition and scheme.",
                       "verify_order --condition adaptive3 --angle 30 --digits 100 --json");
  program.option("--condition", options.condition,
                 "An open boundary condition, such as adaptive3 or higdon2");
  program.option("--angle", options.angle,
                 "Degrees from the normal at which every factor is aimed");
  program.option("--digits", options.digits,
                 "Decimal digits, raised to the next of 16 (double), 50, 100 and 300");
  program.flag("--json", options.json, "Print JSON instead of a table");
  program.add_out();

  return program.run(argc, argv, [&] {
    if (options.digits < 1 || options.digits > most_digits)
      throw InputError("--digits must be between 1 and ", most_digits, ", not ", options.digits);
    if (!program.given("--condition")) {
      for (const char* flag : {"--angle", "--digits"})
        if (program.given(flag)) throw InputError(flag, " needs --condition");
      return print_table(program, options.json);
    }
    if (options.digits <= 16) return study_condition<double>(program, options);
    if (options.digits <= 50) return study_condition<verify::Digits<50>>(program, options);
    if (options.digits <= 100) return study_condition<verify::Digits100>(program, options);
    study_condition<verify::Digits<most_digits>>(program, options);
  });
}

} // namespace front
} // namespace

int main(int argc, char** argv) { return front::run(argc, argv); }
