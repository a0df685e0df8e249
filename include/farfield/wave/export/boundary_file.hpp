#pragma once
/// The routines of an exported boundary, and the comment that explains them.

#include <farfield/dsl/export.hpp>
#include <farfield/dsl/functions.hpp>
#include <farfield/wave/boundary/interface.hpp>
#include <farfield/wave/export/strip_code.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::wave {

/// The solver for which a file is meant.
struct Host {
  std::string name{}; ///< What the routines' names begin with; by default, the condition's name.
  int dimensions = 2;
  int space_order = 2;                      ///< 2, 4 or 8.
  Precision precision = Precision::float64; ///< Of the fields. A boundary's state is in double.
};

namespace detail::exported {

/// The host with a name, if the rest of it makes sense.
inline Host checked(const codegen::Language& language, Host host, std::string_view name) {
  if (host.dimensions != 2 && host.dimensions != 3)
    throw InputError("a wave solver has 2 or 3 dimensions, not ", host.dimensions);
  if (host.space_order != 2 && host.space_order != 4 && host.space_order != 8)
    throw InputError("the order in space is 2, 4 or 8, not ", host.space_order);
  if (host.name.empty()) host.name = codegen::detail::identifier_like(name);
  codegen::detail::check_routine_name(language, host.name);
  return host;
}

inline std::vector<Name> axes_of(const Host& host) {
  return host.dimensions == 2 ? std::vector<Name>{"x", "z"} : std::vector<Name>{"x", "y", "z"};
}

/// A layer, a one-way condition, or both.
struct BoundaryFile {
  /// Allots a part's arrays in one routine.
  using Part = std::function<std::unique_ptr<PartCode>(StripCode&)>;

  const codegen::Language& language;
  const Host& host;
  Thickness thickness;
  codegen::Lines about;
  Part layer{}, closure{};

  [[nodiscard]] std::string text() const {
    std::vector<codegen::Routine> routines{cells(), size(), start()};
    if (layer) routines.push_back(step("_correct", true));
    if (closure) routines.push_back(step("_impose", false));
    return codegen::detail::source_file(language, host.name, comment(routines), routines);
  }

private:
  using Use = Variable::Use;

  /// Every routine allots the same arrays in the same order, and so finds them in the same places.
  struct Draft {
    Draft(const BoundaryFile& file, const char* suffix, bool checks_side)
        : code(file.language, file.host.name, suffix,
               static_cast<std::size_t>(file.host.dimensions)) {
      if (checks_side) code.check_side();
      code.place(file.thickness.added - file.thickness.imposed);
      range = code.numbers(2);
      if (file.layer) layer = file.layer(code);
      if (file.closure) closure = file.closure(code);
    }

    StripCode code;
    Operand range; ///< the least and the greatest squared Courant number
    std::unique_ptr<PartCode> layer, closure;
  };

  [[nodiscard]] Type real() const { return codegen::detail::type_of(host.precision); }

  [[nodiscard]] codegen::Routine cells() const {
    codegen::detail::Writer out(language, host.name, "_cells");
    out.give(thickness.added - thickness.imposed);
    return out.finish();
  }

  [[nodiscard]] codegen::Routine size() const {
    Draft draft(*this, "_size", false);
    draft.code.out.give(draft.code.size());
    return draft.code.out.finish();
  }

  [[nodiscard]] codegen::Routine start() const {
    Draft draft(*this, "_start", true);
    StripCode& code = draft.code;
    SiteCode site{code.grids({{"courant_squared", real(), Use::read}})[0], "", "",
                  code.out.argument({code.out.claim("frequency"), Type::float64})};
    const auto require_fraction = [&](const std::string& low, const std::string& high,
                                      const char* reason) {
      code.out.require(language.both(less(code.number(0), low), at_most(high, code.number(1))),
                       reason);
    };
    code.out.require(at_most(thickness.read - thickness.imposed, code.extents[0]),
                     "the grid is too thin");
    for (std::size_t a = 1; a < code.rank; ++a)
      code.out.require(less(0, code.extents[a]), "the box is empty");
    require_fraction(site.frequency, site.frequency, "the frequency is not in (0, 1]");
    code.clear();

    const std::string least = code.element(draft.range, 0), most = code.element(draft.range, 1);
    Region face = code.rows(0, 0);
    for (auto& range : face.ranges) range.order = Loop::Order::ascending;
    code.set(least, code.number(1));
    code.sweep(fuse(assign(field<"least">, min(field<"least">, field<"c2">)),
                    assign(field<"most">, max(field<"most">, field<"c2">))),
               face,
               {{"c2", site.courant_squared},
                {"least", row(draft.range, 0)},
                {"most", row(draft.range, 1)}});
    require_fraction(least, most, "a Courant number is not in (0, 1]");
    site.slowest =
        code.out.define(Type::float64, "slowest", language.call("sqrt", least, Type::float64));
    site.fastest =
        code.out.define(Type::float64, "fastest", language.call("sqrt", most, Type::float64));
    if (layer) draft.layer->start(site);
    if (closure) draft.closure->start(site);
    return code.finish();
  }

  [[nodiscard]] codegen::Routine step(const char* suffix, bool corrects) const {
    Draft draft(*this, suffix, true);
    std::vector<Variable> arguments{{"u_new", real(), Use::update}};
    if (corrects) arguments.push_back({"u_now", real(), Use::read});
    const std::vector<Operand> grids = draft.code.grids(arguments);
    (corrects ? draft.layer : draft.closure)->step(grids.front(), grids.back());
    return draft.code.finish();
  }

  [[nodiscard]] codegen::Lines comment(const std::vector<codegen::Routine>& routines) const {
    using codegen::detail::append, codegen::detail::fill;
    const auto call = [&](std::size_t k) {
      return "  " + codegen::detail::call_of(language, routines[k]);
    };
    codegen::Lines lines{
        fill("$0: an open boundary for the leapfrog scheme of u_tt = c^2 laplacian(u), in $1 "
             "dimensions and of order $2 in space.",
             {host.name, std::to_string(host.dimensions), std::to_string(host.space_order)}),
        ""};
    append(lines, about);
    append(
        lines,
        {"",
         fill("The interior scheme must update $0 cells beyond the model at each open side, with "
              "the speeds of the model's edge. Beyond those the fields hold $1 more, which start "
              "as zeros. Keep sources inside the model. The first number is also",
              {std::to_string(thickness.added - thickness.imposed),
               std::to_string(host.space_order / 2)}),
         call(0), "Each open side has a state of so many doubles:", call(1),
         "Set it up once:", call(2),
         "In each step, after the interior scheme and the sources, for every open side:", call(3)});
    if (routines.size() > 4) append(lines, {"and then, again for every open side:", call(4)});
    append(lines,
           {"", "  side: " + codegen::detail::about_sides(axes_of(host)),
            "  first, last: the lowest and highest indices that the interior scheme updates",
            "  courant_squared: (c dt/h)^2 at each node",
            "  frequency: the dominant frequency of the waves times dt",
            layer ? "  u_new, u_now: the field at the end of the step, and at its start"
                  : "  u_new: the field at the end of the step",
            "  layout: that of the arrays before it",
            "  state: all that a side remembers; save it with the fields to resume a run", "",
            codegen::detail::about_layouts(language, static_cast<std::size_t>(host.dimensions))});
    return lines;
  }
};

} // namespace detail::exported

} // namespace farfield::wave

FARFIELD_END_SETUP
