package dev.firebreak.internal.code.symbols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firebreak.internal.spark.operations.SparkApi;
import org.junit.jupiter.api.Test;

class LibraryTest {
    private static Library read(String row) {
        return new Library(SparkApi.FRAMEWORK, new Vocabulary(), "[Bag] Bag\n" + row);
    }

    @Test
    void wordsBecomeTraits() {
        assertThat(read("pour => S growsAll fold=sum").method("Bag", "pour").traits())
                .containsExactlyInAnyOrder(MethodTrait.GROWS_ALL, Fold.SUM);
    }

    @Test
    void anUnknownWordFailsTheLoad() {
        assertThatThrownBy(() -> read("pour => S growsall")).hasMessageContaining("unknown trait `growsall`");
        assertThatThrownBy(() -> read("pour => S fold=some")).hasMessageContaining("unknown trait `fold=some`");
    }
}
