package memwheel.fitting.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.inference.Posterior;
import memwheel.fitting.model.Values;
import memwheel.fitting.plan.FitRequest;
import memwheel.io.TableReader;
import memwheel.testing.Fitted;
import memwheel.testing.Shared;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Against values from an independent implementation, from other packages and from the papers. */
class ReferenceTest {
    private static final double TOLERANCE = 0.05;

    /** A fit far above the best known would be a spike on one trial, or a density that does not integrate to 1. */
    private static final double SUSPICIOUSLY_BETTER = 2;

    /** How many participants of each table the default run fits. */
    private static final int FIRST = 3;

    private static final Map<String, TrialTable> TABLES = new HashMap<>();

    @TestFactory
    Stream<DynamicTest> everyLikelihoodIsMatched() throws IOException {
        return rows("likelihoods.csv").stream()
                .map(row -> DynamicTest.dynamicTest(row.getFields().toString(), () -> {
                    String model = row.getField("model");
                    FitRequest request = FitRequest.builder()
                            .models(List.of(model))
                            .fix(Values.parse(
                                    "reference", row.getField("parameters").replace(' ', ',')))
                            .build();
                    List<Fit> fits = Fitted.fits(
                            data(row.getField("data")).where(t -> t.id().equals(row.getField("id"))), request);
                    assertThat(fits)
                            .allMatch(fit -> fit.criteria().orElseThrow().k() == 0);
                    assertThat(fits.stream()
                                    .mapToDouble(
                                            fit -> fit.criteria().orElseThrow().logLik())
                                    .sum())
                            .isCloseTo(number(row, "log_lik"), within(model.endsWith("-exact") ? 0.3 : TOLERANCE));
                }));
    }

    @TestFactory
    Stream<DynamicTest> noFitOfTheFirstParticipantsIsBelowTheBestKnown() throws IOException {
        return bestKnown(ids -> ids.subList(0, FIRST));
    }

    @TestFactory
    @Tag("slow")
    Stream<DynamicTest> noFitOfTheOthersIsBelowTheBestKnown() throws IOException {
        return bestKnown(ids -> ids.subList(FIRST, ids.size()));
    }

    private static Stream<DynamicTest> bestKnown(UnaryOperator<List<String>> choose) throws IOException {
        Collection<List<NamedCsvRecord>> groups = rows("best-fits.csv").stream()
                .collect(Collectors.groupingBy(
                        r -> r.getField("data") + r.getField("model"), LinkedHashMap::new, Collectors.toList()))
                .values();
        return groups.stream().map(rows -> {
            String file = rows.get(0).getField("data");
            String model = rows.get(0).getField("model");
            return DynamicTest.dynamicTest(file + " " + model, () -> {
                List<String> ids = choose.apply(data(file).ids());
                List<Fit> fits = Fitted.fits(
                        data(file).where(trial -> ids.contains(trial.id())),
                        quick(model).build());
                assertThat(rows)
                        .filteredOn(row -> ids.contains(row.getField("id")))
                        .hasSameSizeAs(fits)
                        .allSatisfy(row -> assertAsGood(fits, row));
            });
        });
    }

    @Test
    void noFitToTheTomicDataIsBelowTheBestKnown() throws IOException {
        FitRequest request = quick("neural", "mlds", "tcc-empirical", "tcc-synthetic", "tcc-vonmises")
                .fix(Values.of("perceptual_sd", 0.147))
                .build();
        List<Fit> fits = Fitted.fits(data("tomic2024-memory.csv", "tomic2024-quad.csv"), request);
        assertThat(rows("tomic2024-fits.csv")).hasSameSizeAs(fits).allSatisfy(row -> assertAsGood(fits, row));
    }

