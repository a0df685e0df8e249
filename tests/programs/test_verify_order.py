import json
from decimal import Decimal, getcontext

import pytest


def test_every_listed_order_is_observed(run):
    rows = json.loads(run("verify_order", "--json").stdout)["rows"]
    assert len({row["family"] for row in rows}) >= 3
    for row in rows:
        assert row["observed_order"] == pytest.approx(row["expected_order"], abs=0.5), row["name"]


@pytest.mark.parametrize("factors", [1, 3, 6])
def test_residuals_match_the_closed_form_in_all_digits(run, factors):
    words = f"--condition adaptive{factors} --angle 30 --digits 100 --json"
    study = json.loads(run("verify_order", *words.split()).stdout)
    assert study["observed_order"] == pytest.approx(2 * factors, abs=0.01)
    getcontext().prec = 150
    for step, residual in zip(study["steps"], study["residuals"], strict=True):
        s = Decimal("0.5") + Decimal(step)
        exact = (1 - Decimal("0.75").sqrt() * (1 - s * s).sqrt() - s / 2) ** factors
        assert abs(Decimal(residual) - exact) < Decimal("1e-96")


@pytest.mark.parametrize(("angle", "order"), [(0, 4), (-45, 2), (88, 2)])
def test_higdon_loses_half_its_order_off_the_normal(run, angle, order):
    result = run("verify_order", "--condition", "higdon2", "--angle", angle, "--out", "study")
    assert result.report["observed_order"] == pytest.approx(order, abs=0.01)
    assert len(result.load("residuals.npy")) == len(result.report["steps"])
    assert (result.out / "residuals.png").stat().st_size > 0


def test_too_few_digits_are_reported(run):
    result = run("verify_order", "--condition", "adaptive6", "--digits", 16, "--json")
    assert json.loads(result.stdout)["spoiled_by_rounding"]
    assert "rounding" in result.stderr


def test_bad_input(refused):
    refused("verify_order", "--condition", "nonsense", saying="nonsense")
    refused("verify_order", "--condition", "adaptive1", "--angle", 90, saying="90")
    refused("verify_order", "--condition", "adaptive1", "--digits", 0, saying="--digits")
    refused("verify_order", "--angle", 10, saying="--condition")
