#pragma once
/// Laplace and Helmholtz problems outside a body, on a small ring with a far-field condition.

#include <farfield/exterior/conditions.hpp>
#include <farfield/exterior/flow.hpp>
#include <farfield/exterior/helmholtz.hpp>
#include <farfield/exterior/laplace.hpp>
#include <farfield/exterior/lednicer.hpp>
#include <farfield/exterior/mesh_ring.hpp>
#include <farfield/exterior/outline.hpp>
