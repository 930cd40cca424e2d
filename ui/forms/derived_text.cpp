#include "ui/forms/derived_text.h"

#include "engine/settings/forecast.h"
#include "engine/settings/setting_table.h"
#include "ui/theme/rich_text.h"

#include <QLocale>
#include <QObject>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// Three digits, and no exponent.
QString figure(double value) {
    return value < 100 ? numberText(value, 'g', 3) : numberText(value, 'f', 0);
}

/// "7 300": two digits are all that an expected number deserves.
QString roughCount(double count) {
    const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(std::max(count, 1.0))) - 1));
    return QLocale(QLocale::English).toString(std::llround(std::round(count / unit) * unit)).replace(',', "&#8239;");
}

/// What follows from the amount that was given.
QString reservoirText(const Solvent& solvent) {
    if (solvent.unmeasured()) {
        return solvent.givenActivity ? QObject::tr("The run measures η first")
                                     : QObject::tr("The run finds the activity first");
    }
    return solvent.givenActivity
               ? QObject::tr("at η = %1").arg(figure(solvent.eta))
               : QObject::tr("at activity %1&nbsp;σ<sub>s</sub><sup>−3</sup>").arg(figure(solvent.activity()));
}

} // namespace

QString mixtureText(const Plan& plan) {
    const Settings& settings = plan.runs.front();
    const std::string varied = variedIn(plan.runs);
    if (!variablesIn(varied).empty()) {
        const auto [fewest, most] = std::ranges::minmax_element(plan.runs, {}, &Settings::expectedSpheres);
        return QObject::tr("A series of %1 states,<br>with about %2 to %3<br>small spheres")
            .arg(plan.runs.size())
            .arg(roughCount(fewest->expectedSpheres()), roughCount(most->expectedSpheres()));
    }
    return QObject::tr("About %1 small spheres<br>in a box of %3 × %4 × %5&nbsp;σ<sub>b</sub><br>"
                       "%2")
        .arg(roughCount(settings.expectedSpheres()), reservoirText(settings.system.solvent),
             figure(settings.tuning.box[0]), figure(settings.tuning.box[1]), figure(settings.tuning.box[2]));
}

QString methodText(const Plan& plan) {
    const auto choiceOf = [](std::string_view name) {
        return std::ranges::find(settingSpec("method").choices, name, &SettingChoice::name);
    };
    const Settings& first = plan.runs.front();
    QStringList sentences;
    if (variedIn(plan.runs) == "method") {
        sentences << richText(choiceOf(everyMethod)->help);
    } else if (first.automatic.contains("method")) {
        QStringList picked;
        for (const Settings& run : plan.runs) {
            picked << richText(choiceOf(run.method)->label);
        }
        picked.removeDuplicates();
        sentences << QObject::tr("Picks %1.").arg(picked.join(", "));
    }
    if (std::ranges::count(plan.runs, first.method, &Settings::method) == std::ssize(plan.runs)) {
        sentences << richText(choiceOf(first.method)->help);
    }
    for (const std::string& note : plan.notes) {
        sentences << richText(note);
    }
    return sentences.join(' ');
}

QString separationsText(const Plan& plan) {
    const Settings& settings = plan.runs.front();
    const std::vector<double>& separations = settings.separations;
    const QString firstGap = figure(settings.system.roundedGap(separations.front()));
    const QString which = settings.system.q != plan.runs.back().system.q && !settings.byGap
                              ? QObject::tr(" for q = %1").arg(settings.system.q)
                              : QString();
    if (separations.size() == 1) {
        return QObject::tr("One point, at a gap of %1&nbsp;σ<sub>s</sub>").arg(firstGap) + which;
    }
    return QObject::tr("%1 points, at gaps from %2 to %3&nbsp;σ<sub>s</sub>")
               .arg(separations.size())
               .arg(firstGap, figure(settings.system.roundedGap(separations.back()))) +
           which;
}

QString budgetText(const Plan& plan) {
    double seconds = 0;
    for (const Settings& run : plan.runs) {
        seconds += forecastHere(run).toEnd;
    }
    return QObject::tr("The first limit met ends %1 run.<br>Expected time: %2")
        .arg(plan.runs.size() == 1 ? QObject::tr("the") : QObject::tr("each"),
             QString::fromStdString(plan.runs.size() == 1
                                        ? describe(forecastHere(plan.runs.front()), plan.runs.front().budget)
                                        : describeDuration(seconds)));
}

} // namespace depletion
