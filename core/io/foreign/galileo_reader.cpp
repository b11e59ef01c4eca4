#include "core/io/encoding.h"
#include "core/io/foreign/import.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>

namespace bough::foreign {
namespace {

struct Word {
    std::string text;
    bool isQuoted = false;
    Place place;
};

using Statement = std::vector<Word>;

std::vector<Statement> statementsOf(const std::string& text) {
    std::vector<Statement> statements(1);
    Place place{0, 0};
    bool isInComment = false;
    for (const std::string& line : linesOf(text)) {
        ++place.line;
        for (std::size_t at = 0; (at = line.find_first_not_of(" \t", at)) != std::string::npos;) {
            const std::string_view rest = std::string_view(line).substr(at);
            if (isInComment || rest.starts_with("/*")) {
                const std::size_t end = line.find("*/", at + (isInComment ? 0 : 2));
                isInComment = end == std::string::npos;
                at = isInComment ? line.size() : end + 2;
            } else if (rest.starts_with("//")) {
                break;
            } else if (rest.front() == ';') {
                statements.emplace_back();
                ++at;
            } else if (rest.front() == '"') {
                const std::size_t end = rest.find('"', 1);
                if (end == std::string::npos)
                    throw Fault{place, phrase("a quoted name is not closed")};
                statements.back().push_back({std::string(rest.substr(1, end - 1)), true, place});
                at += end + 1;
            } else {
                const std::size_t length = std::clamp<std::size_t>(rest.find_first_of(" \t;=\""), 1, rest.size());
                statements.back().push_back({std::string(rest.substr(0, length)), false, place});
                at += length;
            }
        }
    }
    if (isInComment || !statements.back().empty())
        throw Fault{place, phrase("the file ends in the middle of a statement or a comment; a statement ends with ;")};
    std::erase_if(statements, [](const Statement& statement) { return statement.empty(); });
    return statements;
}

void readGalileoEvent(Import& import, const Statement& words, Event& event) {
    std::map<std::string, double> values;
    for (std::size_t i = 1; i < words.size(); i += 3) {
        if (i + 2 >= words.size() || words[i + 1].text != "=")
            throw Fault{words[i].place,
                        phrase("expected a value such as lambda=0.01 at '%1'; is a ; missing?", words[i].text)};
        const std::string key = lowered(words[i].text);
        const double value = numberIn(words[i + 2].text, words[i].place);
        if (key == "dorm")
            import.note("dormancy factors dropped, since only spare gates use them (%1): %2", event.name, event.place);
        else if ((key != "prob" && key != "lambda" && key != "repair" &&
                  (value != 1 || (key != "cov" && key != "repl")) && (value != 0 || key != "res")) ||
                 !values.emplace(key, value).second)
            import.error(words[i].place,
                         phrase("Bough cannot take %1=%2 in '%3'; it reads prob, lambda, repair and dorm, each once",
                                key, words[i + 2].text, event.name));
    }
    const auto number = [&](const char* key) { return Expression::number(values[key]); };
    const bool isRepaired = values["repair"] != 0;
    BasicEvent basic;
    if (values.contains("prob") && (values.contains("lambda") || isRepaired))
        import.error(event.place, phrase("'%1' has both a probability and a rate", event.name));
    else if (values.contains("prob"))
        basic.expression = number("prob");
    else if (values.contains("lambda") && isRepaired)
        basic.expression = Expression::of(Operation::Glm, {Expression::number(0), number("lambda"), number("repair"),
                                                           Expression::of(Operation::MissionTime)});
    else if (values.contains("lambda"))
        basic.expression = exponentialLaw(number("lambda"));
    event.body = basic;
}

void readGalileoGate(Import& import, const Statement& words, Import::Node& node) {
    const std::string kind = lowered(words[1].text);
    const std::size_t of = kind.find("of");
    const std::optional<int> votes =
        kind.starts_with("vot") ? parseInteger(kind.substr(3)) : parseInteger(kind.substr(0, of));
    const auto inputCount = static_cast<int>(words.size() - 2);
    if (std::ranges::any_of(words, [](const Word& word) { return !word.isQuoted && word.text == "="; }) &&
        !kind.starts_with("pdep"))
        throw Fault{words[0].place,
                    phrase("the gate '%1' runs into an event's data; is a ; missing?", node.event.name)};
    if (kind == "and" || kind == "or")
        node.event.body = Gate{kind == "and" ? Connective::And : Connective::Or};
    else if (votes && (kind.starts_with("vot") || of != std::string::npos))
        node.event.body = Gate{Connective::AtLeast, *votes};
    else if (std::ranges::any_of(
                 std::array{"pand", "por", "seq", "mutex", "fdep", "pdep", "wsp", "csp", "hsp", "spare"},
                 [&](const char* dynamic) { return kind.starts_with(dynamic); }))
        import.error(words[0].place, phrase("'%1' is a dynamic gate (%2), and Bough analyses static trees only",
                                            node.event.name, words[1].text));
    else
        import.error(words[0].place, phrase("'%1' has the unknown kind '%2'", node.event.name, words[1].text));
    if (votes && of != std::string::npos && parseInteger(kind.substr(of + 2)) != inputCount)
        import.error(words[0].place, phrase("'%1' is %2, but has %3 inputs", node.event.name, kind, inputCount));
    for (const Word& input : std::span(words).subspan(2))
        node.inputs.push_back({input.text});
}

} // namespace

void readGalileo(Import& import, const std::filesystem::path& path) {
    std::vector<Statement> statements = statementsOf(import.read(path));
    const auto isTopLine = [](const Statement& words) {
        return !words[0].isQuoted && lowered(words[0].text) == "toplevel";
    };
    const auto topLine = std::ranges::find_if(statements, isTopLine);
    if (std::ranges::count_if(statements, isTopLine) != 1 || topLine->size() != 2)
        throw Fault{topLine != statements.end() ? topLine->front().place : Place{0, 1},
                    phrase("a Galileo file needs one statement toplevel NAME;")};
    const Word top = topLine->back();
    statements.erase(topLine);
    std::ranges::stable_partition(statements, [&](const Statement& words) { return words[0].text == top.text; });
    for (const Statement& words : statements) {
        Import::Node& node = import.define(words[0].text, words[0].text, words[0].place);
        if (words.size() == 1 || (words.size() > 2 && words[2].text == "=" && lowered(words[1].text) != "pdep"))
            readGalileoEvent(import, words, node.event);
        else
            readGalileoGate(import, words, node);
    }
    const Import::Node* root = import.find(top.text);
    if (root == nullptr || !root->event.is<Gate>())
        throw Fault{top.place, phrase("the toplevel '%1' is not a gate of this file", top.text)};
    import.claim(top.text, path.stem().string());
    import.claimTheRest();
}

} // namespace bough::foreign
