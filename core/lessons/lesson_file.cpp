#include "core/lessons/lesson_file.h"

#include "core/io/json_fields.h"
#include "core/io/layout_json.h"
#include "core/lessons/lesson_numbers.h"
#include "core/model/devices.h"
#include "core/model/wording.h"
#include "core/study/comparison.h"
#include "core/study/periods.h"

#include <algorithm>
#include <limits>

namespace railway {
namespace {

constexpr auto lessonFormat = "railway-lesson";
constexpr int lessonVersion = 1;
constexpr std::size_t mostSteps = 200;
constexpr std::size_t mostChoices = 8;
constexpr std::size_t mostTextBytes = 4000;

/// Puts the place before whatever the reading refuses.
template <typename Read>
auto within(const std::string& place, const Read& read) {
    try {
        return read();
    } catch (const InputError& error) {
        throw InputError(place + ": " + error.what());
    }
}

/// Lessons are typed by hand, where an unknown key is a slip that would go unseen until class.
void refuseUnknownKeys(const JsonFields& fields) {
    std::vector<std::string> warnings;
    fields.unknownKeys(warnings);
    if (!warnings.empty())
        throw InputError(warnings.front());
}

std::string requiredText(JsonFields& fields, const std::string& key) {
    fields.require(key);
    std::string text = fields.text(key).value_or("");
    if (text.empty() || text.size() > mostTextBytes)
        fields.refuse(key + " must have 1 to " + std::to_string(mostTextBytes) + " bytes");
    return text;
}

std::optional<bool> flag(JsonFields& fields, const std::string& key) {
    const Json* value = fields.find(key);
    if (value && !value->is_boolean())
        fields.refuseType(key, "true or false", *value);
    return value ? std::optional(value->get<bool>()) : std::nullopt;
}

template <typename Read>
auto readList(JsonFields& fields, const std::string& key, const std::string& noun,
              std::size_t fewest, std::size_t most, const Read& read) {
    const Json& list = fields.list(key);
    if (list.size() < fewest || list.size() > most)
        fields.refuse(key + " must have " + std::to_string(fewest) + " to " + std::to_string(most) +
                      " entries");
    std::vector<decltype(read(fields))> items;
    for (const Json& entry : list)
        items.push_back(within(noun + ' ' + std::to_string(items.size() + 1), [&] {
            JsonFields entryFields(entry, "");
            auto item = read(entryFields);
            refuseUnknownKeys(entryFields);
            return item;
        }));
    return items;
}

template <typename Read>
auto readObject(JsonFields& fields, const std::string& key, const Read& read) {
    std::optional<decltype(read(fields))> item;
    if (const Json* object = fields.find(key))
        item = within(key, [&] {
            JsonFields objectFields(*object, "");
            auto found = read(objectFields);
            refuseUnknownKeys(objectFields);
            return found;
        });
    return item;
}

/// Reads the steps in order, as each inherits its page, scenario, α, device and run from the one
/// before.
class StepReader {
public:
    explicit StepReader(const LessonContext& context)
        : context_(context), page_(context.pages.at(0)) {}

    const std::vector<std::string>& warnings() const { return warnings_; }

    LessonStep read(JsonFields& fields) {
        ++stepNumber_;
        readPage(fields);
        readScenario(fields);
        LessonStep step{.title = requiredText(fields, "title"),
                        .page = page_,
                        .scenario = scenario_,
                        .change = readChange(fields),
                        .query = fields.text("query").value_or(""),
                        .period = fields.text("period").value_or("")};
        alpha_ = step.change.alpha = step.change.alpha ? step.change.alpha : alpha_;
        device_ = step.change.device = step.change.device.empty() ? device_ : step.change.device;
        run_ = step.change.run = step.change.run ? step.change.run : run_;
        if (scenario_ && !step.query.empty())
            lessonQuery(*scenario_, step.query);
        if (scenario_ && !step.period.empty())
            periodNamed(*scenario_, step.period);
        step.cue = readCue(fields, !step.query.empty());
        step.text = readText(fields, "text");
        step.question =
            readObject(fields, "question", [this](JsonFields& in) { return readQuestion(in); });
        step.task = readObject(fields, "task", [this](JsonFields& in) { return readTask(in); });
        if (step.question && step.task)
            fields.refuse("a step may have a question or a task, but not both");
        step.greedy = flag(fields, "greedy").value_or(false);
        step.perAttribute = flag(fields, "per_attribute").value_or(false);
        step.hide = flag(fields, "hide").value_or(step.question.has_value());
        step.walk = flag(fields, "walk").value_or(false);
        return step;
    }

private:
    void readPage(JsonFields& fields) {
        page_ = fields.text("page").value_or(page_);
        if (std::ranges::find(context_.pages, page_) != context_.pages.end())
            return;
        std::string message = "there is no page named " + quotedName(page_) + "; there are:";
        for (const std::string& name : context_.pages)
            message.append(" ").append(name);
        fields.refuse(message);
    }

