package memwheel.fitting.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.inference.optimising.FitCriteria;
import memwheel.trials.Labels;

/** Writes a study's results as CSV. */
public final class ResultFiles {
    /** Every file that may be written. */
    public static final List<String> NAMES = List.of(
            "fits.csv", "parameters.csv", "responses.csv", "posterior.csv", "cells.csv", "effects.csv", "draws.csv");

    private static final List<String> RESPONSES =
            List.of("id", "row", "feature", "model", "p_target", "p_swap", "p_guess", "likeliest_item");
    private static final int DIGITS = 7;
    private static final int PLACES = 6;
    private static final int FITS_AT_ONCE = 64;

    /** One of the things that an outcome has to tell. */
    record Row<T>(Outcome outcome, T it) {}

    private ResultFiles() {}

    /**
     * Writes fits.csv, parameters.csv and responses.csv, and those of the other {@link #NAMES} that have any rows. The rest
     * are removed, so that the folder holds the results of one run.
     */
    public static void write(StudyResult result, Path folder, int threads) throws IOException {
        Files.createDirectories(folder);
        for (String name : NAMES) {
            Files.deleteIfExists(folder.resolve(name));
        }
        writeFits(result, folder);
        FormulaFiles.write(result, folder);
        csv(result, ResultFiles::estimates)
                .column("parameter", row -> row.it.name())
                .column("estimate", row -> Decimals.significant(row.it.value(), DIGITS))
                .column("lower", row -> Decimals.significant(row.it.lower(), DIGITS))
                .column("upper", row -> Decimals.significant(row.it.upper(), DIGITS))
                .column("at_bound", row -> row.it.atBound())
                .write(folder.resolve("parameters.csv"));
        try (Workers workers = new Workers(threads)) {
            CsvFile.write(folder.resolve("responses.csv"), RESPONSES, responseRows(result.outcomes(), workers));
        }
        csv(result, Outcome::summaries)
                .column("parameter", row -> row.it.name())
                .column("mean", row -> Decimals.significant(row.it.mean(), 5))
                .column("sd", row -> Decimals.significant(row.it.sd(), 5))
                .column("lower", row -> Decimals.significant(row.it.lower(), 5))
                .column("upper", row -> Decimals.significant(row.it.upper(), 5))
                .column("rhat", row -> Decimals.rounded(row.it.rhat(), 4))
                .column("ess", row -> Decimals.rounded(row.it.ess(), 0))
                .writeUnlessEmpty(folder.resolve("posterior.csv"));
    }

    /** A method with no likelihood has a row with no criteria, as has a hierarchical fit with formulas. */
    private static void writeFits(StudyResult result, Path folder) throws IOException {
        Function<Row<Outcome>, Optional<FitCriteria>> criteria = row -> row.it.maximum();
        ResultCsv<Row<Outcome>> csv = csv(
                        result, outcome -> outcome instanceof Posterior ? List.<Outcome>of() : List.of(outcome))
                .column("n", row -> row.it.trials().size())
                .column("k", criteria, FitCriteria::k)
                .column("log_lik", criteria, its -> Decimals.rounded(its.logLik(), 4))
                .column("aic", criteria, its -> Decimals.rounded(its.aic(), 4))
                .column("aicc", criteria, its -> Decimals.rounded(its.aicc(), 4))
                .column("bic", criteria, its -> Decimals.rounded(its.bic(), 4))
                .column(
                        "converged",
                        row -> row.it instanceof Fit fit
                                ? fit.converged()
                                : row.it instanceof FormulaFit fit ? fit.found().converged() : "")
                .column(
                        "formula",
                        row -> row.it instanceof FormulaFit fit ? fit.formulas().text() : "");
        if (result.outcomes().stream().anyMatch(outcome -> !Double.isNaN(outcome.heldOut()))) {
            csv.column("cv_log_lik", row -> Decimals.rounded(row.it.heldOut(), 4));
        }
        csv.write(folder.resolve("fits.csv"));
    }

    static <T> ResultCsv<Row<T>> csv(StudyResult result, Function<Outcome, List<T>> things) {
        return csv(result, things, thing -> Labels.NONE);
    }

    /** A row for each of the things of each outcome, under the outcome's groups and the thing's own cell. */
    static <T> ResultCsv<Row<T>> csv(StudyResult result, Function<Outcome, List<T>> things, Function<T, Labels> cell) {
        List<Row<T>> rows = new ArrayList<>();
        result.outcomes().forEach(outcome -> things.apply(outcome).forEach(it -> rows.add(new Row<>(outcome, it))));
        List<String> factors = new ArrayList<>(result.by());
        if (result.outcomes().stream().anyMatch(one -> one.unit().setSize().isPresent())) {
            factors.add("set_size");
        }
        rows.stream().map(row -> cell.apply(row.it).names()).distinct().forEach(factors::addAll);
        return new ResultCsv<>(rows, row -> levels(row.outcome.unit(), cell.apply(row.it)), factors)
                .column("id", row -> row.outcome.id())
                .column("model", row -> row.outcome.model().name());
    }

    private static Labels levels(FitUnit unit, Labels cell) {
        return unit.groups()
                .with("set_size", text(unit.setSize()))
                .with("feature", unit.featureLabel())
                .withAll(cell);
    }

    private static List<Estimate> estimates(Outcome outcome) {
        List<Estimate> estimates = new ArrayList<>(outcome.estimates());
        List<Double> density = outcome instanceof Estimation it ? it.findings().density() : List.of();
        for (int bin = 0; bin < density.size(); bin++) {
            estimates.add(Estimate.plain("density_" + (bin + 1), density.get(bin), Estimate.Role.DERIVED));
        }
        return estimates;
    }

    /** Attributing costs as much as evaluating a likelihood. A few fits are taken at a time, to bound the memory. */
    private static Stream<List<String>> responseRows(List<Outcome> outcomes, Workers workers) {
        return IntStream.iterate(0, first -> first < outcomes.size(), first -> first + FITS_AT_ONCE)
                .mapToObj(first -> workers.map(
                        Math.min(FITS_AT_ONCE, outcomes.size() - first), i -> responseRows(outcomes.get(first + i))))
                .flatMap(List::stream)
                .flatMap(List::stream);
    }

    private static List<List<String>> responseRows(Outcome outcome) {
        String model = outcome.model().name();
        return outcome.attributions().stream()
                .map(one -> List.of(
                        one.trial().id(),
                        Integer.toString(one.trial().row()),
                        one.feature().label(),
                        model,
                        Decimals.rounded(one.sources().target(), PLACES),
                        Decimals.rounded(one.sources().swap(), PLACES),
                        Decimals.rounded(one.sources().guess(), PLACES),
                        text(one.sources().likeliestItem())))
                .toList();
    }

    private static String text(OptionalInt value) {
        return value.isPresent() ? Integer.toString(value.getAsInt()) : "";
    }
}
