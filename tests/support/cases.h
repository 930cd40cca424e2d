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

/// Adds more rows after that: the same cases for each of several methods.
inline void addCases(std::initializer_list<const char*> methods, std::initializer_list<const char*> cases) {
    for (const char* method : methods) {
        for (const char* name : cases) {
            QTest::addRow("method=%s %s", method, name) << true;
        }
    }
}

} // namespace depletion::testing
