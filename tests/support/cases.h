#pragma once

#include <QTest>

#include <initializer_list>

namespace depletion::testing {

/// Fills a data function with rows that are nothing but their names. The test reads `QTest::currentDataTag()`.
inline void addCases(std::initializer_list<const char*> cases) {
    QTest::addColumn<bool>("unused");
    for (const char* name : cases) {
        QTest::newRow(name) << true;
    }
}

} // namespace depletion::testing
