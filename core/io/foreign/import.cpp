#include "core/io/foreign/import.h"

#include "core/io/encoding.h"
#include "core/io/files.h"
#include "core/model/edits/definitions.h"
#include "core/model/imported.h"
#include "core/support/text.h"

#include <algorithm>
#include <sstream>

namespace bough::foreign {
namespace {

/// The nearest name that Open-PSA allows.
std::string allowedName(const std::string& name) {
    if (edits::nameProblem(name).empty())
        return name;
    std::string mended = name;
    for (std::size_t i = 0; i < mended.size(); ++i) {
        const bool isStrayHyphen = mended[i] == '-' && (i + 1 == mended.size() || mended[i + 1] == '-');
        if (isStrayHyphen || !edits::nameProblem(std::string{'a', mended[i], 'a'}).empty())
            mended[i] = '_';
    }
    return edits::nameProblem(mended).empty() ? mended : '_' + mended;
}

std::string freeName(const std::string& wanted, std::unordered_set<std::string>& taken) {
    return firstFreeName(wanted, [&](const std::string& name) { return taken.insert(name).second; });
}

/// XML cannot hold control characters.
std::string printable(std::string text) {
    std::ranges::replace_if(text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
    return simplified(text);
}

} // namespace

std::string Import::read(const std::filesystem::path& path) {
    m_files.push_back(path.string());
    const Result<std::string> bytes = readFile(path, limits::textBytes);
    Result<std::string> text = bytes ? decodedText(*bytes) : bytes;
    if (!text)
        throw Fault{{lastFile(), 0}, text.error()};
    return std::move(*text);
}

Import::Node& Import::define(const std::string& key, const std::string& name, Place place) {
    if (const Node* earlier = find(key))
        error(place,
              phrase("'%1' is defined twice; the first definition is on line %2", name, earlier->event.place.line));
    m_byKey[key] = m_nodes.size();
    Node& node = m_nodes.emplace_back();
    node.event.name = printable(name);
    node.event.place = place;
    return node;
}

Import::Node* Import::find(const std::string& key) {
    const auto found = m_byKey.find(key);
    return found != m_byKey.end() ? &m_nodes[found->second] : nullptr;
}

void Import::claim(const std::string& key, const std::string& tree) {
    m_treeOrder.push_back(tree);
    find(key)->tree = tree;
    for (std::vector<const Node*> pending{find(key)}; !pending.empty();) {
        const Node* gate = pending.back();
        pending.pop_back();
        for (const Reference& input : gate->inputs) {
            if (Node* node = find(input.key); node != nullptr && node->tree.empty()) {
                node->tree = tree;
                pending.push_back(node);
            }
        }
    }
}

void Import::claimTheRest() {
    for (Node& node : m_nodes) {
        if (!node.event.is<Gate>() || !node.tree.empty())
            continue;
        node.tree = "other-gates";
        if (!m_treeOrder.empty())
            note("gates under no top, put into the fault tree other-gates (%1): %2", node.event.name, node.event.place);
    }
}

void Import::note(const char* pattern, const std::string& example, Place place) {
    auto known = std::ranges::find(m_notes, pattern, &Note::pattern);
    if (known == m_notes.end())
        known = m_notes.insert(known, {pattern, place});
    known->examples.push_back(example);
}

void Import::error(Place place, Phrase message) {
    m_diagnostics.push_back(diagnosticAt(m_files, place, Severity::Error, std::move(message)));
}

/// Where a model is built, its validation does this.
void Import::reportUndefined() {
    for (const Node& node : m_nodes)
        for (const Reference& input : node.inputs)
            if (find(input.key) == nullptr)
                error(node.event.place, phrase("'%1' uses '%2', which is not defined", node.event.name, input.key));
    std::ranges::stable_sort(m_diagnostics, {}, &Diagnostic::line);
}

void Import::mendNames() {
    std::unordered_set<std::string> taken;
    std::vector<Event*> misfits;
    for (Node& node : m_nodes)
        if (!node.event.is<Undefined>() &&
            (!edits::nameProblem(node.event.name).empty() || !taken.insert(node.event.name).second))
            misfits.push_back(&node.event);
    int unnamed = 0;
    for (Event* event : misfits) {
        const std::string original = event->name;
        event->name = freeName(original.empty() ? 'G' + std::to_string(++unnamed) : allowedName(original), taken);
        if (original.empty())
            continue;
        event->setAttribute(originalNameAttribute, original);
        if (event->label.empty())
            event->label = original;
        note("names changed to fit Open-PSA (%1): %2. The old ones still work on the command line",
             original + " to " + event->name, event->place);
    }
}

Model Import::build() {
    std::vector<std::pair<std::string, Place>> mentions;
    for (const Node& node : m_nodes)
        for (const Reference& input : node.inputs)
            mentions.emplace_back(input.key, node.event.place);
    for (const auto& [key, place] : mentions)
        if (find(key) == nullptr)
            define(key, key, place).event.body = Undefined{"event"};
    mendNames();

    std::vector<Container> containers(1);
    std::unordered_map<std::string, ContainerId> trees;
    std::unordered_set<std::string> treeNames;
    const auto containerFor = [&](const std::string& tree) {
        const auto [entry, isNew] = trees.emplace(tree, static_cast<ContainerId>(containers.size()));
        if (isNew) {
            containers.front().members.emplace_back(entry->second);
            Container& container = containers.emplace_back();
            container.kind = tree.empty() ? ContainerKind::ModelData : ContainerKind::FaultTree;
            container.name = tree.empty() ? tree : freeName(allowedName(printable(tree)), treeNames);
            container.label = printable(m_treeLabels[tree]);
        }
        return entry->second;
    };
    containers.front().label = printable(m_title);
    std::ranges::for_each(m_treeOrder, containerFor);
    for (const Node& node : m_nodes)
        if (node.event.is<Gate>())
            containerFor(node.tree);

    std::vector<Event> events;
    for (Node& node : m_nodes) {
        Event& event = events.emplace_back(std::move(node.event));
        event.label = printable(event.label);
        if (auto* gate = std::get_if<Gate>(&event.body))
            for (const Reference& input : node.inputs)
                gate->inputs.push_back(
                    {static_cast<EventId>(m_byKey.at(input.key)), input.negated, input.condition, false, event.place});
        if (std::ranges::any_of(node.inputs, &Reference::condition))
            event.setFlavor(Flavor::Inhibit);
        if (event.is<Undefined>())
            continue;
        event.container = containerFor(event.is<Gate>() ? node.tree : std::string());
        containers[indexOf(event.container)].members.emplace_back(static_cast<EventId>(events.size() - 1));
    }
    return {.events = Table<EventId, Event>::of(std::move(events)),
            .containers = Table<ContainerId, Container>::of(std::move(containers)),
            .files = m_files};
}

Loaded Import::run(const std::filesystem::path& path, void (*reader)(Import&, const std::filesystem::path&)) {
    constexpr std::size_t mostExamples = 4;
    Import import;
    try {
        reader(import, path);
        if (!import.m_diagnostics.empty())
            import.reportUndefined();
    } catch (const Fault& fault) {
        import.error(fault.place, fault.message);
    }
    if (!import.m_diagnostics.empty())
        return {std::nullopt, import.m_diagnostics};
    Loaded loaded{import.build()};
    for (Note& note : import.m_notes) {
        const std::size_t count = note.examples.size();
        note.examples.resize(std::min(count, mostExamples));
        loaded.diagnostics.push_back(diagnosticAt(
            import.m_files, note.place, Severity::Warning,
            Phrase(note.pattern,
                   {Phrase(count), Phrase(joined(note.examples, ", ") + (count > mostExamples ? " and more" : ""))})));
    }
    return loaded;
}

double numberIn(std::string text, Place place) {
    const std::string typed(trimmed(text));
    std::ranges::replace_if(text, [](char c) { return c == 'D' || c == 'd'; }, 'e');
    if (const std::optional<double> number = parseNumber(trimmed(text)))
        return *number;
    throw Fault{place, phrase("'%1' is not a number", typed)};
}

std::vector<std::string> wordsOf(std::string_view line) {
    std::vector<std::string> words = split(simplified(line), ' ');
    std::erase(words, "");
    return words;
}

Expression exponentialLaw(Expression rate, Expression time) {
    return Expression::of(Operation::Exponential, {std::move(rate), std::move(time)});
}

std::optional<std::filesystem::path> fileBeside(const std::filesystem::path& path, const std::string& name) {
    std::error_code unreadable;
    if (std::filesystem::is_regular_file(path.parent_path() / name, unreadable))
        return path.parent_path() / name;
    for (const auto& entry :
         std::filesystem::directory_iterator(path.has_parent_path() ? path.parent_path() : ".", unreadable))
        if (lowered(entry.path().filename().string()) == lowered(name))
            return path.parent_path() / entry.path().filename();
    return std::nullopt;
}

} // namespace bough::foreign
