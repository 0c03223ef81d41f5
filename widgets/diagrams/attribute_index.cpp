#include "widgets/diagrams/attribute_index.h"

#include "widgets/common/text.h"

namespace railway {
namespace {

/// "[1–4, 9]"
QString numbersOf(const SubBlock& subBlock) {
    QStringList runs;
    for (std::size_t first = 0, last = 0; first < subBlock.size(); first = ++last) {
        while (last + 1 < subBlock.size() && subBlock[last + 1] == subBlock[last] + 1)
            ++last;
        runs << QString::number(subBlock[first] + 1) +
                    (last == first ? "" : "–" + QString::number(subBlock[last] + 1));
    }
    return '[' + (runs.isEmpty() ? "graph\u00A0alone" : runs.join(", ")) + ']';
}

} // namespace

QStringList attributeIndex(const Display& display) {
    QStringList names;
    for (const Attribute& attribute : display.scenario().attributes)
        names << QString::number(names.size() + 1) + "\u00A0" + userText(attribute.name);
    QStringList paragraphs{"Attributes: " + names.join(", ") + '.'};
    for (const Answer* answer : display.answers()) {
        QStringList cars;
        for (const SubBlock& subBlock : answer->result.layout)
            cars << numbersOf(subBlock);
        paragraphs << userText(answer->algorithm->title) + ", car by car: " + cars.join(' ');
    }
    return paragraphs;
}

} // namespace railway