    void readScenario(JsonFields& fields) {
        const Json* value = fields.find("scenario");
        if (!value)
            return;
        if (!value->is_string() && !value->is_object())
            fields.refuseType("scenario", "a name, or a scenario in { }", *value);
        alpha_ = run_ = std::nullopt;
        device_.clear();
        LoadedScenario loaded =
            value->is_object() ? parseScenario(value->dump(), "scenario") : within("scenario", [&] {
                return context_.findScenario(value->get<std::string>());
            });
        scenario_ = std::make_shared<const Scenario>(std::move(loaded.scenario));
        for (const std::string& warning : loaded.warnings)
            warnings_.push_back("step " + std::to_string(stepNumber_) + ": " + warning);
    }

    LessonChange readChange(JsonFields& fields) const {
        LessonChange change{.alpha = fields.number("alpha")};
        if (const double alpha = change.alpha.value_or(0); alpha < 0 || alpha > limits::alpha)
            fields.refuse("alpha must be from 0 to " + numberText(limits::alpha));
        change.device = fields.text("device").value_or("");
        if (!change.device.empty())
            deviceNamed(change.device);
        change.run = fields.number("run");
        if (const double run = change.run.value_or(1); run < 1 || run > limits::run)
            fields.refuse("run must be from 1 to " + numberText(limits::run));
        const Json* layout = fields.find("own_layout");
        if (!layout)
            return change;
        if (layout->is_string())
            change.ownLayoutFrom = within(
                "own_layout", [&] { return algorithmNamed(layout->get<std::string>()).name; });
        else if (scenario_)
            change.ownLayout = AttributeNames(*scenario_).layout(*layout, "own_layout");
        else
            fields.refuse("own_layout can name attributes only after a step has set a scenario");
        return change;
    }

    static PageCue readCue(JsonFields& fields, bool reading) {
        PageCue cue{.algorithm = fields.text("algorithm").value_or(""), .reading = reading};
        if (!cue.algorithm.empty() && cue.algorithm != ownLayoutAlgorithm().name)
            algorithmNamed(cue.algorithm);
        const Json* step = fields.find("step");
        if (!step)
            return cue;
        constexpr int last = std::numeric_limits<int>::max();
        if (step->is_string() && step->get<std::string>() == "last")
            cue.step = last;
        else if (step->is_number_unsigned())
            cue.step = static_cast<int>(std::min<double>(step->get<double>(), last));
        else
            fields.refuseType("step", R"(a whole number from 0, or "last")", *step);
        return cue;
    }

    /// Takes a figure off the front of the text, which starts with its opening brace.
    LessonNumber takeFigure(std::string_view& text) const {
        const std::size_t end = text.find('}');
        if (end == std::string_view::npos)
            throw InputError("a { is never closed; write {{ for the sign itself");
        LessonNumber figure = parseLessonNumber(text.substr(1, end - 1));
        if (scenario_ && !figure.query.empty())
            lessonQuery(*scenario_, figure.query);
        text.remove_prefix(end + 1);
        return figure;
    }

    LessonText readText(JsonFields& fields, const std::string& key) const {
        const std::string whole = requiredText(fields, key);
        LessonText pieces;
        for (std::string_view rest = whole; !rest.empty();) {
            if (rest.starts_with("{{")) {
                pieces.emplace_back("{");
                rest.remove_prefix(2);
            } else if (rest.starts_with('{')) {
                pieces.emplace_back(within(key, [&] { return takeFigure(rest); }));
            } else {
                const std::string_view words = rest.substr(0, rest.find('{'));
                pieces.emplace_back(std::string(words));
                rest.remove_prefix(words.size());
            }
        }
        return pieces;
    }

