#pragma once
/// Turns linear combinations into short sequences of instructions.

#include <farfield/dsl/detail/monomials.hpp>
#include <farfield/dsl/detail/program.hpp>

#include <numeric>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// number * scale * operand, where the scale is a monomial of registers with frozen values.
struct Piece {
  static constexpr int none = -1;

  Rational number;
  int scale;
  int operand;
  bool unknown; ///< also times the entry being solved for
};

/// A sum of pieces for which no instruction has been emitted yet.
using Value = Run;

/// Sums stay symbolic until they are multiplied by something that is no mere scale. Scales thus
/// cancel exactly, and terms with equal weights are added before they are multiplied.
class Emitter {
public:
  Buffer<Instruction> code;
  Name unknown_name{}; ///< for errors

  /// An instruction is never emitted twice.
  constexpr int emit(Code what, std::int64_t a, std::int64_t b, bool uniform, Op function = {}) {
    const int id = registers_(static_cast<int>(what) * 64 + static_cast<int>(function), a, b);
    if (id == code.size()) code.push({what, function, uniform, a, b});
    return id;
  }

  constexpr Value number(const Rational& value) { return single({value, 0, Piece::none, false}); }
  constexpr Value unknown() { return single({1, 0, Piece::none, true}); }
  constexpr Value scale(int id) { return single({1, scales_.single(id), Piece::none, false}); }
  constexpr Value operand(int id) {
    return code[id].uniform ? scale(id) : single({1, 0, id, false});
  }

  /// a + sign b.
  constexpr Value sum(Value a, Value b, int sign = 1) {
    if (b.count == 0) return a;
    if (a.count == 0 && sign == 1) return b;
    // The newest value can grow in place; older runs that end there keep their own count.
    const bool last = a.first + a.count == pieces_.size();
    const int first = last ? a.first : pieces_.size();
    for (int i = 0; i < a.count && !last; ++i) pieces_.push(pieces_[a.first + i]);
    for (int i = 0; i < b.count; ++i) {
      const int at = pieces_.push(pieces_[b.first + i]);
      if (sign < 0) pieces_[at].number = -pieces_[at].number;
    }
    return {first, a.count + b.count};
  }

  constexpr Value product(Value a, Value b) {
    if (a.count == 0 || b.count == 0) return {0, 0};
    if (a.count == 1 && b.count == 1) { // the commonest case, in the fewest steps
      const Piece x = pieces_[a.first];
      const Piece y = pieces_[b.first];
      if (!x.unknown && !y.unknown)
        return {pieces_.push({x.number * y.number, scales_.product(x.scale, y.scale),
                              times(x.operand, y.operand), false}),
                1};
    }
    if (is_scale(a)) return scaled(b, pieces_[a.first]);
    if (is_scale(b)) return scaled(a, pieces_[b.first]);
    if (holds_unknown(a)) std::swap(a, b);
    if (holds_unknown(b)) {
      const Value known = product(settled(a), part(b, false));
      return sum(known, scaled(product(a, part(b, true)), {1, 0, Piece::none, true}));
    }
    a = settled(a);
    return product(a, settled(b));
  }

  constexpr Value inverse(Value a) {
    a = settled(a);
    if (a.count == 0) refuse("division by an expression that is zero");
    const Piece p = pieces_[a.first];
    const int rest =
        p.operand == Piece::none ? p.operand : binary(Code::divide, constant(1), p.operand);
    return single({1 / p.number, scales_.inverse(p.scale), rest, false});
  }

  constexpr Value call(Op function, Value a, Value b) {
    const int x = materialise(a);
    const int y = function >= Op::min ? materialise(b) : x;
    return operand(emit(Code::call, x, y, code[x].uniform && code[y].uniform, function));
  }

  [[nodiscard]] constexpr bool holds_unknown(Value a) const {
    for (int i = 0; i < a.count; ++i)
      if (pieces_[a.first + i].unknown) return true;
    return false;
  }

