#include <farfield/exterior/cholesky/multifrontal.hpp>

#include <doctest/doctest.h>

#include <random>

TEST_CASE("the multifrontal factors solve random definite systems, forests and dense ones too") {
  std::mt19937 random(1);
  farfield::exterior::detail::MultifrontalCholesky<double> factors;
  for (const int size : {1, 2, 7, 60, 500})
    for (const int links_per_column : {0, 1, 3, 40}) {
      std::vector<Eigen::Triplet<double>> entries;
      for (int j = 0; j < size; ++j) {
        entries.emplace_back(j, j, 1);
        for (int link = 0; link < links_per_column; ++link)
          if (const auto i = static_cast<int>(random() % size); i > j)
            entries.insert(entries.end(), {{i, i, 1}, {j, j, 1}, {i, j, -1}});
      }
      Eigen::SparseMatrix<double> lower(size, size);
      lower.setFromTriplets(entries.begin(), entries.end());
      const Eigen::VectorXd exact = Eigen::VectorXd::LinSpaced(size, 1, 2);
      factors.compute(lower);
      REQUIRE(factors.info() == Eigen::Success);
      CHECK((factors.solve(lower.selfadjointView<Eigen::Lower>() * exact) - exact).norm() < 1e-12);

      lower.coeffRef(size / 2, size / 2) = -1;
      factors.compute(lower);
      CHECK(factors.info() == Eigen::NumericalIssue);
    }
}
