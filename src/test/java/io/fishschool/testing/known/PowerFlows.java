package io.fishschool.testing.known;

import io.fishschool.problem.Problem;
import java.util.List;

/**
 * The cheapest dispatch of an AC network: a ring of buses with chords, a generator at every fifth,
 * and a balance of real and of reactive power at each. Its data are plain formulas of a number, so
 * that another solver can be given the same network.
 */
public final class PowerFlows {
  private final int buses;
  private final int network;

  private PowerFlows(int buses, int network) {
    this.buses = buses;
    this.network = network;
  }

  /** Three networks of 60 buses and one of 150, with the optima that SciPy's SLSQP finds. */
  public static List<KnownProblem> all() {
    return List.of(
        of(60, 1, 720.8310697),
        of(60, 2, 719.7289052),
        of(60, 3, 587.8359384),
        of(150, 4, 1605.4360406));
  }

  private static KnownProblem of(int buses, int network, double cost) {
    Problem.Builder grid = Problem.builder("power flow of " + buses + " buses #" + network);
    for (int i = 0; i < buses; i++) {
      grid.real("voltage" + i, 0.94, 1.06)
          .real("angle" + i, i == 0 ? 0 : -Math.PI, i == 0 ? 0 : Math.PI);
      grid.equality("real" + i).equality("reactive" + i);
    }
    for (int g = 0; g < buses / 5; g++) {
      grid.real("power" + g, 0.1, 3).real("reactive" + g, -1, 1.5);
    }
    return KnownProblem.toAMillionth(
        grid.minimize(new PowerFlows(buses, network)::evaluate).build(), cost, 300_000);
  }

  /** A number from 0 to 1 for each kind of datum and each place. */
  private double datum(int kind, int place) {
    return (double) ((place + 3L) * (place + 7 * kind + 11 * network) * 7919 % 1009) / 1009;
  }

  private void evaluate(double[] x, double[] out) {
    out[0] = 0;
    for (int i = 0; i < buses; i++) {
      out[1 + 2 * i] = 0.1 + 0.4 * datum(0, i);
      out[2 + 2 * i] = 0.02 + 0.1 * datum(1, i);
    }
    for (int i = 0; i < buses; i++) {
      addLine(i, (i + 1) % buses, 0.04 + 0.1 * datum(2, i), x, out);
      if (i % 2 == 0) {
        addLine(i, (i + 3 + (int) (9 * datum(3, i))) % buses, 0.08 + 0.15 * datum(4, i), x, out);
      }
    }
    for (int g = 0; g < buses / 5; g++) {
      double power = x[2 * (buses + g)];
      out[0] += (20 + 20 * datum(5, g)) * power + (2 + 8 * datum(6, g)) * power * power;
      out[1 + 10 * g] -= power;
      out[2 + 10 * g] -= x[2 * (buses + g) + 1];
    }
  }

  private static void addLine(int a, int b, double reactance, double[] x, double[] out) {
    double conductance = 0.25 / (1.0625 * reactance);
    double susceptance = 1 / (1.0625 * reactance);
    double both = x[2 * a] * x[2 * b];
    double cos = both * Math.cos(x[2 * a + 1] - x[2 * b + 1]);
    double sin = both * Math.sin(x[2 * a + 1] - x[2 * b + 1]);
    out[1 + 2 * a] += conductance * (x[2 * a] * x[2 * a] - cos) + susceptance * sin;
    out[2 + 2 * a] += susceptance * (x[2 * a] * x[2 * a] - cos) - conductance * sin;
    out[1 + 2 * b] += conductance * (x[2 * b] * x[2 * b] - cos) - susceptance * sin;
    out[2 + 2 * b] += susceptance * (x[2 * b] * x[2 * b] - cos) + conductance * sin;
  }
}
