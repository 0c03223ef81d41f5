#pragma once

#include "core/import/import.h"

#include <QPlainTextEdit>

namespace railway {

/// What stands in the way of an import, and what it skipped or guessed.
class RemarkList : public QPlainTextEdit {
    Q_OBJECT

public:
    RemarkList();
    void showRemarks(const Remarks& problems, const Remarks& warnings,
                     const ImportRequest& request);
};

} // namespace railway
