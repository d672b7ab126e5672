package memwheel.report.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import memwheel.api.CustomModel;
import memwheel.api.Fits;
import memwheel.api.Memwheel;
import memwheel.api.Trials;
import memwheel.circular.VonMises;
import memwheel.testing.Csv;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report of a Java program's own models, on trials that come from no file. */
class OwnModelReportTest {
    @TempDir
    Path folder;

    /** Von Mises errors about a bias, which is its second parameter times a gain. */
    private record Biased(String name, String second, double lower, double gain) implements CustomModel {
        @Override
        public List<CustomModel.Parameter> parameters() {
            return List.of(
                    new CustomModel.Parameter("kappa", 0.1, 100, 5), new CustomModel.Parameter(second, lower, 3, 1));
        }

        @Override
        public double density(CustomModel.Report report, CustomModel.Values values) {
            return VonMises.of(values.get("kappa")).density(report.error() - gain * (values.get(second) - 0.5));
        }

        @Override
        public double drawError(CustomModel.Report report, CustomModel.Values values, UniformRandomProvider random) {
            return VonMises.of(values.get("kappa")).sample(random) + gain * (values.get(second) - 0.5);
        }
    }

    @Test
    void itCitesNothingForThemAndGivesNoCommand() throws IOException {
        fit(new Biased("x", "b", -2, 1), new Biased("Y", "c", -2, 0.5)).write(folder);
        String page = Files.readString(folder.resolve("report.html")).replaceAll("(?s)<(script|style).*?</\\1>", "");
        assertThat(page)
                .contains(
                        "We fitted by maximum likelihood: x; Y.",
                        "A Java program made these results",
                        "<h1>memory-color")
                .doesNotContain(
                        "memwheel.api", "This command", "SHA-256", "] .", "in reading", "How the data were read");
    }

    @Test
    void oneModelWrittenInTwoWaysCountsAsOne() {
        assertThat(fit(new Biased("x", "b", -2, 1), new Biased("y", "c", -2, 0.5))
                        .summary())
                .contains("On these data, x and y are the same model, and count as one.");
    }

    /** Both would need a bias below their bounds, so they end with the same one, and the same likelihood. */
    @Test
    void differentModelsThatMeetOnABoundStayApart() {
        Fits fits = fit(new Biased("x", "b", 0.75, 2), new Biased("y", "b", 1, 1));
        assertThat(fits.summary())
                .anyMatch(line -> line.startsWith("These data cannot tell"))
                .noneMatch(line -> line.contains("same model"));
    }

    /** Without its I₀(κ), a von Mises density grows with κ, and would beat any rival. */
    @Test
    void aDensityThatDoesNotIntegrateToOneGivesNoNumbers() {
        CustomModel sound = new Biased("x", "b", -2, 1);
        CustomModel unnormalised = new CustomModel() {
            @Override
            public String name() {
                return "y";
            }

            @Override
            public List<CustomModel.Parameter> parameters() {
                return sound.parameters();
            }

            @Override
            public double density(CustomModel.Report report, CustomModel.Values values) {
                return Math.exp(values.get("kappa") * Math.cos(report.error())) / (2 * Math.PI);
            }

            @Override
            public double drawError(
                    CustomModel.Report report, CustomModel.Values values, UniformRandomProvider random) {
                return sound.drawError(report, values, random);
            }
        };
        assertThatThrownBy(() -> fit(sound, unnormalised))
                .hasMessageContaining("its density integrates to 27.2 and not to 1");
    }

    @Test
    void itTakesAFormula() throws IOException {
        Memwheel memwheel = Memwheel.standard().with(new Biased("x", "b", -2, 1));
        Trials trials = memwheel.simulate("dual-report-orientation-cue", "mixture2:kappa=8,p_guess=0", 1, 1);
        memwheel.fit(trials).models("x").formula("kappa ~ delay").run().write(folder);
        Csv kappa = Csv.read(folder.resolve("cells.csv"))
                .where("parameter", "kappa")
                .where("feature", "color");
        assertThat(kappa.where("delay", "short").number("estimate")).isBetween(5.0, 12.0);
        assertThat(kappa.where("delay", "long").number("estimate")).isBetween(5.0, 12.0);
    }

    private static Fits fit(CustomModel one, CustomModel other) {
        Memwheel memwheel = Memwheel.standard().with(one).with(other);
        Trials trials = memwheel.simulate("memory-color", "mixture2", 1, 1);
        return memwheel.fit(trials)
                .models(one.name(), other.name())
                .noIntervals()
                .run();
    }
}
