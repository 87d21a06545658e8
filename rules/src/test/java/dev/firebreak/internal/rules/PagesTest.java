package dev.firebreak.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firebreak.api.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PagesTest {
    @Test
    void everyRuleHasAPageWithTheSamePartsAndALineInTheDocs() throws IOException {
        String index = Files.readString(Path.of("../docs/rules.md"));
        for (Rule rule : Checks.RULES.all()) {
            assertThat(rule.page())
                    .as(rule.id())
                    .containsSubsequence("# ", "## Why", "## Bad", "## Good", "## When it stays silent");
            assertThat(index)
                    .contains("/" + rule.id() + ".md) | " + rule.level().label() + " | " + rule.title() + " |");
        }
    }
}
