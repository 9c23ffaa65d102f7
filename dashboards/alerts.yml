groups:
  - name: fishschool
    rules:
      - alert: FssRunStalled
        expr: fss_running == 1 and sum without (resumed) (changes(fss_iterations_total[5m])) == 0
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.run }} has completed no iteration for 10 minutes or more."
          description: An evaluation may hang, or a lossless sink may be holding the run up.

      # Late in a long run improvements are rare, so an hour without one is not enough to tell.
      - alert: FssRunNotImproving
        expr: >-
          fss_running == 1
          and fss_stagnation_seconds > 3600
          and fss_stagnation_seconds > fss_elapsed_seconds / 2
        labels:
          severity: info
        annotations:
          summary: "{{ $labels.run }} has not improved for over an hour, which is most of its time."
          description: More time is unlikely to help.

      - alert: FssNoFeasiblePoint
        expr: fss_best_violation > 0 and fss_running == 1
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.run }} has found no feasible point in 30 minutes."
          description: fss_best_margin is negative for the constraints that the best point breaks.

      - alert: FssEvaluationsFailing
        expr: >-
          sum without (resumed) (rate(fss_invalid_evaluations_total[10m]))
          / sum without (resumed) (rate(fss_evaluations_total[10m])) > 0.2
          and fss_running == 1
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.run }} gets no value for {{ $value | humanizePercentage }} of its points."
          description: The objective or a constraint is NaN or infinite there, or the simulator fails.

      # A process waits 20 s at most for its last scrape, so with a longer interval its last sample
      # may say "running". The time left in that sample tells it from one that died.
      - alert: FssDownBeforeTheEnd
        expr: >-
          up == 0 and on (job, instance) (
            (last_over_time(fss_running[1h]) == 1
              unless last_over_time(fss_time_left_seconds[1h]) < 60)
            or
            (last_over_time(fss_experiment_running[1h]) == 1
              unless last_over_time(fss_experiment_time_left_seconds[1h]) < 60)
          )
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} stopped answering before its work was done."
          description: If it was started with --out, fss resume goes on from where it was.

      - alert: FssSinkLost
        expr: max_over_time(fss_sink_failed{policy="lossless"}[5m]) == 1
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.run }} has lost its sink {{ $labels.sink }}."
          description: The run goes on, but that sink's record is incomplete. The cause is on stderr.

      - alert: FssExperimentRunsFailing
        expr: >-
          fss_experiment_runs{outcome="failed"} > 0
          and ignoring (outcome) fss_experiment_running == 1
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.experiment }} has failed runs: {{ $value }}."
          description: The other runs go on.