    @Test
    void theStandardFitReproducesTomicAndBays() {
        TrialTable table = data("tomic2024-memory.csv", "tomic2024-perception.csv", "tomic2024-quad.csv");
        FitResult result = Fitted.of(table, quick().build());
        assertThat(of(result, "perceptual"))
                .singleElement()
                .satisfies(fit -> assertThat(fit.values().get("sd")).isCloseTo(0.1473, within(0.0001)));
        assertThat(meanAic(result, "tcc-empirical") - meanAic(result, "tcc-synthetic"))
                .isCloseTo(1.26, within(0.1));
        assertThat(meanAic(result, "tcc-synthetic") - meanAic(result, "tcc-vonmises"))
                .isCloseTo(1.03, within(0.1));
        assertThat(meanAic(result, "tcc-empirical") - meanAic(result, "neural")).isCloseTo(0.79, within(0.05));
        assertThat(result.omissions().notes()).contains("perceptual_sd is 0.1473, from the perception trials");
    }

    @Test
    void classicalScalingReproducesKnoblauchAndMaloney() {
        Fit fit = Fitted.fits(data("knoblauch2008-quad.csv"), quick().build()).get(0);
        assertThat(fit.criteria().orElseThrow().logLik()).isCloseTo(-306.396, within(0.001));
        double[] published = {-0.0454, 0.0439, -0.0863, 0.5682, 1.4234, 2.0695, 2.6661, 3.5527, 4.4297, 5.5739};
        assertThat(fit.values().names().stream().mapToDouble(fit.values()::get).toArray())
                .containsExactly(published, within(0.001));
    }

    @Test
    void nonparametricEstimatesAreTheToolboxs() {
        List<Trial> pooled = data("bays2009.csv").reportTrials().stream()
                .filter(t -> t.setSize() == 6)
                .<Trial>map(
                        t -> new ReportTrial("all", t.row(), t.task(), t.items(), t.cue(), t.responses(), t.labels()))
                .toList();
        Values found = Fitted.fits(
                        new TrialTable(pooled), quick("nonparametric").build())
                .get(0)
                .values();
        assertThat(found.get("p_target")).isCloseTo(0.65127, within(1e-5));
        assertThat(found.get("sd")).isCloseTo(0.6106, within(1e-4));
    }

    @Test
    void theHierarchicalPosteriorIsStans() throws IOException {
        TrialTable table =
                data("bays2009.csv").where(trial -> trial.value("set_size").equals("6"));
        Posterior posterior = Fitted.posterior(
                Fitted.fits(table, quick("mixture3-hierarchical").draws(2000).build())
                        .get(0));
        Map<String, Estimate> found = posterior.summaries().stream().collect(Collectors.toMap(Estimate::name, s -> s));
        assertThat(rows("hierarchical.csv")).hasSize(found.size()).allSatisfy(row -> {
            Estimate summary = found.get(row.getField("parameter"));
            double sd = number(row, "sd");
            assertThat(summary.value()).as("%s", summary).isCloseTo(number(row, "mean"), within(0.25 * sd));
            assertThat(summary.sd()).as("%s", summary).isCloseTo(sd, within(0.1 * sd));
            assertThat(summary.rhat()).as("%s", summary).isLessThan(1.01);
        });
    }

    @TestFactory
    Stream<DynamicTest> noFitWithFormulasIsBelowTheBestKnown() throws IOException {
        return Partition.of(rows("formula-fits.csv"), row -> row.getField("formulas")).entrySet().stream()
                .map(group -> DynamicTest.dynamicTest(group.getKey(), () -> {
                    NamedCsvRecord first = group.getValue().get(0);
                    Map<String, List<Fit>> fits = Partition.of(
                            Fitted.fits(
                                    data(first.getField("data")),
                                    quick(first.getField("model"))
                                            .formula(group.getKey() + "; . ~ 1")
                                            .ignore(
                                                    group.getKey().contains("set_size")
                                                            ? List.of()
                                                            : List.of("set_size"))
                                            .build()),
                            Fit::id);
                    assertThat(group.getValue()).hasSize(fits.size()).allSatisfy(row -> {
                        FitCriteria found =
                                fits.get(row.getField("id")).get(0).criteria().orElseThrow();
                        assertThat(found.k()).isEqualTo((int) number(row, "k"));
                        assertThat(found.logLik())
                                .as("%s", row.getFields())
                                .isBetween(
                                        number(row, "log_lik") - TOLERANCE,
                                        number(row, "log_lik") + SUSPICIOUSLY_BETTER);
                    });
                }));
    }

