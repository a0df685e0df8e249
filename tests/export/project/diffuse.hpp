#pragma once

#include <farfield/dsl.hpp>
#include <farfield/dsl/export.hpp>

inline constexpr farfield::Update diffuse = [] {
  using namespace farfield;
  const Expression T = symbols::T, D = derivative<"x">;
  return advance(discretise(T - D * D, forward(T, parameter<"dt">), central(D, parameter<"h">)),
                 field<"u">);
}();

inline const farfield::ExportOptions options{.name = "diffuse", .axes = {"x"}};
