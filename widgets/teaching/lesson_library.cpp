#include "widgets/teaching/lesson_library.h"

#include "core/io/files.h"
#include "core/io/json.h"
#include "core/lessons/lesson_file.h"
#include "core/model/wording.h"
#include "widgets/common/paths.h"
#include "widgets/page/page.h"
#include "widgets/state/examples.h"

#include <railway/scenario_file.h>

#include <QDir>

#include <algorithm>
#include <filesystem>

namespace railway {

QStringList builtInLessonPaths() {
    const QDir folder(":/lessons");
    QStringList paths;
    for (const QString& file : folder.entryList({"*.lesson.json"}, QDir::Files, QDir::Name))
        paths << folder.filePath(file);
    return paths;
}

Lesson loadLesson(const QString& path, const Stage& stage) {
    const std::string file = pathBytes(path);
    const auto findScenario = [&](const std::string& name) {
        const QString wanted = QString::fromStdString(name);
        if (wanted.endsWith(".json", Qt::CaseInsensitive))
            return loadScenario(std::filesystem::path(file).parent_path() / name);
        if (!exampleNames().contains(wanted))
            throw InputError(quotedName(name) +
                             " is neither a .json file nor one of the examples: " +
                             exampleNames().join(", ").toStdString());
        LoadedScenario example{loadExample(wanted)};
        // They tell what there is to find, which would answer a lesson's questions.
        example.scenario.notes.clear();
        return example;
    };
    std::vector<std::string> pages(stage.pages().size());
    std::ranges::transform(stage.pages(), pages.begin(), &Page::name);
    return parseLesson(readFile(file, mostJsonBytes), sourceName(file), {pages, findScenario});
}

} // namespace railway
