package dev.firebreak.internal.settings;

/** A number in a rule that users can set. */
public enum Threshold {
    LARGE_CAPTURE("large-closure-capture", "min-size", 1L << 20),
    FEW_PARTITIONS("prefer-tree-reduce", "few-partitions", 5),
    MANY_PARTITIONS("prefer-tree-reduce", "many-partitions", 1000);

    private final String rule;
    private final String key;
    private final long standard;

    Threshold(String rule, String key, long standard) {
        this.rule = rule;
        this.key = key;
        this.standard = standard;
    }

    String rule() {
        return rule;
    }

    String key() {
        return key;
    }

    long standard() {
        return standard;
    }

    boolean isSize() {
        return key.endsWith("size") || key.endsWith("heap");
    }
}
