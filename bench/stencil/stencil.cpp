// The variable-speed wave update, three ways. Driven by run.py:
//
//     bench_stencil RANK SIZE ORDER float|double DIRECTORY
//
// reads start.npy and speed.npy (the squared Courant numbers), then obeys lines on standard input:
// "WAY STEPS" restarts, runs and prints the seconds; "save" writes the newest level to field.npy;
// "bandwidth" prints the bytes per second of a streaming update like the stencil's.

#include <common/timing.hpp>
#include <farfield/io.hpp>
#include <farfield/kernel.hpp>

#include <iostream>

namespace {
using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dy = derivative<"y">, Dz = derivative<"z">;
constexpr auto h = parameter<"h">, dt = parameter<"dt">;

template <std::size_t Rank, int Order>
constexpr auto laplacian =
    discretise(Dx * Dx + (Rank == 3 ? Dy * Dy : 0) + Dz * Dz, central(Dx, h, Order),
               central(Dy, h, Order), central(Dz, h, Order));

template <std::size_t Rank, int Order>
constexpr auto step =
    advance(substitute(discretise(T * T, central(T, dt)) - parameter<"k"> * laplacian<Rank, Order>,
                       h, 1, dt, 1),
            field<"u">);

template <class Real, int Order>
constexpr auto weights = [] {
  std::array<Real, Order / 2 + 1> list{};
  for (int m = 0; m <= Order / 2; ++m)
    list[m] =
        difference_weight(central(Dx, h, Order).nodes(2), Order / 2 + m, 2).template as<Real>();
  return list;
}();

/// The loop that an expert would type: in place, on the same padded arrays, with `omp simd`.
template <int Order, class Real, std::size_t Rank>
void hand_loop(const Box<Rank>& box, View<Real, Rank> old, View<Real, Rank> now,
               View<Real, Rank> k) {
  constexpr auto w = weights<Real, Order>;
  const Index n = box.extent(0), sx = now.strides()[0], sy = Rank == 3 ? now.strides()[1] : 0;
#pragma omp parallel for schedule(static)
  for (Index x = 0; x < n; ++x)
    for (Index y = 0; y < (Rank == 3 ? n : 1); ++y) {
      const Real* __restrict u = &now[{}] + x * sx + y * sy;
      const Real* __restrict speed = &k[{}] + x * sx + y * sy;
      Real* __restrict out = &old[{}] + x * sx + y * sy;
#pragma omp simd
      for (Index z = 0; z < n; ++z) {
        Real sum = Rank * w[0] * u[z];
#pragma GCC unroll 4
        for (int m = 1; m <= Order / 2; ++m) {
          Real ring = (u[z - m] + u[z + m]) + (u[z - m * sx] + u[z + m * sx]);
          if constexpr (Rank == 3) ring += u[z - m * sy] + u[z + m * sy];
          sum += w[m] * ring;
        }
        out[z] = 2 * u[z] - out[z] + speed[z] * sum;
      }
    }
}

/// Three arrays read and one of them written, as in the stencil, far beyond any cache.
double bandwidth() {
  constexpr Index size = 1 << 24;
  Field<double, 1> a(size), b(size), c(size);
  double* const x = &a(0);
  const double *y = &b(0), *z = &c(0);
  return 4 * sizeof(double) * size / bench::best_seconds(5, [&] {
#pragma omp parallel for simd schedule(static)
           for (Index i = 0; i < size; ++i) x[i] += y[i] * z[i];
         });
}

template <class Real, int Order, Name... axes>
void serve(Index size, const std::filesystem::path& folder) {
  constexpr std::size_t rank = sizeof...(axes);
  Indices<rank> shape{};
  shape.fill(size);
  const auto box = Box<rank>::of_shape(shape);
  Field<Real, rank> start(box, Order / 2), a(box, Order / 2), b(box, Order / 2), k(box, Order / 2);
  io::open_npy(folder / "start.npy").read_into(start.view().within(box));
  io::open_npy(folder / "speed.npy").read_into(k.view().within(box));
  const std::array<View<Real, rank>, 2> u{a, b};
  const FlushSubnormals flush;

  Index steps = 0;
  for (std::string way; std::cin >> way; std::cout << std::endl) { // NOLINT(performance-avoid-endl)
    if (way == "save") {
      io::write_npy(folder / "field.npy", u[(steps + 1) % 2].within(box));
    } else if (way == "bandwidth") {
      std::cout << bandwidth();
    } else {
      std::cin >> steps;
      for (const auto& level : u)
        std::copy(&start[start.box().lower], &start[box.grown(-1).upper] + 1, level.data());
      std::cout << bench::seconds([&] {
        if (way == "march")
          return march<step<rank, Order>, axes...>(box, steps, let<"u"> = levels(a, b, a),
                                                   let<"k"> = k);
        for (Index n = 0; n < steps; ++n) {
          const auto &old = u[n % 2], &now = u[(n + 1) % 2];
          if (way == "hand")
            hand_loop<Order>(box, old, now, k.view());
          else
            sweep<step<rank, Order>, axes...>(box, let<"u"> = levels(old, now, old), let<"k"> = k);
        }
      });
    }
  }
}

template <class Real>
void serve_case(int rank, Index size, int order, const std::filesystem::path& folder) {
  if (rank == 2 && order == 2) return serve<Real, 2, "x", "z">(size, folder);
  if (rank == 2 && order == 8) return serve<Real, 8, "x", "z">(size, folder);
  if (rank == 3 && order == 4) return serve<Real, 4, "x", "y", "z">(size, folder);
  if (rank == 3 && order == 8) return serve<Real, 8, "x", "y", "z">(size, folder);
  throw InputError("order ", order, " in ", rank, " dimensions is not compiled in");
}

} // namespace

int main(int argc, char** argv) {
  if (argc != 6) throw InputError("usage: bench_stencil RANK SIZE ORDER float|double DIRECTORY");
  const auto chosen = std::string_view(argv[4]) == "float" ? serve_case<float> : serve_case<double>;
  chosen(std::stoi(argv[1]), std::stol(argv[2]), std::stoi(argv[3]), argv[5]);
}
