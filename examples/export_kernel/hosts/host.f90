! A wave solver in Fortran that borrows only its boundary: case B of the scoreboard, a Ricker
! source near the top of the unit square. It writes the field after every 100 steps to
! snapshots.bin.
!
!   export_kernel --condition adaptive2 --language fortran > adaptive2.f90
!   gfortran -std=f2008 -O3 -fopenmp-simd adaptive2.f90 host.f90
program host
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use adaptive2_module
  implicit none

  integer, parameter :: nodes = 201, steps = 800, source_x = 101, source_z = 21
  ! c = 1, h = 0.005, dt = 0.0025
  real(dp), parameter :: courant_squared = 0.25_dp, frequency = 10*0.0025_dp
  real(dp), allocatable :: u(:, :, :), state(:, :)
  real(dp) :: a
  integer :: lo, hi, n, layout(3), side, step, now, next, unit

  ! The model's nodes keep the indices 1 to 201, and the interior scheme updates lo to hi.
  lo = 1 - int(adaptive2_cells())
  hi = nodes + 1 - lo
  n = hi - lo + 3
  layout = [-(lo - 1)*(1 + n), 1, n]
  allocate (u(lo - 1:hi + 1, lo - 1:hi + 1, 0:1), source=0.0_dp)
  allocate (state(adaptive2_size(0, [lo, lo], [hi, hi]), 0:3))
  do side = 0, 3
    call adaptive2_start(side, [lo, lo], [hi, hi], [courant_squared], [0, 0, 0], frequency, &
                         state(:, side))
  end do

  open (newunit=unit, file='snapshots.bin', access='stream', status='replace')
  do step = 0, steps - 1
    now = mod(step, 2)
    next = 1 - now
    u(lo:hi, lo:hi, next) = 2*u(lo:hi, lo:hi, now) - u(lo:hi, lo:hi, next) + courant_squared*( &
                            u(lo - 1:hi - 1, lo:hi, now) + u(lo + 1:hi + 1, lo:hi, now) + &
                            u(lo:hi, lo - 1:hi - 1, now) + u(lo:hi, lo + 1:hi + 1, now) - &
                            4*u(lo:hi, lo:hi, now))
    a = (acos(-1.0_dp)*(frequency*step - 1.5_dp))**2
    if (a < 700) u(source_x, source_z, next) = u(source_x, source_z, next) + &
                                               courant_squared*(1 - 2*a)*exp(-a)

    do side = 0, 3
      call adaptive2_impose(side, [lo, lo], [hi, hi], u(:, :, next), layout, state(:, side))
    end do

    if (mod(step, 100) == 99) write (unit) transpose(u(1:nodes, 1:nodes, next))
  end do
  close (unit)
end program host