  /// The pieces with the unknown, divided by it; or those without.
  constexpr Value part(Value a, bool unknown) {
    const int first = pieces_.size();
    for (int i = 0; i < a.count; ++i)
      if (const Piece p = pieces_[a.first + i]; p.unknown == unknown)
        pieces_.push({p.number, p.scale, p.operand, false});
    return {first, pieces_.size() - first};
  }

  /// The same value as at most one piece.
  constexpr Value settled(Value a) {
    if (a.count == 0 || (a.count == 1 && !pieces_[a.first].unknown)) return a;
    const int key = settled_keys_(a.first, a.count, 0);
    if (key == settled_.size()) settled_.push(settle(merged(a)));
    return settled_[key];
  }

  /// The register that holds the value.
  constexpr int materialise(Value a) {
    Buffer<Piece> list = merged(a);
    return list.empty() ? constant(0) : total(list);
  }

private:
  /// A register, or its negative: signs are carried along and become subtractions.
  struct Signed {
    int id;
    bool negative;
  };

  constexpr Value single(const Piece& piece) {
    return piece.number.is_zero() ? Value{0, 0} : Value{pieces_.push(piece), 1};
  }

  [[nodiscard]] constexpr bool is_scale(Value a) const {
    return a.count == 1 && pieces_[a.first].operand == Piece::none && !pieces_[a.first].unknown;
  }

  constexpr Value scaled(Value a, Piece factor) {
    if (factor.scale == 0 && !factor.unknown && factor.number == 1) return a;
    const int first = pieces_.size();
    for (int i = 0; i < a.count; ++i) {
      const Piece p = pieces_[a.first + i];
      pieces_.push({p.number * factor.number, scales_.product(p.scale, factor.scale), p.operand,
                    p.unknown || factor.unknown});
    }
    return {first, a.count};
  }

  constexpr Buffer<Piece> merged(Value a) {
    Buffer<Piece> like;
    for (int i = 0; i < a.count; ++i) {
      const Piece p = pieces_[a.first + i];
      if (p.unknown) refuse("the equation is not linear in the unknown ", unknown_name);
      Piece* twin = like.begin();
      for (const Piece* end = like.end(); twin != end; ++twin)
        if (twin->operand == p.operand && twin->scale == p.scale) break;
      if (twin == like.end())
        like.push(p);
      else
        twin->number += p.number;
    }
    Buffer<Piece> list;
    for (const Piece& p : like)
      if (!p.number.is_zero()) list.push(p);
    return list;
  }

  /// Keeps a scale and a number that all pieces share outside, where they may yet cancel.
  constexpr Value settle(Buffer<Piece> list) {
    if (list.size() <= 1) return list.empty() ? Value{0, 0} : single(list[0]);
    Piece shared{list[0].number, list[0].scale, Piece::none, false};
    for (const Piece& p : list) {
      if (p.scale != list[0].scale) shared.scale = 0;
      if (abs(p.number) != abs(list[0].number)) shared.number = 1;
    }
    for (Piece& p : list)
      p = {p.number / shared.number, shared.scale == 0 ? p.scale : 0, p.operand, false};
    return scaled(operand(total(list)), shared);
  }

  constexpr int constant(const Rational& value) {
    return emit(Code::constant, value.numerator(), value.denominator(), true);
  }

  constexpr int binary(Code what, int a, int b) {
    if ((what == Code::add || what == Code::multiply) && a > b) std::swap(a, b);
    return emit(what, a, b, code[a].uniform && code[b].uniform);
  }

  constexpr int times(int a, int b) {
    return a == Piece::none ? b : b == Piece::none ? a : binary(Code::multiply, a, b);
  }

  constexpr int or_one(int id) { return id == Piece::none ? constant(1) : id; }

  constexpr Signed plus(Signed a, Signed b) {
    if (a.id == Piece::none) return b;
    if (a.negative == b.negative) return {binary(Code::add, a.id, b.id), a.negative};
    return {a.negative ? binary(Code::subtract, b.id, a.id) : binary(Code::subtract, a.id, b.id),
            false};
  }

