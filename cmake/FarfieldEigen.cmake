# Sets farfield_eigen_problem if the Eigen that was found is too old. find_package cannot be given
# the least version, since Eigen 5 declines a request for 3.4, and Eigen 3.4 one for a range.

set(farfield_eigen_problem "")
if(Eigen3_VERSION AND Eigen3_VERSION VERSION_LESS 3.4)
  set(farfield_eigen_problem "farfield needs Eigen 3.4 or later, not ${Eigen3_VERSION} in ${Eigen3_DIR}")
endif()
