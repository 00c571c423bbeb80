"""When a claim agrees, and where its ghost is drawn."""

import tomllib

import pytest
from typed_cases import BLOCK, write

import graphostatics as gs
from graphostatics.drafting import Role

# Without its surcharge the block has its centre at 5/6 m, a factor of 3, and 300 kN/m on its base.
CASE = gs.vary(gs.build(tomllib.loads(BLOCK)), {"backfill.surcharge": None})


def agrees(path, claim, **more):
    checks = gs.solve(gs.vary(CASE, {"claimed": {path: claim}, **more})).checks
    (check,) = (check for check in checks if check.claimed is not None)
    return check.agrees


@pytest.mark.parametrize(
    ("path", "claim", "holds"),
    [
        ("base.normal", "303.0", True),
        ("base.normal", "303.1", False),
        ("base.centre", "0.8", True),
        ("base.centre", "0.80", False),
        ("base.centre", "0.7", False),
        ("base.overturning", "4", False),
        ("BASE.Center", "83,3 cm", True),
        ("joints[0].normal", "30,6 t", True),
        ("base.in middle third", "sí", True),
        ("base.in_middle_third", False, False),
        ("base.sliding", "none", True),
        ("base.sliding", 1.5, False),
        ("base.centre", "none", False),
    ],
)
def test_one_per_cent_or_the_last_digit(path, claim, holds):
    assert agrees(path, claim) is holds


def test_a_tolerance_replaces_both():
    assert agrees("base.normal", 314, tolerance="5%")
    assert not agrees("base.centre", 0.8, tolerance=0.001)


def test_a_file_keeps_the_zeros_of_its_claims(tmp_path):
    case = gs.load(write(tmp_path, "a.toml", BLOCK + "[claimed]\nbase.centre = 0.80"))
    assert case.claimed == {"base.centre": "0.80"}


@pytest.mark.parametrize(
    ("path", "claim", "words"),
    [
        ("centre", 1, "Write base.centre"),
        ("base.overturnin", 1, "Write base.overturning"),
        ("base.centre", "3 kN", "a length belongs"),
        ("base.normal", "1,600", "ambiguous"),
    ],
)
def test_a_claim_that_cannot_be_judged_is_refused(path, claim, words):
    with pytest.raises(gs.CaseError, match=f"claimed.{path}.*{words}"):
        agrees(path, claim)


def test_a_bar_may_be_named_from_either_end_in_any_case():
    case = gs.build(
        kind="truss",
        nodes={"A": [0, 0], "B": [8, 0], "Top": [4, 3]},
        members=["A-B", "A-Top", "B-Top"],
        supports={"A": "pin", "B": "roller"},
        loads=[{"at": "Top", "force": [0, -6]}],
        claimed={"Members.top-a": -5},
    )
    assert [(c.name, c.agrees) for c in gs.solve(case).checks if c.claimed] == [("members.A-Top", True)]


THRUST = gs.build(kind="thrust", face=[[0, 0], [0, 5]], backfill={"unit_weight": 18, "friction_angle": 30})


@pytest.mark.parametrize(
    ("case", "path", "claims"),
    [
        (CASE, "base.centre", (1.2, 1.5)),
        (CASE, "base.max_pressure", (150, 200)),
        (CASE, "thrusts.0.force", (50, 90)),
        (THRUST, "thrust", (50, 90)),
        (THRUST, "height", (2, 2.5)),
        (THRUST, "rupture_angle", (52, 66)),
    ],
)
def test_a_ghost_is_drawn_and_moves_with_its_claim(case, path, claims):
    def ghost(claim):
        sheet = gs.draw(gs.solve(gs.vary(case, {"claimed": {path: claim}})))
        items = [item for page in sheet.pages for item in page.items]
        return [repr(item) for item in items if item.source.role is Role.CLAIM]

    first, second = map(ghost, claims)
    assert first
    assert first != second
