#include "widgets/state/examples.h"

#include <railway/scenario_file.h>

#include <QDir>

namespace railway {
namespace {

constexpr auto folder = ":/examples/";
constexpr auto ending = ".railway.json";

} // namespace

QStringList exampleNames() {
    QStringList names{"four-calls",    "telecom",       "nyc-taxis",
                      "tpch-lineitem", "ssb-lineorder", "clickbench"};
    for (QString file : QDir(folder).entryList(QDir::Files, QDir::Name))
        names << file.remove(ending);
    names.removeDuplicates();
    return names;
}

Scenario loadExample(const QString& name) {
    return loadScenario((folder + name + ending).toStdString()).scenario;
}

} // namespace railway
