package io.fishschool.experiment.plan;

import io.fishschool.event.Limits;

/**
 * What a publication reports of one algorithm on one problem. What it leaves out is NaN.
 *
 * @param algorithm our id for one of the paper's variants, else the authors' name for it
 * @param source the publication
 * @param budget the limit of each run
 * @param runs how many runs there were
 * @param digits how many significant digits it gives of the mean objective; 0 where that plays no
 *     part
 * @param objective that of the runs' best points
 * @param violation that of the runs' best points
 * @param feasibleRate the share of runs that found a feasible point
 * @param successRate the share that came within 0.0001 of the best known objective
 * @param successPerformance the successful runs' mean evaluations, divided by that share
 */
public record PublishedResult(
    String algorithm,
    String source,
    Limits budget,
    int runs,
    int digits,
    SummaryStatistics objective,
    SummaryStatistics violation,
    double feasibleRate,
    double successRate,
    double successPerformance) {}
