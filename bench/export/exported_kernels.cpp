// Times exported leapfrog steps against the C++ kernels of the same updates, on the same arrays.
//
//   bench_exported_kernels write DIRECTORY    exports them
//   bench_exported_kernels time LIBRARY       races them, compiled into one shared library

#include <common/json.hpp>
#include <common/timing.hpp>
#include <farfield/dsl/export.hpp>
#include <farfield/kernel.hpp>

#include <dlfcn.h>
#include <fstream>
#include <iostream>

namespace {
using namespace farfield;

template <std::size_t Rank, int Order>
constexpr Update leapfrog = [] {
  const Expression &T = symbols::T, &h = parameter<"h">;
  Expression laplacian = 0;
  for (const Name axis : {"x", "y", "z"})
    if (const Expression D = make_derivative(axis); Rank == 3 || axis != "y")
      laplacian += discretise(D * D, central(D, h, Order));
  return advance(discretise(T * T, central(T, parameter<"dt">)) - parameter<"c2"> * laplacian,
                 field<"u">);
}();

template <class Real, std::size_t Rank, int Order>
struct Case {
  std::string name = detail::concatenate("step", Rank, "d_", Order, "_", 8 * sizeof(Real));

  void write(const std::string& folder) const {
    ExportOptions options{.name = name,
                          .axes = {"x", "y", "z"},
                          .precision = sizeof(Real) == 4 ? Precision::float32 : Precision::float64,
                          .arrays = {"c2"},
                          .in_place = {"u"}};
    if (Rank == 2) options.axes = {"x", "z"};
    std::ofstream(folder + "/" + name + ".c") << to_c(leapfrog<Rank, Order>, options);
    std::ranges::reverse(options.axes); // the same arrays, as Fortran indexes them
    std::ofstream(folder + "/" + name + ".f90") << to_fortran(leapfrog<Rank, Order>, options);
  }

  cli::Json time(void* library, Index n) const {
    Indices<Rank> shape{};
    shape.fill(n);
    const auto box = Box<Rank>::of_shape(shape);
    Field<Real, Rank> before(box, Order / 2), now(box, Order / 2), c2(box, Order / 2);
    before.fill(1);
    now.fill(1);
    c2.fill(1);
    const Real dt = Real(0.03), h = Real(0.1);

    std::vector<Index> first(Rank, Order / 2), last(Rank, n - 1 + Order / 2), layout{0};
    std::ranges::copy(now.view().strides(), std::back_inserter(layout));
    std::vector<int> first4(first.begin(), first.end()), last4(last.begin(), last.end()),
        layout4(layout.begin(), layout.end());
    std::reverse(layout4.begin() + 1, layout4.end());

    const Index repeats = std::max<Index>(1, 10'000'000 / box.size());
    const auto repeated = [&](auto step) {
      return [&, step] {
        for (Index r = 0; r < repeats; ++r) step();
      };
    };
    const auto call = [&]<class... Arguments>(const std::string& symbol, Arguments... arguments) {
      const auto routine = reinterpret_cast<void (*)(Arguments...)>(dlsym(library, symbol.c_str()));
      if (routine == nullptr) throw InputError("the library lacks ", symbol);
      return repeated([=] { routine(arguments...); });
    };
    Real *const a = c2.view().data(), *const b = now.view().data(), *const u = before.view().data();
    const auto seconds = bench::race(
        15, repeated([&] {
          const auto run = [&](const auto&... bindings) {
            if constexpr (Rank == 2)
              sweep<leapfrog<Rank, Order>, "x", "z">(box, bindings...);
            else
              sweep<leapfrog<Rank, Order>, "x", "y", "z">(box, bindings...);
          };
          run(let<"u"> = levels(before, now, before), let<"c2"> = c2, let<"dt"> = dt, let<"h"> = h);
        }),
        call(name, first.data(), last.data(), a, layout.data(), b, u, layout.data(), dt, h),
        call("__" + name + "_module_MOD_" + name, first4.data(), last4.data(), a, layout4.data(), b,
             u, layout4.data(), &dt, &h));

    cli::Json row;
    row["case"] = detail::concatenate(n, "^", Rank, ", order ", Order,
                                      sizeof(Real) == 4 ? ", float" : ", double");
    row["points"] = static_cast<double>(repeats * box.size());
    row["seconds"] = std::vector(seconds.begin(), seconds.end());
    return row;
  }
};

} // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const bool writes = std::string_view(argv[1]) == "write";
  void* const library = writes ? nullptr : dlopen(argv[2], RTLD_NOW);
  cli::Json report;
  const auto handle = [&](const auto& kernel, std::initializer_list<Index> sizes) {
    if (writes) return kernel.write(argv[2]);
    for (const Index n : sizes) report["rows"].push_back(kernel.time(library, n));
  };
  handle(Case<double, 2, 2>{}, {201, 2048});
  handle(Case<float, 2, 8>{}, {256, 2048});
  handle(Case<double, 3, 4>{}, {48, 192});
  handle(Case<float, 3, 8>{}, {64, 256});
  if (!writes) std::cout << report.dump() << '\n';
}
