package io.fishschool.algorithm.paper;

import io.fishschool.problem.Unrolling;

/** Fish drift the way that moves which paid off went, weighted by what each gained. */
record InstinctiveMove(Box box) {
  /** Every fish drifts by the whole school's mean (2, 3). */
  double[] withSchool(Moved moved) {
    int dimension = Unrolling.dimension(box.dimension);
    double greatest = moved.greatestGain();
    double[] x = moved.x();
    if (greatest == 0) {
      return x;
    }
    double[] drift = new double[dimension];
    double total = 0;
    for (int i = 0; i < moved.gain().length; i++) {
      // Gains are scaled to at most 1, so that their sum cannot overflow.
      double gain = moved.gain()[i] / greatest;
      total += gain;
      for (int j = 0; j < dimension; j++) {
        drift[j] += gain * moved.dx()[i * dimension + j];
      }
    }
    for (int row = 0; row < x.length; row += dimension) {
      for (int j = 0; j < dimension; j++) {
        x[row + j] += drift[j] / total;
      }
    }
    return box.clamp(x);
  }

  /** Each fish drifts by {@code rho} times the mean of itself and its leader (8). */
  double[] withLeaders(Moved moved, int[] leaders, double rho) {
    int dimension = Unrolling.dimension(box.dimension);
    double[] x = moved.x();
    double[] dx = moved.dx();
    double[] gain = moved.gain();
    // Which fish drift is random, so a branch on it would mispredict. They are listed instead.
    int[] drifting = new int[leaders.length];
    int count = 0;
    for (int i = 0; i < leaders.length; i++) {
      drifting[count] = i;
      count += gain[i] + gain[Links.leaderOrSelf(leaders, i)] > 0 ? 1 : 0;
    }
    for (int n = 0; n < count; n++) {
      int i = drifting[n];
      // A fish without a leader is its own, which gives the same mean.
      int leader = Links.leaderOrSelf(leaders, i);
      double own = rho * (gain[i] / (gain[i] + gain[leader]));
      double led = rho - own;
      int a = i * dimension;
      int b = leader * dimension;
      for (int j = 0; j < dimension; j++) {
        x[a + j] += own * dx[a + j] + led * dx[b + j];
      }
    }
    return box.clamp(x);
  }
}