    LessonCondition::Operand takeOperand(std::string_view& text) const {
        text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
        if (text.starts_with('{'))
            return takeFigure(text);
        const std::string_view number = text.substr(0, text.find_first_of("<=>!"));
        text.remove_prefix(number.size());
        return parseJsonNumber(number);
    }

    LessonCondition parseCondition(std::string_view text) const {
        LessonCondition condition{.left = takeOperand(text)};
        text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
        const std::string_view sign = text.substr(0, text.find_first_not_of("<=>!"));
        condition.less = sign == "<" || sign == "<=" || sign == "!=";
        condition.equal = sign == "=" || sign == "<=" || sign == ">=";
        condition.greater = sign == ">" || sign == ">=" || sign == "!=";
        if (!condition.less && !condition.equal && !condition.greater)
            throw InputError("a condition needs one of < <= = != >= > between its two sides");
        text.remove_prefix(sign.size());
        condition.right = takeOperand(text);
        if (text.find_first_not_of(' ') != std::string_view::npos)
            throw InputError("a condition has two sides only, but " + quotedName(text) +
                             " follows them");
        return condition;
    }

    LessonCondition readCondition(JsonFields& fields, const std::string& key) const {
        const std::string text = requiredText(fields, key);
        return within(key, [&] { return parseCondition(text); });
    }

    LessonChoice readChoice(JsonFields& fields) const {
        LessonChoice choice{.text = readText(fields, "text")};
        if (const Json* right = fields.find("right"); right && right->is_string())
            choice.right = readCondition(fields, "right");
        else
            choice.right = flag(fields, "right").value_or(false);
        return choice;
    }

    LessonQuestion readQuestion(JsonFields& fields) const {
        LessonQuestion question{.text = readText(fields, "text")};
        question.choices = readList(fields, "choices", "choice", 2, mostChoices,
                                    [this](JsonFields& in) { return readChoice(in); });
        const auto neverRight = [](const LessonChoice& choice) {
            const bool* right = std::get_if<bool>(&choice.right);
            return right && !*right;
        };
        if (std::ranges::all_of(question.choices, neverRight))
            fields.refuse(R"(no choice is "right")");
        question.explanation = readText(fields, "explanation");
        return question;
    }

    LessonTask readTask(JsonFields& fields) const {
        LessonTask task{.text = readText(fields, "text")};
        task.checks = readList(fields, "checks", "check", 1, mostChoices, [this](JsonFields& in) {
            LessonCheck check{.that = readCondition(in, "that")};
            check.otherwise = readText(in, "otherwise");
            return check;
        });
        task.done = readText(fields, "done");
        task.solution =
            readObject(fields, "solution", [this](JsonFields& in) { return readChange(in); });
        task.mayEdit = flag(fields, "may_edit").value_or(false);
        return task;
    }

    const LessonContext& context_;
    std::string page_;
    std::shared_ptr<const Scenario> scenario_;
    std::optional<double> alpha_;
    std::string device_;
    std::optional<double> run_;
    int stepNumber_ = 0;
    std::vector<std::string> warnings_;
};

Lesson readLesson(const Json& json, const LessonContext& context) {
    JsonFields fields(json, "");
    if (const std::string format = fields.text("format").value_or(lessonFormat);
        format != lessonFormat)
        fields.refuse("this is not a lesson: its format is " + quotedName(format));
    if (fields.number("version").value_or(lessonVersion) > lessonVersion)
        fields.refuse("this lesson is for a newer version of Railway Explorer");
    Lesson lesson{.title = requiredText(fields, "title")};
    lesson.summary = fields.text("summary").value_or("");
    StepReader reader(context);
    lesson.steps = readList(fields, "steps", "step", 1, mostSteps,
                            [&](JsonFields& in) { return reader.read(in); });
    lesson.warnings = reader.warnings();
    refuseUnknownKeys(fields);
    return lesson;
}

} // namespace

Lesson parseLesson(std::string_view bytes, const std::string& sourceName,
                   const LessonContext& context) {
    return within(sourceName, [&] { return readLesson(parseJson(bytes), context); });
}

} // namespace railway
