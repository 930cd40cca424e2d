#include "ui/theme/colours.h"

#include <QFontMetrics>
#include <QPalette>

#include <algorithm>
#include <array>
#include <cmath>

namespace depletion {
namespace {

/// Violet through blue and green to yellow, growing steadily lighter, after the viridis colour map.
QColor ramp(double position) {
    static constexpr std::array<QRgb, 6> stops{0x46196E, 0x414487, 0x2A788E, 0x22A884, 0x7AD151, 0xFDE725};
    const double scaled = position * (stops.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(scaled), stops.size() - 2);
    return mixed(stops.at(below), stops.at(below + 1), scaled - static_cast<double>(below));
}

} // namespace

Colours::Colours(const QPalette& palette)
    : dark(palette.color(QPalette::Active, QPalette::Base).lightness() < 128),
      background(palette.color(QPalette::Active, QPalette::Base)),
      text(palette.color(QPalette::Active, QPalette::Text)), mutedText(mixed(text, background, 0.38)),
      grid(mixed(text, background, 0.91)), sphereA(dark ? 0x3D8FD6 : 0x0072B2), sphereB(dark ? 0xC76FA0 : 0xBE5A92),
      probe(dark ? 0x7BEBC8 : 0x00684D), smallSphere(dark ? 0x939EAE : 0xA3B3C6),
      overlapping(dark ? 0xF08A1C : 0xE68200), marked(dark ? 0x3FB596 : 0x4DBB9C),
      selection(dark ? 0xF58CCB : 0xB5247F), fault(dark ? 0xFF5A5F : 0xA8141C), proposal(dark ? 0xF0E442 : 0x3B2A8C),
      force(0xF0E442), thin(dark ? 0x4F86C6 : 0x3B78B5), dense(dark ? 0xD9781A : 0xF0921E),
      attracted(dark ? 0x2FC79C : 0x009E73), repelled(dark ? 0xB79CFF : 0x6A3FC8) {}

QColor Colours::separation(double r, const std::vector<double>& separations) const {
    if (std::isinf(r)) {
        return mixed(text, background, 0.25);
    }
    // By rank, so that unevenly spaced separations can still be told apart.
    const auto rank = static_cast<double>(std::ranges::lower_bound(separations, r) - separations.begin());
    const auto last = static_cast<double>(separations.size()) - 1;
    return ranked(last > 0 ? std::min(rank / last, 1.0) : 0.4);
}

QColor Colours::ranked(double position) const {
    // Leave out the end of the ramp that would vanish into the background.
    return ramp(dark ? 0.42 + 0.58 * position : 0.8 * position);
}

QColor Colours::otherRun(std::size_t index) const {
    static constexpr std::array<QRgb, 5> hues{0xC24E00, 0x2F9BDB, 0xAA4499, 0x8F8F22, 0x00876B};
    // The golden angle never comes back to a hue.
    const QColor further = QColor::fromHsv(static_cast<int>(index * 137 % 360), 200, index % 2 == 0 ? 190 : 140);
    return mixed(index < hues.size() ? QColor(hues.at(index)) : further, text, dark ? 0.25 : 0);
}

QColor Colours::theory(std::size_t index) const {
    // The last two stand in for the first and the fifth.
    static constexpr std::array<QRgb, 7> hues{0xD98A00, 0x009E73, 0xCC5F9E, 0x7A5CC9, 0x0072B2, 0xD98A00, 0x0072B2};
    return mixed(hues.at(index), text, dark ? 0.35 : 0);
}

double inkScale(const QFont& font) {
    const int height = QFontMetrics(font).height();
    return height < 20 ? 1 : height / 12.0;
}

QColor mixed(const QColor& from, const QColor& to, double share) {
    const auto between = [share](int a, int b) { return static_cast<int>(std::lround(a + (b - a) * share)); };
    return {between(from.red(), to.red()), between(from.green(), to.green()), between(from.blue(), to.blue())};
}

QColor translucent(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

} // namespace depletion
