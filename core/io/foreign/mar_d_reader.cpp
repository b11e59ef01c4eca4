#include "core/io/encoding.h"
#include "core/io/foreign/import.h"
#include "core/model/imported.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>
#include <set>

namespace bough::foreign {
namespace {

struct Record {
    std::vector<std::string> fields;
    Place place;
};

struct GateLine {
    std::string name;
    std::string kind;
    std::vector<std::string> inputs;
    Place place;
};

struct TreeLogic {
    std::string name;
    Place place;
    std::vector<GateLine> gates;
};

/// The columns of a .BEI file.
enum class Bei : std::uint8_t {
    Name,
    Type,
    Correlation,
    Law,
    Spread,
    Probability,
    Rate,
    Tau,
    Mission,
    Initiator,
    Flag,
    SecondSpread,
    Calculated
};

class MarDReader {
public:
    MarDReader(Import& import, std::filesystem::path path) : m_import(import), m_path(std::move(path)) {}

    void read() {
        const std::optional<std::filesystem::path> logic = sibling(".FTL");
        readLogic(m_import.read(logic.value_or(std::filesystem::path(m_path).replace_extension(".FTL"))));
        m_data = recordsOf(".BEI");
        for (const TreeLogic& tree : m_trees)
            m_tops.insert(lowered(tree.name));
        for (const TreeLogic& tree : m_trees)
            addTree(tree);
        for (const auto& [name, place] : m_leaves)
            if (m_import.find(lowered(name)) == nullptr)
                addEvent(name, place);
        for (const auto& [key, record] : m_data)
            if (m_import.find(key) == nullptr)
                m_import.note("events left out because no tree uses them (%1): %2", record.fields[0], record.place);
        addDescriptions();
    }

private:
    [[nodiscard]] std::optional<std::filesystem::path> sibling(const char* extension) const {
        return fileBeside(m_path, m_path.stem().string() + extension);
    }

    void readLogic(const std::string& text) {
        Place place{m_import.lastFile(), 0};
        bool isInTree = false;
        for (const std::string& line : linesOf(text)) {
            ++place.line;
            const std::vector<std::string> words = wordsOf(line);
            if (words.empty() || words[0].starts_with('*'))
                continue;
            if (words[0].starts_with('^')) {
                isInTree = false;
            } else if (trimmed(line).ends_with('=')) {
                const std::vector<std::string> names = split(line.substr(0, line.rfind('=')), ',');
                m_project = names.front();
                m_trees.push_back({names.back(), place});
                isInTree = true;
            } else if (!isInTree || words.size() < 2) {
                throw Fault{place, isInTree ? phrase("expected a name, a kind of gate and its inputs")
                                            : phrase("expected PROJECT, TREE = to start a tree")};
            } else {
                takeGateLine(words, place);
            }
        }
        if (m_trees.empty())
            throw Fault{place, phrase("the file holds no fault tree")};
    }

    void takeGateLine(const std::vector<std::string>& words, Place place) {
        std::vector<GateLine>& gates = m_trees.back().gates;
        const std::string kind = lowered(words[1]);
        if (kind == "cont" && gates.empty())
            throw Fault{place, phrase("CONT continues no gate")};
        if (kind != "cont")
            gates.push_back({words[0], kind, {}, place});
        const auto named = std::ranges::find(gates, words[0], &GateLine::name);
        GateLine& gate = kind == "cont" && named != gates.end() ? *named : gates.back();
        gate.inputs.insert(gate.inputs.end(), words.begin() + 2, words.end());
    }

    std::map<std::string, Record> recordsOf(const char* extension) {
        std::map<std::string, Record> records;
        const std::optional<std::filesystem::path> path = sibling(extension);
        const std::string text = path ? m_import.read(*path) : std::string();
        Place place{m_import.lastFile(), 0};
        for (const std::string& line : linesOf(text)) {
            ++place.line;
            if (const std::vector<std::string> fields = split(line, ',');
                fields.size() > 1 && !fields[0].starts_with('*'))
                records.emplace(lowered(fields[0]), Record{fields, place});
        }
        return records;
    }

    Gate gateOf(const GateLine& line) {
        const std::map<std::string, Connective> kinds{
            {"and", Connective::And}, {"or", Connective::Or}, {"nand", Connective::Nand}, {"nor", Connective::Nor}};
        if (kinds.contains(line.kind))
            return {kinds.at(line.kind)};
        const std::vector<std::string> vote = split(line.kind, '/');
        if (vote.size() != 2 || !parseInteger(vote[0]))
            m_import.error(line.place, phrase("'%1' has the unknown kind '%2'", line.name, line.kind));
        else if (parseInteger(vote[1]) != static_cast<int>(line.inputs.size()))
            m_import.error(line.place,
                           phrase("'%1' is %2, but has %3 inputs", line.name, line.kind, line.inputs.size()));
        return {Connective::AtLeast, parseInteger(vote[0]).value_or(0)};
    }

