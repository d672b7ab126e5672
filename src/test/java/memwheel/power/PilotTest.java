package memwheel.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.plan.FitRequest;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PilotTest {
    private static final Experiment DESIGN = ExperimentFile.load("dual-report-orientation-cue");
    private static final EffectName DELAY = new EffectName("kappa", List.of("delay"));

    @TempDir
    Path folder;

    private static PowerRequest like(Path pilot) {
        return new PowerRequest(
                "mixture2",
                List.of(),
                List.of(),
                LevelOrder.NONE,
                Optional.of(pilot),
                List.of(6),
                List.of(40),
                FitRequest.STANDARD,
                2);
    }

    private static PowerSimulation simulation(Path pilot, Consumer<String> notes) {
        return new PowerSimulation(DESIGN, like(pilot), trials -> FitRequest.STANDARD, notes);
    }

    /** The pilot has the levels the other way round from the experiment, so its coefficient has the other sign. */
    @Test
    void thePopulationIsThatOfThePilotsOwnCells() throws IOException {
        Path trials = folder.resolve("trials.csv");
        Cli.ok("simulate", "dual-report-orientation-cue", "--model", "mixture2", "--participants", 4, "--out", trials);
        Files.writeString(trials, Files.readString(trials).replace("response_location", "unused"));
        Path results = folder.resolve("pilot");
        Cli.ok(
                "fit",
                trials,
                "--model",
                "mixture2",
                "--formula",
                "kappa ~ delay + (delay | id)",
                "--levels",
                "delay=long,short",
                "--draws",
                100,
                "--no-report",
                "--out",
                results);
        Map<String, Double> cells;
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(results.resolve("cells.csv"))) {
            cells = csv.stream()
                    .filter(row -> row.getField("id").isEmpty()
                            && row.getField("parameter").equals("kappa"))
                    .collect(Collectors.toMap(
                            row -> row.getField("delay"), row -> Double.valueOf(row.getField("link_estimate"))));
        }

        PowerSimulation simulation = simulation(results, note -> {});
        PowerPlan.Tested effect = simulation.plan(count -> 1).effects().get(0);
        assertThat(effect.name()).isEqualTo(DELAY);
        assertThat(effect.size()).isCloseTo(cells.get("long") - cells.get("short"), within(1e-4));
        assertThat(simulation.study(0).detections()).hasSize(4);
    }

    @Test
    void peopleAreDrawnWithThePilotsSpreadsAndCorrelation() throws IOException {
        Designs.write(folder, "effects.csv", """
                id,model,parameter,term,coefficient
                ,mixture2,kappa,Intercept,Intercept
                ,mixture2,kappa,delay,delay[long]
                ,mixture2,kappa,age,age[old]
                ,mixture2,kappa,sd(Intercept),Intercept
                ,mixture2,kappa,sd(delay),delay[long]
                ,mixture2,kappa,"cor(Intercept, delay)",Intercept__delay[long]
                """);
        Designs.write(folder, "draws.csv", """
                b_kappa_Intercept,b_kappa_delay.long,b_kappa_age.old,sd_kappa_Intercept,sd_kappa_delay.long,cor_kappa_Intercept__delay.long
                2,-0.2,1,0.5,0.1,0.6
                """);
        List<String> notes = new ArrayList<>();
        PowerSimulation simulation = simulation(folder, notes::add);
        PowerPlan.Tested effect = simulation.plan(count -> 1).effects().get(0);
        assertThat(notes).singleElement().asString().contains("age");
        assertThat(effect.size()).isCloseTo(-0.2 * Math.sqrt(2), within(1e-9));
        assertThat(effect.spread()).isCloseTo(0.1 * Math.sqrt(2), within(1e-5));
        Population population = simulation.population(0);

        UniformRandomProvider random = Seeds.stream(1);
        RealMatrix covariance = new Covariance(
                        Stream.generate(() -> population.draw(random).get(0).fixed())
                                .limit(20_000)
                                .toArray(double[][]::new))
                .getCovarianceMatrix();
        assertThat(covariance.getEntry(0, 0)).isCloseTo(0.25, within(0.01));
        assertThat(covariance.getEntry(0, 1)).isCloseTo(0.6 * 0.5 * 0.1, within(0.002));
    }

    @Test
    void filesFromASpreadsheetAreReadButALostRowIsNoticed() {
        String effects = "id;Model;parameter;term;coefficient\r\n;mixture2;kappa;delay;delay[long]\r\n";
        Designs.write(folder, "effects.csv", effects + ";mixture2;kappa;sd(delay);delay[long]\r\n;;;;\r\n");
        Designs.write(folder, "draws.csv", "b_kappa_delay.long;sd_kappa_delay.long\r\n-0,2;0,1\r\n");

        assertThat(simulation(folder, note -> {})
                        .plan(count -> 1)
                        .effects()
                        .get(0)
                        .size())
                .isCloseTo(-0.2 * Math.sqrt(2), within(1e-9));

        Designs.write(folder, "draws.csv", "b_kappa_Intercept,b_kappa_delay.long,sd_kappa_delay.long\n2,-0.2,0.1\n");
        assertThatThrownBy(() -> simulation(folder, note -> {}))
                .hasMessageContaining("effects.csv")
                .hasMessageContaining("no row for b_kappa_Intercept");
    }

    @Test
    void otherResultsAreRefused() {
        assertThatThrownBy(() -> simulation(folder, note -> {}))
                .hasMessageContaining("no draws.csv")
                .hasMessageContaining("(delay | id)");
    }
}
