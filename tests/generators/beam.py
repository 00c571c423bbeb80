"""Random beams."""

import random


def random_case(rng: random.Random) -> dict:
    length = rng.choice([4, 6, 7.5, 8, 10, 12, 20])

    def place(low=0, high=20):
        return length * rng.randint(low, high) / 20

    def downward():
        return -1 if rng.random() < 0.12 else 1

    case = {"kind": "beam", "length": length}
    if rng.random() < 0.2:
        case["fixed"] = rng.choice([0, length])
    else:
        case["supports"] = [rng.choice([0, place(1, 5)]), rng.choice([length, place(14, 19)])]
    strips = [sorted(rng.sample(range(21), 2)) for _ in range(rng.randint(0, 2))]
    case["strip_loads"] = [
        {"from": length * a / 20, "to": length * b / 20, "pressure": downward() * rng.randint(2, 20)}
        for a, b in strips
    ]
    case["line_loads"] = [
        {"x": place(), "force": downward() * rng.randint(5, 60)} for _ in range(rng.randint(not strips, 4))
    ]
    if rng.random() < 0.3:
        case["sagging"] = "above"
    return case
