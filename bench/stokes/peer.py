"""Wannier's bearing by Kress's rule in NumPy and SciPy: peer.py NODES prints its time as JSON."""

import json
import resource
import sys

import numpy as np
from scipy import linalg

from common import best_seconds


def solve(m: int) -> tuple[float, float]:
    """The torque on the inner cylinder, and u at (0, 1/2)."""
    n = 2 * m
    s = 2 * np.pi * np.arange(m) / m
    turn = np.exp(1j * s)
    z = np.concatenate([turn, 0.5 * turn - 0.25j])
    slope = np.concatenate([1j * turn, 0.5j * turn])
    tangent = slope / abs(slope)

    x, y = z.real[:, None] - z.real, z.imag[:, None] - z.imag
    squared = x * x + y * y
    np.fill_diagonal(squared, abs(slope) ** 2)
    np.fill_diagonal(x, slope.real)
    np.fill_diagonal(y, slope.imag)
    logarithm = -0.5 * np.log(squared)
    correction = np.fft.irfft(np.concatenate([[0], m / (2 * np.arange(1, m // 2 + 1))]), m)
    correction[1:] += np.log(2 * np.sin(s[1:] / 2))
    circulant = linalg.circulant(correction)

    a = np.zeros((2 * n + 4, 2 * n + 4))
    for k, own in enumerate([slice(0, m), slice(m, n)]):
        logarithm[own, own] += circulant
        a[2 * n + k, k * n : (k + 1) * n] = 1
        a[2 * n + 2 + k, :n][own] = tangent[own].imag
        a[2 * n + 2 + k, n : 2 * n][own] = -tangent[own].real
    a[:, 2 * n :] = a[2 * n :].T
    xx = x * x / squared
    a[:n, :n] = logarithm + xx
    a[n : 2 * n, n : 2 * n] = logarithm + (1 - xx)
    a[:n, n : 2 * n] = a[n : 2 * n, :n] = x * y / squared

    b = np.zeros(2 * n + 4)
    b[m:n], b[n + m : 2 * n] = slope[m:].real, slope[m:].imag
    # The matrix is symmetric, and its transpose has the layout that LAPACK needs.
    answer = linalg.lu_solve(linalg.lu_factor(a.T, overwrite_a=True, check_finite=False), b)
    psi = answer[:n] + 1j * answer[n : 2 * n]
    torque = -4 * np.pi * np.sum((0.5 * turn.conj() * psi[m:]).imag)
    r = 0.5j - z
    u = np.sum(-np.log(abs(r)) * psi + r * (r.conj() * psi).real / abs(r) ** 2)
    return float(torque), float(u.real + answer[2 * n])


def main() -> None:
    nodes = int(sys.argv[1])
    result: dict[str, float] = {}

    def work() -> None:
        result["torque"], result["u"] = solve(nodes)

    result["seconds"] = best_seconds(1 if nodes > 1000 else 15, work)
    result["megabytes"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    print(json.dumps(result))


if __name__ == "__main__":
    main()
