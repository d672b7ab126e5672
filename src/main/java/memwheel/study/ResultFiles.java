package memwheel.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;
import memwheel.fit.Workers;
import memwheel.fit.optimising.Estimate;
import memwheel.fit.optimising.FitCriteria;
import memwheel.fit.sampling.PosteriorSummary;
import memwheel.model.Attribution;
import memwheel.model.ResponseSources;

/** Writes a study's results as CSV. */
public final class ResultFiles {
    private static final List<String> FITS = List.of("n", "k", "log_lik", "aic", "aicc", "bic", "converged");
    private static final List<String> PARAMETERS = List.of("parameter", "estimate", "lower", "upper", "at_bound");
    private static final List<String> POSTERIOR = List.of("parameter", "mean", "sd", "lower", "upper", "rhat", "ess");
    private static final List<String> RESPONSES =
            List.of("id", "row", "feature", "model", "p_target", "p_swap", "p_guess", "likeliest_item");

    private static final int DIGITS = 7;
    private static final int PLACES = 6;
    private static final int FITS_AT_ONCE = 64;

    private final StudyResult result;
    private final boolean hasSetSizes;

    private ResultFiles(StudyResult result) {
        this.result = result;
        this.hasSetSizes = result.outcomes().stream()
                .anyMatch(outcome -> outcome.unit().setSize().isPresent());
    }

    /**
     * Writes fits.csv, parameters.csv and responses.csv, and posterior.csv if a model was sampled. If none was, an
     * earlier posterior.csv is removed, so that the folder holds the results of one run.
     *
     * @return the files that were written
     */
    public static List<Path> write(StudyResult result, Path folder, int threads) throws IOException {
        Files.createDirectories(folder);
        ResultFiles files = new ResultFiles(result);
        Path fits = folder.resolve("fits.csv");
        Path parameters = folder.resolve("parameters.csv");
        Path responses = folder.resolve("responses.csv");
        Path posterior = folder.resolve("posterior.csv");
        CsvFile.write(fits, files.header(FITS), result.outcomes().stream().flatMap(files::fitRows));
        CsvFile.write(
                parameters, files.header(PARAMETERS), result.outcomes().stream().flatMap(files::parameterRows));
        try (Workers workers = new Workers(threads)) {
            CsvFile.write(responses, RESPONSES, files.responseRows(workers));
        }
        if (result.posteriors().isEmpty()) {
            Files.deleteIfExists(posterior);
            return List.of(fits, parameters, responses);
        }
        CsvFile.write(
                posterior, files.header(POSTERIOR), result.posteriors().stream().flatMap(files::posteriorRows));
        return List.of(fits, parameters, responses, posterior);
    }

    /** A user's column that has the name of one of ours is written as {@code by_NAME}. */
    private List<String> header(List<String> own) {
        List<String> header = new ArrayList<>(List.of("id"));
        for (String column : result.by()) {
            header.add(own.contains(column) || column.equals("model") ? "by_" + column : column);
        }
        header.addAll(hasSetSizes ? List.of("set_size", "feature", "model") : List.of("feature", "model"));
        header.addAll(own);
        return header;
    }

    private List<String> row(Outcome outcome, String... own) {
        FitUnit unit = outcome.unit();
        List<String> row = new ArrayList<>(List.of(unit.id()));
        row.addAll(unit.groups().values());
        if (hasSetSizes) {
            row.add(text(unit.setSize()));
        }
        row.add(unit.featureLabel());
        row.add(outcome.model().name());
        row.addAll(List.of(own));
        return row;
    }

    private Stream<List<String>> fitRows(Outcome outcome) {
        String n = Integer.toString(outcome.trials().size());
        if (!(outcome instanceof Fit fit)) {
            return outcome instanceof Estimation ? Stream.of(row(outcome, n, "", "", "", "", "", "")) : Stream.empty();
        }
        FitCriteria criteria = fit.criteria();
        return Stream.of(row(
                fit,
                n,
                Integer.toString(criteria.k()),
                Decimals.rounded(criteria.logLik(), 4),
                Decimals.rounded(criteria.aic(), 4),
                Decimals.rounded(criteria.aicc(), 4),
                Decimals.rounded(criteria.bic(), 4),
                Boolean.toString(fit.converged())));
    }

    private Stream<List<String>> parameterRows(Outcome outcome) {
        return estimates(outcome)
                .map(estimate -> row(
                        outcome,
                        estimate.name(),
                        Decimals.significant(estimate.value(), DIGITS),
                        Decimals.significant(estimate.lower(), DIGITS),
                        Decimals.significant(estimate.upper(), DIGITS),
                        Boolean.toString(estimate.atBound())));
    }

    private static Stream<Estimate> estimates(Outcome outcome) {
        if (outcome instanceof Estimation estimation) {
            List<Double> density = estimation.density();
            return Stream.concat(
                    estimation.estimates().stream(),
                    IntStream.range(0, density.size())
                            .mapToObj(bin ->
                                    Estimate.plain("density_" + (bin + 1), density.get(bin), Estimate.Role.DERIVED)));
        }
        return outcome instanceof Fit fit ? fit.estimates().stream() : Stream.empty();
    }

    private Stream<List<String>> posteriorRows(Posterior posterior) {
        return posterior.summaries().stream().map(summary -> posteriorRow(posterior, summary));
    }

    private List<String> posteriorRow(Posterior posterior, PosteriorSummary summary) {
        return row(
                posterior,
                summary.name(),
                Decimals.significant(summary.mean(), 5),
                Decimals.significant(summary.sd(), 5),
                Decimals.significant(summary.lower(), 5),
                Decimals.significant(summary.upper(), 5),
                Decimals.rounded(summary.rhat(), 4),
                Decimals.rounded(summary.ess(), 0));
    }

    /** Attributing costs as much as evaluating a likelihood. A few fits are taken at a time, to bound the memory. */
    private Stream<List<String>> responseRows(Workers workers) {
        List<Outcome> outcomes = result.outcomes();
        return IntStream.iterate(0, first -> first < outcomes.size(), first -> first + FITS_AT_ONCE)
                .mapToObj(first -> workers.map(
                        Math.min(FITS_AT_ONCE, outcomes.size() - first), i -> responseRows(outcomes.get(first + i))))
                .flatMap(List::stream)
                .flatMap(List::stream);
    }

    private static List<List<String>> responseRows(Outcome outcome) {
        List<Attribution> attributions = outcome instanceof Fit fit
                ? fit.attributions()
                : outcome instanceof Posterior posterior ? posterior.attributions() : List.of();
        String model = outcome.model().name();
        return attributions.stream()
                .map(attribution -> {
                    ResponseSources sources = attribution.sources();
                    return List.of(
                            attribution.trial().id(),
                            Integer.toString(attribution.trial().row()),
                            attribution.feature().label(),
                            model,
                            Decimals.rounded(sources.target(), PLACES),
                            Decimals.rounded(sources.swap(), PLACES),
                            Decimals.rounded(sources.guess(), PLACES),
                            text(sources.likeliestItem()));
                })
                .toList();
    }

    private static String text(OptionalInt value) {
        return value.isPresent() ? Integer.toString(value.getAsInt()) : "";
    }
}
