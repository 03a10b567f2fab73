package org.gaitscope.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PageTest {
    private static final Page PAGE = new Page("Before\n<!-- lab speed -->\nold\n<!-- end -->\nAfter\n");

    @Test
    void theReadmeRepeatsWhatTheValidationPageSays() throws IOException {
        Page readme = Page.read(Page.README);
        assertThat(readme.text())
                .as("Run ./lab all")
                .isEqualTo(
                        Headline.repeatedIn(readme, Page.read(Page.VALIDATION)).text())
                .doesNotContain(Headline.MISSING);
    }

    @Test
    void aTableReplacesItsRegionAndNothingElse() {
        Table table = new Table("speed", "Source");
        table.row("Markers").count("Walks", 3).figure("Error, %", 1.25, 1);
        table.row("Video").figure("Error, %", Double.NaN, 1);
        Page page = PAGE.with(List.of(table));
        assertThat(page.text()).isEqualTo("""
                Before
                <!-- lab speed -->

                | Source | Walks | Error, % |
                |---|---|---|
                | Markers | 3 | 1.3 |
                | Video |  | – |

                <!-- end -->
                After
                """);
        assertThat(page.cell("Source", "Markers", "Error, %")).contains("1.3");
        assertThat(page.cell("Source", "Markers", "Bias, %")).isEmpty();
    }

    @Test
    void aTableWithoutAPlaceIsRefused() {
        assertThatThrownBy(() -> PAGE.with(List.of(new Table("cadence", "Source"))))
                .hasMessageContaining("lab cadence");
    }
}
