#include "widgets/diagrams/fold.h"

#include "core/model/cost_model.h"
#include "core/model/sub_block_use.h"
#include "widgets/common/text.h"

#include <QStringList>

#include <set>

namespace railway {

Fold foldOf(const Scenario& scenario) {
    constexpr std::size_t fewest = 5;
    std::vector<int> cold = coldAttributes(scenario);
    const double bytes = payloadBytes(scenario, cold);
    const double rest = blockBytes(scenario) - scenario.block.structureBytes() - bytes;
    if (cold.size() < fewest || cold.size() == scenario.attributes.size() || bytes < rest)
        return {};
    return {std::move(cold), bytes};
}

Fold foldIn(const Scenario& other, const Fold& fold, const Scenario& scenario) {
    std::set<std::string_view> names;
    for (const int attribute : fold.attributes)
        names.insert(scenario.attributes[attribute].name);
    Fold same{.shrink = fold.shrink};
    for (int attribute = 0; attribute < std::ssize(other.attributes); ++attribute)
        if (names.contains(other.attributes[attribute].name))
            same.attributes.push_back(attribute);
    same.bytes = payloadBytes(other, same.attributes);
    return same;
}

QString coldText(const Scenario& scenario, qsizetype count) {
    constexpr int longestNames = 24;
    QStringList readers;
    for (const QueryKind& query : scenario.queries)
        if (query.weight > 0 && readsEverything(scenario, query))
            readers << userText(query.name);
    const QString names = readers.join(" and ");
    const QString who = readers.isEmpty() ? "no query reads"
                        : readers.size() > 2 || names.size() > longestNames
                            ? "only full scans read"
                            : "only " + names + (readers.size() == 1 ? " reads" : " read");
    return countText(count, "attribute") + " that " + who;
}

} // namespace railway
