"""Random systems of forces."""

import random


def random_case(rng: random.Random) -> dict:
    count, use = rng.randint(2, 6), rng.choice(["plain", "parallel", "couple", "two", "three", "cable"])
    sway = 0 if use == "parallel" or rng.random() < 0.2 else 4 if use == "cable" else 20
    loads = [
        {
            "at": [2 * n + rng.uniform(1, 2.4), rng.uniform(0, 1 if use == "cable" else 4)],
            "force": [rng.randint(-sway, sway), -rng.randint(10, 40)],
        }
        for n in range(count)
    ]
    case, span = {"kind": "forces", "loads": loads}, 2 * count + 2
    if use == "plain" and rng.random() < 0.5:
        case["couples"] = [rng.choice([-60, -25, 40, 90])]
    elif use == "couple":
        loads[-1]["force"] = [-sum(load["force"][axis] for load in loads[:-1]) for axis in (0, 1)]
    elif use == "two":
        case["resolve"] = [{"angle": rng.randint(-160, -120)}, {"angle": rng.randint(-60, -20)}]
    elif use == "three":
        case["resolve"] = [
            {"at": [1, -2], "angle": rng.randint(-75, -45)},
            {"at": [span - 1, -2], "angle": rng.randint(-135, -105)},
            {"at": [span / 2, -1], "toward": [span, rng.uniform(-1, 0)]},
        ]
    elif use == "cable":
        ends, side = ([0, 0], [span, rng.uniform(-1, 1)]), rng.choice([-1, 1])
        middle = [2 * rng.randint(1, count - 1) + 0.7, side * span * rng.uniform(0.2, 0.3)]
        case["funicular"] = rng.choice(
            [{"through": [ends[0], middle, ends[1]]}, {"through": list(ends), "pull": side * 20 * count}]
        )
    return case
