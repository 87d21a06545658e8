package dev.firebreak.internal.fixes;

/**
 * What {@code reduceByKey} needs in order to do what a function does with a group.
 *
 * @param each a function to apply to each value first; empty for none
 */
record Merge(String each, String function) {}
