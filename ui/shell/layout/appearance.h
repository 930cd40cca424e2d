#pragma once

class QIcon;
class QPalette;

namespace depletion {

enum class Theme { light, dark };

QPalette paletteFor(Theme theme);

/// Whether the application's palette is light or dark.
Theme currentTheme();

/// Gives the whole application our style and the palette for `theme`.
void applyTheme(Theme theme);

/// A tool button that has it is drawn as a tab.
inline constexpr const char* pageTabProperty = "pageTab";

enum class Symbol { run, pause, resume, restart, extend, preset, step, back, play, present, application };

/// Drawn afresh for each size and palette, so it is sharp at any scale and legible in both themes.
QIcon icon(Symbol symbol);

} // namespace depletion
