// How far the forecast is from the time taken, at random states over the whole allowed range, by the method that `auto`
// picks. Arguments: the first seed, the number of states, and the longest forecast (s) that is put to the test.

#include "engine/settings/forecast.h"
#include "tests/support/runs.h"

#include <future>
#include <random>

using namespace depletion;
using namespace depletion::testing;

namespace {

/// For one separation, or for the whole curve. Its error is what a few seconds buy, so that neither the first error bar
/// nor the variance is all that counts.
Settings drawState(int seed) {
    std::mt19937 random(seed);
    const auto uniform = [&random] { return static_cast<double>(random()) / std::mt19937::max(); };
    const bool ideal = uniform() < 0.25;
    const double q = std::pow(0.01, uniform());
    const double eta = 0.001 + (ideal ? 1.999 * std::pow(uniform(), 2) : 0.449 * uniform());
    const double gap = uniform() < 0.5 ? 0 : 0.8 * uniform();
    const std::string words =
        fmt::format("seed={} threads=1 depletant={} q={:.3g} eta={:.3f} r={}", seed, ideal ? "ideal" : "hard", q, eta,
                    uniform() < 0.4 ? "auto" : fmt::format("{:.4f}", 1 + q * gap));
    const std::optional<double> bought = forecastOf(resolve(requestFrom(words + " seconds=3"))).errorAtEnd;
    return resolve(requestFrom(fmt::format("{} error={:.2g}", words, std::clamp(bought.value_or(0.3), 1e-4, 1.0))));
}

bool isClose(double first, double second) {
    return first < 2 * second && second < 2 * first;
}

} // namespace

int main(int argc, char** argv) {
    const int first = argc > 1 ? std::stoi(argv[1]) : 1;
    const int states = argc > 2 ? std::stoi(argv[2]) : 100;
    const double longest = argc > 3 ? std::stod(argv[3]) : 30;
    int tested = 0;
    int close = 0;
    int closeLive = 0;
    for (int seed = first; seed < first + states; ++seed) {
        Settings settings = drawState(seed);
        const double expected = forecastHere(settings).toEnd;
        if (expected > longest) {
            continue;
        }
        settings.budget.seconds = 2.5 * expected + 1;
        Run run(settings);
        auto execution = std::async(std::launch::async, [&run] { return run.execute(); });
        execution.wait_for(std::chrono::duration<double>(std::min(3.0, expected / 2)));
        const Progress early = run.report().progress;
        const bool met = execution.get() == Outcome::errorMet;
        const double taken = run.report().progress.wallSeconds;
        const double live = early.wallSeconds + early.forecast.toError.value();
        ++tested;
        close += met && isClose(expected, taken) ? 1 : 0;
        closeLive += met && isClose(live, taken) ? 1 : 0;
        fmt::print(
            "{:3} {:5} q = {:<6} η = {:<5} {:2} × r, ±{:<6} by {:11}: {:5.1f} s, then {:5.1f} s, took {}{:.1f} s\n",
            seed, nameOf(settings.system.solvent.depletant), settings.system.q, settings.system.solvent.eta,
            settings.separations.size(), *settings.budget.error, settings.method, expected, live, met ? "" : "over ",
            taken);
        std::fflush(stdout);
    }
    fmt::print("Of {} states, {} were tested. Within a factor of 2: {} at the start, and {} after at most 3 s.\n",
               states, tested, close, closeLive);
}
