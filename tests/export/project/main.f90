program main
  use diffuse_module
  implicit none
  double precision :: now(5) = [0, 0, 4, 0, 0], next(5) = 0
  call diffuse([2], [4], now, next, [-1, 1], 1d0, 2d0)
  print *, next(2:4)
end program main
