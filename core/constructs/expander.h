#pragma once

#include "core/constructs/expansion.h"
#include "core/constructs/markup.h"

namespace bough::constructs {

/// Ends the expansion of one construct.
struct Flaw {
    Place place;
    Phrase message;
    Phrase remedy;
};

/// What the expansions of the several constructs share.
class Expander {
public:
    Expander(Model& expanded, double time, Findings& found)
        : source(expanded), model(expanded), missionTime(time), findings(found) {}

    EventId addGate(Connective connective, std::vector<Input> inputs, std::string name = {}, Place place = {});
    EventId addEvent(std::string name, std::string label, Expression expression, Place place);
    /// With a number after it, from its second use on.
    std::string freeName(const std::string& wanted);
    void forgetNames() { m_usesOfName.clear(); }
    EventId addConstant(bool value);
    ParameterId addParameter(std::string name, Expression expression, Place place);
    /// Reports the flaw of a construct, and returns an event that is faulty because of it.
    EventId addFault(const XmlNode& construct, const Flaw& flaw);

    /// These throw `Flaw`.
    Input formula(const XmlNode& node);
    static const XmlNode& onlyContent(const XmlNode& node);
    /// The mean, at the mission time. A test of the path is false.
    [[nodiscard]] double valueOf(const Expression& expression, Place place) const;

    const Model source;
    Model& model;
    const double missionTime;
    Findings& findings;
    Derived derived;

private:
    std::map<std::string, int> m_usesOfName;
};

void expandCommonCauses(Expander& expander);
void expandSubstitutions(Expander& expander);
void expandEventTrees(Expander& expander);

} // namespace bough::constructs
