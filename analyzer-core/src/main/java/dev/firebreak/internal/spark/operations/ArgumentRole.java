package dev.firebreak.internal.spark.operations;

import dev.firebreak.internal.code.symbols.Signature;
import dev.firebreak.internal.code.symbols.Trait;

/** The traits that point at one of an operation's arguments. */
public sealed interface ArgumentRole extends Trait {
    /** {@code parts=N}: a number of partitions or a partitioner may be among the arguments from this one on. */
    record Partitioning(int from) implements ArgumentRole {}

    /** {@code merge=N}: this argument merges two partial results. Positions are as in a {@link Signature.FunctionSlot}. */
    record Merging(int position) implements ArgumentRole {}
}
