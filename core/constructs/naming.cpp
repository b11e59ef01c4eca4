#include "core/constructs/naming.h"

#include "core/constructs/markup.h"
#include "core/constructs/path_tests.h"
#include "core/model/edits/definitions.h"
#include "core/model/mef_syntax.h"

namespace bough::edits {

std::set<std::string> namesIn(const XmlNode& root, std::string_view tag) {
    std::set<std::string> names;
    forEachXmlNode(root, [&](const XmlNode& node) {
        if (node.tag == tag)
            names.insert(mef::nameOf(node));
    });
    return names;
}

std::set<std::string> namesInModel(const Model& model, std::string_view tag) {
    std::set<std::string> names;
    for (const ConstructId id : model.constructs.ids())
        names.merge(namesIn(model[id].xml, tag));
    return names;
}

std::string freeSequenceName(const Model& model) {
    const std::set<std::string> taken = namesInModel(model, "define-sequence");
    int number = 1;
    while (taken.contains('S' + std::to_string(number)))
        ++number;
    return 'S' + std::to_string(number);
}

void renameIn(XmlNode& root, std::string_view kind, const std::string& from, const std::string& to) {
    forEachXmlNode(root, [&](XmlNode& node) {
        if (node.tag.ends_with(kind) && mef::nameOf(node) == from)
            constructs::setAttribute(node, "name", to);
        else if (node.attributeOrEmpty(kind) == from)
            constructs::setAttribute(node, std::string(kind), to);
    });
}

void renameEverywhere(Model& model, std::string_view kind, const std::string& from, const std::string& to) {
    if (from == to)
        return;
    for (const ConstructId id : model.constructs.ids())
        update(model.constructs, id, [&](Construct& construct) { renameIn(construct.xml, kind, from, to); });
    constructs::changeTests(model, [&](XmlNode& test) { renameIn(test, kind, from, to); }); // Data hold some too.
}

Phrase problemWithName(const std::string& wanted, const std::string& present, const std::set<std::string>& taken) {
    if (wanted == present && !wanted.empty())
        return {};
    return taken.contains(wanted) ? phrase("the name '%1' is taken", wanted) : nameProblem(wanted);
}

} // namespace bough::edits
