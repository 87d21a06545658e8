package dev.firebreak.internal.rules.closures.large;

import dev.firebreak.internal.code.flow.Site;

/**
 * Why a value on the driver is large.
 *
 * @param cause the collect, the read, the allocation or the broadcast
 * @param bytes for an allocation, and otherwise 0
 * @param isCertain false where the size depends on data that the code does not show
 */
record LargeValue(Kind kind, Site cause, long bytes, boolean isCertain) {
    /** Where the contents come from. */
    enum Kind {
        COLLECTED,
        READ,
        ALLOCATED,
        /** Hadoop's settings, which are a thousand entries or so. */
        SETTINGS,
        /** It is the value of a broadcast, taken out on the driver. */
        UNWRAPPED,
        /** It has been broadcast, and is used directly all the same. */
        BROADCAST
    }
}