    @Test
    void theFactorialPosteriorIsStans() throws IOException {
        Fit fit = Fitted.fits(
                        data("loaiza2018.csv"),
                        quick("mixture2")
                                .formula(
                                        "kappa + p_guess ~ group * retro_cue * interval + (retro_cue * interval || id)")
                                .draws(400)
                                .build())
                .get(0);
        assertThat(rows("loaiza2018-terms.csv"))
                .hasSameSizeAs(fit.solution().tests())
                .allSatisfy(row -> {
                    Estimate found = Fitted.coefficient(fit, row.getField("parameter"), row.getField("term"));
                    assertAsStan(Math.abs(found.value()), found.sd(), row, "size");
                });
        assertThat(rows("loaiza2018-cells.csv")).hasSize(16).allSatisfy(row -> {
            Estimate found = fit.solution().cells().stream()
                    .filter(CellEstimates::isTypical)
                    .filter(cell -> cell.levels().names().stream()
                            .allMatch(name -> cell.levels().get(name).equals(row.getField(name))))
                    .flatMap(cell -> Estimate.find(cell.estimates(), row.getField("parameter")).stream())
                    .findFirst()
                    .orElseThrow();
            assertAsStan(found.value(), found.sd(), row, "mean");
        });
    }

    private static void assertAsStan(double mean, double sd, NamedCsvRecord row, String column) {
        double its = number(row, "sd");
        assertThat(mean).as("%s", row.getFields()).isCloseTo(number(row, column), within(0.25 * its));
        assertThat(sd).as("%s", row.getFields()).isCloseTo(its, within(0.2 * its));
    }

    private static void assertAsGood(List<Fit> fits, NamedCsvRecord row) {
        String setSize = row.findField("set_size").orElse("");
        Fit fit = fits.stream()
                .filter(f -> f.unit().id().equals(row.getField("id"))
                        && f.model().name().equals(row.getField("model")))
                .filter(f -> setSize.isEmpty() || f.unit().setSize().orElseThrow() == Integer.parseInt(setSize))
                .findFirst()
                .orElseThrow();
        double best = number(row, "log_lik");
        assertThat(fit.criteria().orElseThrow().logLik())
                .as("%s", row.getFields())
                .isBetween(best - TOLERANCE, best + SUSPICIOUSLY_BETTER);
        assertThat(fit.solution().converged()).as("%s", row.getFields()).isTrue();
    }

    private static List<Fit> of(FitResult result, String model) {
        return result.fits().stream()
                .filter(fit -> fit.model().name().equals(model))
                .toList();
    }

    private static double meanAic(FitResult result, String model) {
        assertThat(of(result, model)).hasSize(100);
        return of(result, model).stream()
                        .mapToDouble(fit -> fit.criteria().orElseThrow().aic())
                        .sum()
                / 100;
    }

    private static FitRequest.Builder quick(String... models) {
        return FitRequest.builder().models(List.of(models)).intervals(false);
    }

    private static TrialTable data(String... files) {
        List<Trial> trials = new ArrayList<>();
        Arrays.stream(files)
                .forEach(file -> trials.addAll(
                        TABLES.computeIfAbsent(file, name -> TableReader.read(Shared.file("data/" + name)))
                                .trials()));
        return new TrialTable(trials);
    }

    private static List<NamedCsvRecord> rows(String file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader =
                CsvReader.builder().ofNamedCsvRecord(Shared.file("reference/" + file))) {
            return reader.stream().toList();
        }
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
