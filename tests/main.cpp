#include "tests/support/catch_runner.h"

#include <QCoreApplication>

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    return railway::test::runCatch(argc, argv);
}
