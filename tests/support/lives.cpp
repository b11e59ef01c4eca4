#include "tests/support/lives.h"

namespace bough::test {

std::string attributes(const std::map<std::string, std::string>& attributes) {
    std::string xml = "<attributes>";
    for (const auto& [name, value] : attributes)
        xml.append("<attribute name='bough-").append(name).append("' value='").append(value).append("'/>");
    return xml + "</attributes>";
}

std::string builtIn(const std::string& tag, const std::vector<double>& arguments) {
    std::string xml = '<' + tag + '>';
    for (const double argument : arguments)
        xml += number(argument);
    return xml + "<system-mission-time/></" + tag + '>';
}

std::string rate(double perHour) {
    return builtIn("exponential", {perHour});
}

std::string weibullLaw(double scale, double shape) {
    return builtIn("Weibull", {scale, shape, 0});
}

double integralOf(const std::function<double(double)>& function, double from, double to, int cells) {
    const double width = (to - from) / cells;
    double sum = 0;
    for (int cell = 0; cell < cells; ++cell) {
        const double left = from + cell * width;
        sum += (function(left) + 4 * function(left + width / 2) + function(left + width)) * width / 6;
    }
    return sum;
}

} // namespace bough::test
