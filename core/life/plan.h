#pragma once

#include "core/model/edits/edit.h"

#include <map>

/// The settings of a burn-in or warranty study. The command line, the form in the window and the saved attribute all
/// use these keys and texts.
namespace bough::life {

enum class StudyKind : std::uint8_t { BurnIn, Warranty };

using Settings = std::map<std::string, std::string>;

struct Setting {
    enum class Type : std::uint8_t { Time, Cost, Rate, Share, Count, Flag, Choice, Names, File };

    std::string key;
    Type type = Type::Cost;
    Phrase name;
    Phrase explanation;
    /// The first is the default.
    std::vector<std::pair<std::string, Phrase>> choices;
};

std::vector<Setting> settingsOf(StudyKind kind);

/// Nothing if the gate has no such study.
std::optional<Settings> savedSettings(const Model& model, EventId gate, StudyKind kind);
/// Without settings, removes the study.
edits::Outcome saveSettings(Model model, EventId gate, StudyKind kind, const std::optional<Settings>& settings);

enum class Criterion : std::uint8_t { Reliability, Escapes, Profit, Repeat, Repair };

struct BurnInPlan {
    Criterion criterion = Criterion::Reliability;
    double service = 0;
    double longest = 0;
    double gain = 0;
    double fieldCost = 0;
    double scrapCost = 0;
    double timeCost = 0;
    double repairCost = 0;
    double fieldRepairCost = 0;
    /// All if there is no list.
    std::optional<std::vector<EventId>> observed;
    /// Of settings that were given and have no effect.
    std::vector<Phrase> notes;

    [[nodiscard]] bool seeksMaximum() const { return criterion >= Criterion::Profit; }
};

enum class Policy : std::uint8_t { Free, Renewing, ProRata };

struct WarrantyPlan {
    Policy policy = Policy::Free;
    double period = 0;
    double fixedCost = 0;
    double repairCost = 0;
    double fatalCost = 0;
    double refund = 0;
    double refundDecay = 0;
    double discount = 0;
    bool prorataRepairs = false;
    /// If the best period is asked for.
    std::optional<double> longest;
    std::uint64_t units = 0;
    std::string records;

    /// With `longestBurnIn`, it is to be chosen.
    std::optional<double> burnIn;
    std::optional<double> longestBurnIn;
    double unitCost = 0;
    double timeCost = 0;
    double handlingCost = 0;
    std::vector<Phrase> notes;
};

/// Times default to the mission time.
Result<BurnInPlan> burnInPlanOf(const Model& model, const Settings& settings, double missionTime);
Result<WarrantyPlan> warrantyPlanOf(const Model& model, const Settings& settings, double missionTime);

} // namespace bough::life
