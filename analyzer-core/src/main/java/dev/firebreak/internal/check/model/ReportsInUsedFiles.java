package dev.firebreak.internal.check.model;

/** A rule that may put a finding in another file than the job's; see {@link SparkModel#placeOfStaticWrite}. */
public interface ReportsInUsedFiles {}
