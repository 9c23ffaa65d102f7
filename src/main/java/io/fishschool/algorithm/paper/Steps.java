package io.fishschool.algorithm.paper;

import io.fishschool.algorithm.kernel.Settings;
import io.fishschool.event.Controls;
import io.fishschool.event.Phase;
import io.fishschool.problem.BadInputException;

/** How the individual and the volitive step shrink over the run. */
record Steps(Decay individual, Decay volitive) {
  record Decay(double first, double last, boolean geometric) {
    static Decay of(String name, Settings settings) {
      boolean geometric = settings.choice("decay").equals("geometric");
      var decay = new Decay(settings.number(name), settings.number(name + "-final"), geometric);
      if (geometric && (decay.first == 0) != (decay.last == 0)) {
        throw new BadInputException(
            "geometric decay cannot begin or end at 0. Set both "
                + name
                + " and "
                + name
                + "-final above 0, such as "
                + name
                + "-final=1e-7.");
      }
      return decay;
    }

    double at(double progress) {
      return geometric && first > 0
          ? first * StrictMath.pow(last / first, progress)
          : first + (last - first) * progress;
    }
  }

  static Steps of(Settings settings) {
    return new Steps(Decay.of("step-ind", settings), Decay.of("step-vol", settings));
  }

  Controls controls(Phase phase, double epsilon, double progress, double growth) {
    return new Controls(
        phase, epsilon, growth * individual.at(progress), growth * volitive.at(progress));
  }
}
