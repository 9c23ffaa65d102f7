"""The simulator of heat-sink.yaml: one JSON object in, one JSON object out, line after line.

Try it alone:  echo '{"fins": 12, "thickness": 2, "height": 60}' | python3 heat_sink.py
"""

import json
import sys

SIDE = 0.1  # of the square base, in m
POWER = 80  # W
AIR = 25  # degrees Celsius
CONDUCTIVITY = 200  # of aluminium, in W/(m K)
DENSITY = 2700  # kg/m^3
CELLS = 30


def fin_conductance(thickness, height, film):
    """The watts that one fin sheds for each kelvin at its root, by finite volumes from the tip."""
    cell = height / CELLS
    half_cell = cell / 2 / (CONDUCTIVITY * thickness * SIDE)
    to_air = film * 2 * SIDE * cell
    conductance = 0
    for _ in range(CELLS):
        centre = conductance / (1 + conductance * half_cell) + to_air
        conductance = centre / (1 + centre * half_cell)
    return conductance


def simulate(design):
    fins = design["fins"]
    thickness = design["thickness"] / 1000
    height = design["height"] / 1000
    gap = (SIDE - fins * thickness) / (fins - 1)
    if gap <= 0:
        # The fins do not fit on the base. A null marks the design as invalid.
        return {"mass": None, "temperature": None}
    film = 30 * gap**2 / (gap**2 + 0.004**2)  # W/(m^2 K); narrow gaps choke the flow
    conductance = fins * fin_conductance(thickness, height, film) + film * (fins - 1) * gap * SIDE
    return {
        "mass": 1000 * DENSITY * fins * thickness * height * SIDE,
        "temperature": AIR + POWER / conductance,
    }


if __name__ == "__main__":
    for line in sys.stdin:
        # stdout carries the answers and nothing else. Print any notes to stderr.
        print(json.dumps(simulate(json.loads(line))), flush=True)
