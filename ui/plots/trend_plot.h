#pragma once

#include "engine/results/trend.h"
#include "ui/plots/plot.h"
#include "ui/plots/theory_curves.h"

namespace depletion {

/// W of several runs against the setting in which they differ.
class TrendPlot : public Plot {
    Q_OBJECT

public:
    /// Null for a state that is still being worked out.
    using TheoriesAt = std::function<std::shared_ptr<const Theories>(const System&)>;

    TrendPlot();

    /// The run `shown` is marked as the one that the other views show.
    void setTrend(Trend trend, std::optional<std::size_t> shown, const std::vector<Theory>& theories,
                  const TheoriesAt& theoriesAt);

signals:
    void runClicked(std::size_t index);

protected:
    void rebuild() final;
    void clicked(const QPointF& pixel) override;

private:
    Trend trend_;
    std::optional<std::size_t> shown_;
    std::vector<std::pair<Theory, std::vector<Figure::Point>>> theories_;
};

} // namespace depletion