  /// Moves the pieces that are `alike` to the first one to the front, in order; returns their end.
  template <class Alike>
  static constexpr Piece* group(Piece* first, Piece* end, Alike alike) {
    Piece* stop = first + 1;
    for (Piece* p = stop; p != end; ++p)
      if (alike(*first, *p)) {
        const Piece found = *p;
        for (Piece* q = p; q != stop; --q) *q = q[-1];
        *stop++ = found;
      }
    return stop;
  }

  constexpr int total(Buffer<Piece>& list) {
    Signed result{Piece::none, false};
    for (Piece* first = list.begin(); first != list.end();) {
      Piece* end = group(first, list.end(),
                         [](const Piece& a, const Piece& b) { return a.scale == b.scale; });
      result = plus(result, with_one_scale(first, end));
      first = end;
    }
    return result.negative ? emit(Code::negate, result.id, result.id, code[result.id].uniform)
                           : result.id;
  }

  constexpr Signed with_one_scale(Piece* first, Piece* end) {
    const Rational unit = common_unit(first, end);
    const int factor = scale_register(unit, first->scale);
    if (end - first == 1)
      return {or_one(times(factor, first->operand)), first->number.is_negative()};
    Signed inner{Piece::none, false};
    while (first != end) {
      Piece* stop = group(first, end, [](const Piece& a, const Piece& b) {
        return abs(a.number) == abs(b.number);
      });
      Signed equal = pairwise(first, stop);
      if (const Rational weight = abs(first->number) / unit; weight != 1)
        equal.id = stop - first == 1 && first->operand == Piece::none
                       ? constant(weight)
                       : times(constant(weight), equal.id);
      inner = plus(inner, equal);
      first = stop;
    }
    return {times(factor, inner.id), inner.negative};
  }

  /// In pairs, so that a symmetric stencil gives mirrored points the same rounding.
  constexpr Signed pairwise(const Piece* first, const Piece* end) {
    if (end - first == 1) return {or_one(first->operand), first->number.is_negative()};
    std::ptrdiff_t half = 1;
    while (2 * half < end - first) half *= 2;
    const Signed left = pairwise(first, first + half);
    return plus(left, pairwise(first + half, end));
  }

  /// The number taken out of a group. Where it can, it leaves weights that are exact even in
  /// float, so that those of a difference sum to zero and a constant field does not drift.
  static constexpr Rational common_unit(const Piece* first, const Piece* end) {
    constexpr std::int64_t exact_in_float = 1 << 24;
    bool equal = true;
    for (const Piece* p = first + 1; p != end; ++p)
      equal = equal && abs(p->number) == abs(first->number);
    if (equal) return abs(first->number);
    std::int64_t multiple = 1;
    for (const Piece* p = first; p != end; ++p) {
      if (p->number.denominator() > exact_in_float || multiple > exact_in_float) return 1;
      multiple = std::lcm(multiple, p->number.denominator());
    }
    return (multiple & (multiple - 1)) == 0 || multiple > exact_in_float ? 1
                                                                         : Rational(1, multiple);
  }

  /// unit * scale, with the uniform part multiplied first; `none` if that is one.
  constexpr int scale_register(const Rational& unit, int scale) {
    int above[2] = {Piece::none, unit == 1 ? Piece::none : constant(unit)}; // varying, uniform
    int below[2] = {Piece::none, Piece::none};
    for (; scale != 0; scale = scales_[scale].rest) {
      const auto [rest, id, exponent] = scales_[scale];
      int& target = (exponent > 0 ? above : below)[code[id].uniform ? 1 : 0];
      int power = id;
      for (int k = 1; k < exponent || k < -exponent; ++k) power = times(power, id);
      target = times(target, power);
    }
    if (below[1] != Piece::none) above[1] = binary(Code::divide, or_one(above[1]), below[1]);
    if (below[0] != Piece::none)
      above[0] = times(above[0], binary(Code::divide, constant(1), below[0]));
    return times(above[1], above[0]);
  }

  Interner registers_;
  Monomials scales_;
  Buffer<Piece> pieces_;
  Interner settled_keys_;
  Buffer<Value> settled_;
};

} // namespace farfield::detail

FARFIELD_END_SETUP
