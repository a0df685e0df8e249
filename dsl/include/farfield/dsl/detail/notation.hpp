#pragma once
/// The words and signs of printed expressions.

#include <farfield/dsl/detail/node.hpp>
#include <farfield/dsl/rational.hpp>

#include <string>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

struct PlainNotation {
  static std::string number(const Rational& value) { return concatenate(value); }
  static std::string bracket(const std::string& inner) { return concatenate("(", inner, ")"); }
  static std::string call(const char* name, const std::string& arguments) {
    return concatenate(name, bracket(arguments));
  }
  static std::string shift(const Name& axis, const Rational& cells) {
    return concatenate('[', axis, cells.is_negative() ? "" : "+", cells, ']');
  }

  static std::string symbol(const Symbol& s) {
    if (s.kind != Kind::derivative) return s.name.text;
    return s.name == "t"     ? "T"
           : s.name == "n"   ? "N"
           : s.name == "tau" ? "Γ"
                             : concatenate('D', s.name);
  }

  /// Appends a power to a product. `acted_on` says that a derivative to its left acts on it.
  static void append(std::string& product, std::string base, int exponent, bool acted_on) {
    if (exponent != 1 && exponent != -1)
      base += concatenate('^', exponent < 0 ? -exponent : exponent);
    if (exponent > 0)
      product += concatenate(product.empty() ? "" : "*", base);
    else if (acted_on)
      product += concatenate("*(1/", base, ")");
    else
      product += concatenate(product.empty() ? "1/" : "/", base);
  }
};

struct LatexNotation {
  static std::string number(const Rational& value) {
    if (value.is_integer()) return concatenate(value);
    return concatenate(value.is_negative() ? "-" : "", "\\frac{", abs(value).numerator(), "}{",
                       value.denominator(), '}');
  }
  static std::string bracket(const std::string& inner) { return "\\left(" + inner + "\\right)"; }
  static std::string call(std::string_view name, const std::string& arguments) {
    if (name == "sqrt") return "\\sqrt{" + arguments + "}";
    if (name == "abs") return "\\left|" + arguments + "\\right|";
    if (name == "sign" || name == "solve")
      return concatenate("\\operatorname{", name, '}', bracket(arguments));
    return concatenate('\\', name, bracket(arguments));
  }
  static std::string shift(const Name& axis, const Rational& cells) {
    return concatenate("{S_{", word(axis.view()), "}^{", cells, "}}");
  }

  static std::string symbol(const Symbol& s) {
    if (s.kind == Kind::imaginary) return "\\mathrm{i}";
    if (s.kind != Kind::derivative) return word(s.name.view());
    if (s.name == "t" || s.name == "n") return PlainNotation::symbol(s);
    return s.name == "tau" ? "\\Gamma" : "\\partial_{" + word(s.name.view()) + "}";
  }

  static void append(std::string& product, const std::string& base, int exponent, bool) {
    product += (product.empty() ? "" : " ") + base;
    if (exponent != 1) product += concatenate("^{", exponent, '}');
  }

private:
  /// Greek letters by name, trailing digits as a subscript, and anything else as upright text.
  static std::string word(std::string_view name) {
    constexpr std::string_view greek =
        " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
        " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega ";
    const std::size_t stem = name.find_last_not_of("0123456789") + 1;
    if (stem > 0 && stem < name.size())
      return concatenate(word(name.substr(0, stem)), "_{", name.substr(stem), '}');
    if (name.find(' ') == name.npos && greek.find(concatenate(' ', name, ' ')) != greek.npos)
      return concatenate('\\', name);
    std::string text;
    for (const char c : name) {
      if (c == '\\')
        text += "\\backslash{}";
      else if (c == '^' || c == '~')
        text += concatenate("\\text{\\", c, "{}}");
      else if (std::string_view("#$%&_{} ").find(c) != name.npos)
        text += {'\\', c};
      else
        text += c;
    }
    return text.size() == 1 ? text : "\\mathrm{" + text + "}";
  }
};

} // namespace farfield::detail

FARFIELD_END_SETUP
