"""The same problem in scikit-fem: 8-node elements, 3 x 3 Gauss points, the order-2 condition."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementQuadS2, FacetBasis, LinearForm, MeshQuad2
from skfem.models.poisson import laplace

RADIUS = 1.5


def curved_mesh(nodes: NDArray[np.float64], elements: NDArray[np.int64]) -> Any:
    """Its curved quadrilaterals have a ninth node, which goes where the 8-node map puts it."""
    centres = nodes[elements[:, 4:]].sum(axis=1) / 2 - nodes[elements[:, :4]].sum(axis=1) / 4
    cells = np.column_stack([elements, len(nodes) + np.arange(len(elements))])
    return MeshQuad2(np.vstack([nodes, centres]).T.copy(), cells.T.copy())


def outer_condition(u: Any, v: Any, w: Any) -> Any:
    def along(f: Any) -> Any:
        return w.n[0] * f.grad[1] - w.n[1] * f.grad[0]

    return 2 / (3 * RADIUS) * u * v + RADIUS / 3 * along(u) * along(v)


def assemble(mesh: Any) -> tuple[Any, NDArray[np.float64]]:
    element = ElementQuadS2()
    boundary = mesh.boundary_facets()
    is_outer = np.hypot(*mesh.p[:, mesh.facets[0, boundary]]) > 0.99 * RADIUS
    ring = Basis(mesh, element, intorder=5)
    outer = FacetBasis(mesh, element, facets=boundary[is_outer], intorder=7)
    body = FacetBasis(mesh, element, facets=boundary[~is_outer], intorder=7)
    matrix = laplace.assemble(ring) + BilinearForm(outer_condition).assemble(outer)
    return matrix.tocsc(), LinearForm(lambda v, w: -w.n[0] * v).assemble(body)


def nose_potential(mesh: Any, matrix: Any, load: NDArray[np.float64]) -> float:
    """Uses SuperLU's settings for a definite matrix, which beat scikit-fem's default solve."""
    factors = splu(
        matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )
    nose = np.argmin(np.hypot(mesh.p[0] - 1, mesh.p[1]))
    return float(1 + factors.solve(load)[nose])