    /// Each tree is written with all its gates, and two trees may have different gates of one name.
    void addTree(const TreeLogic& tree) {
        std::map<std::string, std::string> keys;
        std::set<std::string> transfers;
        for (const GateLine& line : tree.gates) {
            const std::string name = lowered(line.name);
            if (line.kind == "tran")
                transfers.insert(name);
            else
                keys[name] = name == lowered(tree.name) ? name : tree.name + ' ' + name;
        }
        if (!keys.contains(lowered(tree.name)))
            throw Fault{tree.place, phrase("the tree '%1' has no gate of its own name", tree.name)};
        for (const GateLine& line : tree.gates) {
            if (line.kind == "tran")
                continue;
            Import::Node& node = m_import.define(keys[lowered(line.name)], line.name, line.place);
            node.tree = tree.name;
            node.event.body = gateOf(line);
            for (const std::string& word : line.inputs) {
                const std::string name = word.substr(word.starts_with('/') ? 1 : 0);
                const std::string key = lowered(name);
                node.inputs.push_back({keys.contains(key) ? keys[key] : key, word.starts_with('/')});
                if (!keys.contains(key) && !transfers.contains(key))
                    m_leaves.emplace_back(name, line.place);
                if (!keys.contains(key) && !transfers.contains(key) && m_tops.contains(key))
                    m_import.note("inputs named like a tree, taken as transfers to it (%1): %2", name, line.place);
            }
        }
    }

    Expression withUncertainty(double mean, const Record& record) {
        const std::string law = lowered(record.fields[indexOf(Bei::Law)]);
        const double spread = law.empty() ? 0 : numberIn(record.fields[indexOf(Bei::Spread)], record.place);
        const auto number = Expression::number;
        if (law == "l" && mean > 0 && spread > 1)
            return Expression::of(Operation::LognormalDeviate, {number(mean), number(spread), number(0.95)});
        if (law == "b" && mean > 0 && mean < 1 && spread > 0)
            return Expression::of(Operation::BetaDeviate, {number(mean * spread / (1 - mean)), number(spread)});
        if (law == "g" && mean > 0 && spread > 0)
            return Expression::of(Operation::GammaDeviate, {number(spread), number(mean / spread)});
        if (!law.empty())
            m_import.note("uncertainty laws dropped (%1): %2", record.fields[0], record.place);
        return number(mean);
    }

    void addEvent(const std::string& name, Place mention) {
        const auto found = m_data.find(lowered(name));
        Event& event =
            m_import.define(lowered(name), name, found != m_data.end() ? found->second.place : mention).event;
        event.body = BasicEvent();
        if (found == m_data.end())
            return;
        const Record& record = found->second;
        if (record.fields.size() <= indexOf(Bei::Calculated))
            throw Fault{record.place,
                        phrase("'%1' has %2 fields, and needs 13 up to Calc. Prob", name, record.fields.size())};
        const auto field = [&](Bei column) { return lowered(record.fields[indexOf(column)]); };
        const auto value = [&](Bei column) { return numberIn(field(column), record.place); };
        const std::string type = field(Bei::Type);
        if (!field(Bei::Correlation).empty())
            m_import.note("correlation classes dropped (%1): %2", name, record.place);
        if (type == "t" || type == "f") {
            event.body = HouseEvent{type == "t"};
        } else if (field(Bei::Initiator) == "i") {
            event.setAttribute(frequencyAttribute, exactText(value(Bei::Calculated)));
        } else if (type == "1") {
            event.body = BasicEvent{withUncertainty(value(Bei::Probability), record)};
        } else if (type == "3" && value(Bei::Mission) > 0) {
            event.body = BasicEvent{
                exponentialLaw(withUncertainty(value(Bei::Rate), record), Expression::number(value(Bei::Mission)))};
        } else {
            event.body = BasicEvent{Expression::number(value(Bei::Calculated))};
            m_import.note("events given SAPHIRE's calculated probability in place of their own model (%1): %2", name,
                          record.place);
        }
    }

    /// A description may hold commas itself, so the other fields are taken off its end.
    [[nodiscard]] std::string descriptionIn(const std::map<std::string, Record>& records,
                                            const std::string& name) const {
        const auto found = records.find(lowered(name));
        if (found == records.end())
            return {};
        std::vector<std::string> parts(found->second.fields.begin() + 1, found->second.fields.end());
        while (parts.size() > 1 && (parts.back().empty() || parts.back() == m_project || parts.back() == "S"))
            parts.pop_back();
        return joined(parts, ", ");
    }

    void addDescriptions() {
        const std::map<std::string, Record> ofEvents = recordsOf(".BED");
        const std::map<std::string, Record> ofGates = recordsOf(".GTD");
        const std::map<std::string, Record> ofTrees = recordsOf(".FTD");
        for (Import::Node& node : m_import.nodes())
            node.event.label = descriptionIn(node.event.is<Gate>() ? ofGates : ofEvents, node.event.name);
        for (const TreeLogic& tree : m_trees)
            m_import.describeTree(tree.name, descriptionIn(ofTrees, tree.name));
        m_import.setTitle(m_project);
    }

    Import& m_import;
    std::filesystem::path m_path;
    std::string m_project;
    std::vector<TreeLogic> m_trees;
    std::set<std::string> m_tops;
    std::map<std::string, Record> m_data;
    std::vector<std::pair<std::string, Place>> m_leaves;
};

} // namespace

void readMarD(Import& import, const std::filesystem::path& path) {
    MarDReader(import, path).read();
}

} // namespace bough::foreign
