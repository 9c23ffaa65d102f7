package io.fishschool.benchmark;

/**
 * The data of one CEC 2010 problem.
 *
 * @param origin the shift {@code o}
 * @param columns the columns of the matrix {@code M}; none where the problem has no matrix
 */
record Instance(double[] origin, double[][] columns) {
  private static final double CONDITION_NUMBER = 100;

  static Instance generate(Cec2010 problem, int dimension, int number) {
    var random = new RandomData(number * 100L + problem.number());
    double[] origin = random.uniform(dimension, problem.leastShift, problem.greatestShift);
    if (problem.illConditioned()) {
      return new Instance(origin, random.conditioned(dimension, CONDITION_NUMBER));
    }
    return new Instance(
        origin, problem.hasMatrix() ? random.orthogonal(dimension) : new double[0][]);
  }

  /** {@code (z + pivot) M - pivot}, with the point as a row. */
  double[] rotate(double[] z, double pivot) {
    double[] y = new double[z.length];
    for (int i = 0; i < y.length; i++) {
      double[] column = columns[i];
      double sum = 0;
      for (int k = 0; k < z.length; k++) {
        sum += (z[k] + pivot) * column[k];
      }
      y[i] = sum - pivot;
    }
    return y;
  }
}
