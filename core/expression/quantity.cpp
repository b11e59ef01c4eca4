#include "core/expression/quantity.h"

#include "core/model/model.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

namespace bough {
namespace {

constexpr std::string_view digits = "0123456789";

struct TimeUnit {
    std::string_view spellings;
    double hours;
};

constexpr std::array timeUnits{TimeUnit{" s sec secs second seconds segundo segundos ", 1.0 / 3600},
                               TimeUnit{" min mins minute minutes minuto minutos ", 1.0 / 60},
                               TimeUnit{" h hr hrs hour hours hora horas ", 1},
                               TimeUnit{" d day days dia dias ", 24},
                               TimeUnit{" wk week weeks semana semanas ", 168},
                               TimeUnit{" mo month months mes meses ", hoursPerYear / 12},
                               TimeUnit{" a y yr yrs year years ano anos ", hoursPerYear}};

bool skip(std::string_view& text, std::string_view token) {
    const std::string_view rest = text.substr(std::min(text.find_first_not_of(' '), text.size()));
    if (rest.starts_with(token))
        text = rest.substr(token.size());
    return rest.starts_with(token);
}

std::string takeWord(std::string_view& text) {
    skip(text, "");
    const std::string word = lowered(text.substr(
        0, std::min(lowered(text.substr(0, 32)).find_first_not_of("abcdefghijklmnopqrstuvwxyz_"), text.size())));
    text.remove_prefix(word.size());
    return word;
}

std::optional<double> hoursIn(const std::string& word) {
    for (const TimeUnit& unit : timeUnits)
        if (!word.empty() && unit.spellings.find(' ' + word + ' ') != std::string_view::npos)
            return unit.hours;
    return std::nullopt;
}

/// 250 FIT is 2.5e-07 per hour, not 2.5000000000000004e-07.
double tidied(double converted) {
    return parseNumber(fmt::format("{:.15g}", converted)).value_or(converted);
}

/// Leaves `text` alone if no unit follows.
Quantity withUnit(double number, std::string_view& text) {
    std::string_view rest = text;
    std::optional<Quantity> quantity;
    if (skip(rest, "%")) {
        quantity = {number / 100};
    } else {
        bool isPer = skip(rest, "/");
        std::string word = takeWord(rest);
        if (!isPer && (word == "per" || word == "por")) {
            isPer = true;
            word = takeWord(rest);
        }
        if (const std::optional<double> hours = hoursIn(word)) {
            isPer = isPer || skip(rest, "^-1") || skip(rest, "⁻¹") || (rest.starts_with("-1") && skip(rest, "-1"));
            quantity = isPer ? Quantity{number / *hours, Dimension::Rate} : Quantity{number * *hours, Dimension::Time};
        } else if (!isPer && (word == "fit" || word == "fits" || word == "fpmh")) {
            quantity = {number * (word == "fpmh" ? 1e-6 : 1e-9), Dimension::Rate};
        } else if (isPer && word == "demand") {
            quantity = {number};
        }
    }
    // "2/d-factor" divides by a parameter whose name only starts like a unit.
    if (!quantity || (!rest.empty() && (rest.front() == '-' || rest.front() == '(' ||
                                        digits.find(rest.front()) != std::string_view::npos)))
        return {number};
    text = rest;
    return {quantity->value == number ? number : tidied(quantity->value), quantity->dimension};
}

/// Takes out the marks between thousands, where they can be nothing else.
void ungroup(std::string& typed) {
    const std::size_t first = std::min(typed.find_first_not_of(digits), typed.size());
    if (first < 1 || first > 3 || first == typed.size() || typed.front() == '0' ||
        std::string_view("., ").find(typed[first]) == std::string_view::npos)
        return;
    const char mark = typed[first];
    std::size_t end = first;
    while (end < typed.size() && typed[end] == mark &&
           std::min(typed.find_first_not_of(digits, end + 1), typed.size()) == end + 4)
        end += 4;
    const bool hasDecimals = end < typed.size() && typed[end] != mark && (typed[end] == '.' || typed[end] == ',');
    if (end == first || (end == first + 4 && mark != ' ' && !hasDecimals))
        return;
    if (hasDecimals)
        typed[end] = '.';
    for (; end > first; end -= 4)
        typed.erase(end - 4, 1);
}

} // namespace

std::optional<std::string> numberOfTwoReadings(std::string_view text) {
    text = trimmed(text);
    const std::size_t mark = text.find_first_not_of(digits);
    const std::string_view number = text.substr(0, text.find_first_not_of("0123456789.,eE"));
    const bool isDoubtful = mark >= 1 && mark <= 3 && number.size() == mark + 4 && number.front() != '0' &&
                            (number[mark] == '.' || number[mark] == ',') && number.find_last_not_of(digits) == mark;
    return isDoubtful ? std::optional<std::string>(number) : std::nullopt;
}

Phrase twoReadingsOf(const std::string& number) {
    const std::size_t mark = number.size() - 4;
    return phrase("'%1' could mean %2 or %3; write one of those", number, std::string(number).erase(mark, 1),
                  std::string(number).replace(mark, 1, ".") + '0');
}

std::optional<Quantity> takeQuantity(std::string_view& text) {
    if (text.find_first_of("0123456789.") != 0)
        return std::nullopt;
    double number = 0;
    const char* const first = text.data();
    const auto [end, error] = std::from_chars(first, first + text.size(), number);
    if (error != std::errc())
        return std::nullopt;
    text.remove_prefix(static_cast<std::size_t>(end - first));
    const Quantity quantity = withUnit(number, text);
    return std::isfinite(quantity.value) ? std::optional(quantity) : std::nullopt;
}

Result<Quantity> parseQuantity(std::string_view text) {
    std::string typed = simplified(text);
    for (const auto& [fancy, plain] :
         {std::pair("\u00A0", " "), std::pair("mês", "mes"), std::pair("−", "-"), std::pair(" x 10^", "e"),
          std::pair("x10^", "e"), std::pair(" × 10^", "e"), std::pair("×10^", "e")})
        for (std::size_t at = 0; (at = typed.find(fancy, at)) != std::string::npos;)
            typed.replace(at, std::string_view(fancy).size(), plain);
    const bool isNegative = typed.starts_with('-');
    typed.erase(0, isNegative || typed.starts_with('+') ? 1 : 0);

    ungroup(typed);
    if (const std::size_t comma = typed.find_first_not_of(digits); comma < typed.size() && typed[comma] == ',') {
        if (const std::optional<std::string> number = numberOfTwoReadings(typed))
            return twoReadingsOf(*number);
        typed[comma] = '.';
    }
    std::string_view rest = typed;
    std::optional<Quantity> quantity = takeQuantity(rest);
    if (!quantity)
        return phrase("'%1' is not a number", std::string(trimmed(text)));
    if (!trimmed(rest).empty())
        return phrase("'%1' is not a unit; try h, days, months, years, /h, /year, FIT or %",
                      std::string(trimmed(rest)));
    quantity->value = isNegative ? -quantity->value : quantity->value;
    return *quantity;
}

Phrase durationText(double hours) {
    // Never three decimals, which in Portuguese would be thousands.
    const auto in = [&](double unit) { return fmt::format("{:.{}g}", hours / unit, hours < 10 * unit ? 3 : 4); };
    if (hours >= 2 * hoursPerYear)
        return phrase("%1 years", in(hoursPerYear));
    if (hours >= hoursPerYear / 6)
        return phrase("%1 months", in(hoursPerYear / 12));
    if (hours == hoursPerYear / 12)
        return phrase("1 month");
    if (hours >= 72)
        return phrase("%1 days", in(24));
    return hours >= 1 || hours <= 0 ? phrase("%1 h", in(1)) : phrase("%1 min", in(1.0 / 60));
}

} // namespace bough
