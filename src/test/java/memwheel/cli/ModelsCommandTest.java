package memwheel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.testing.Cli;
import org.junit.jupiter.api.Test;

class ModelsCommandTest {
    @Test
    void listsEveryModel() {
        String out = Cli.ok("models").out();
        assertThat(ModelRegistry.standard().models())
                .allSatisfy(model -> assertThat(out)
                        .contains(
                                model.name() + ": " + model.about().title(),
                                model.about().citation()));
    }

    @Test
    void showsOneModelsNeedsBoundsAndTypicalValues() {
        assertThat(Cli.ok("models", "binding").out())
                .contains("Needs memory trials, non-targets, cue features.")
                .containsPattern("gamma +0.1 to 500 +typically 16")
                .contains("the mean number of spikes for all items together; link log, prior normal(2.8, 1)")
                .doesNotContain("mixture");
        assertThat(Cli.ok("models", "binding-via-shape").out()).contains("kappa_shape");
        assertThat(Cli.ok("models", "mixture3-hierarchical").out()).doesNotContain("logistic");
        assertThat(Cli.refused("models", "bindng")).contains("did you mean 'binding'?");
    }

    @Test
    void theManualDescribesEveryModel() throws IOException {
        String manual = Files.readString(Path.of("docs", "models.md"));
        assertThat(ModelRegistry.standard().names())
                .allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
    }
}
