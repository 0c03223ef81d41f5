// Lets Catch2 show Qt's strings when an assertion fails.
#pragma once

#include "tests/support/catch.h"

#include <QString>

template <>
struct Catch::StringMaker<QString> {
    static std::string convert(const QString& text) { return '"' + text.toStdString() + '"'; }
};
