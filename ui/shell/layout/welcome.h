#pragma once

#include <QWidget>

class QMenu;

namespace depletion {

/// Above the playground: what depletion is, and three ways on.
class Welcome : public QWidget {
    Q_OBJECT

public:
    Welcome();

    /// To be filled with the tools for the user's own code.
    QMenu& debugMenu() const { return *debugMenu_; }

signals:
    void learnWanted();
    void measureWanted();

private:
    QMenu* debugMenu_;
};

} // namespace depletion
