package dev.firebreak.internal.spark.runs;

import java.util.Map;

/**
 * What one event log shows.
 *
 * @param peakHeapPerCore the most heap that an executor used, over its cores; 0 where the log does not say
 * @param largestStageBytes the most that one stage read
 */
public record Run(Map<CallSite, Figures> sites, long peakHeapPerCore, long largestStageBytes) {}
