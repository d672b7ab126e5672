package memwheel.fitting.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import memwheel.files.Decimals;
import memwheel.fitting.inference.regression.CellEstimate;
import memwheel.fitting.inference.regression.Effect;
import memwheel.fitting.inference.regression.MultilevelPosterior;
import memwheel.fitting.inference.regression.TermTest;
import memwheel.fitting.inference.regression.Uncertain;
import memwheel.fitting.inference.sampling.Draws;
import memwheel.fitting.inference.sampling.Transition;

/** Writes cells.csv, effects.csv and draws.csv. */
final class FormulaFiles {
    private record Iteration(int chain, int within, int draw) {}

    private FormulaFiles() {}

    static void write(StudyResult result, Path folder) throws IOException {
        withValue(
                        ResultFiles.csv(
                                        result,
                                        one -> one instanceof FormulaFit fit ? fit.cells() : List.<CellEstimate>of(),
                                        CellEstimate::cell)
                                .column("id", row -> row.it().id())
                                .column("parameter", row -> row.it().parameter()),
                        CellEstimate::value)
                .column("link_estimate", row -> row.it().linkEstimate())
                .column("link_sd", row -> row.it().linkSd())
                .writeUnlessEmpty(folder.resolve("cells.csv"));
        withValue(
                        ResultFiles.csv(
                                        result,
                                        one -> one instanceof FormulaFit fit ? fit.effects() : List.<Effect>of())
                                .column("id", row -> row.it().id())
                                .column("parameter", row -> row.it().parameter())
                                .column("term", row -> row.it().term())
                                .column("coefficient", row -> row.it().coefficient()),
                        Effect::value)
                .column("p", FormulaFiles::test, test -> Double.isNaN(test.bf10()) ? test.p() : Double.NaN)
                .column("bf10", FormulaFiles::test, TermTest::bf10)
                .column("rhat", row -> Decimals.rounded(row.it().rhat(), 4))
                .column("ess", row -> Decimals.rounded(row.it().ess(), 0))
                .column(
                        "chi_squared",
                        FormulaFiles::test,
                        test -> Double.isNaN(test.bf10()) ? test.chiSquared() : Double.NaN)
                .column("df", FormulaFiles::test, TermTest::df)
                .writeUnlessEmpty(folder.resolve("effects.csv"));
        draws(result.outcomes().stream()
                        .filter(one -> one.sampled().isPresent())
                        .toList())
                .writeUnlessEmpty(folder.resolve("draws.csv"));
    }

    /** That of the row's term. */
    private static Optional<TermTest> test(ResultFiles.Row<Effect> row) {
        return ((FormulaFit) row.outcome()).testOf(row.it());
    }

    private static <T> ResultCsv<ResultFiles.Row<T>> withValue(
            ResultCsv<ResultFiles.Row<T>> csv, Function<T, Uncertain> value) {
        return csv.column("estimate", row -> value.apply(row.it()).estimate())
                .column("sd", row -> value.apply(row.it()).sd())
                .column("lower", row -> value.apply(row.it()).lower())
                .column("upper", row -> value.apply(row.it()).upper());
    }

    /** The posteriors of one run have as many draws as each other. If there are several, a prefix says whose a column is. */
    private static ResultCsv<Iteration> draws(List<Outcome> sampled) {
        List<Iteration> rows = new ArrayList<>();
        List<Draws.Chain> chains = sampled.stream()
                .limit(1)
                .flatMap(one -> one.sampled().orElseThrow().draws().chains().stream())
                .toList();
        for (int chain = 0; chain < chains.size(); chain++) {
            for (int within = 0; within < chains.get(chain).positions().size(); within++) {
                rows.add(new Iteration(chain, within, rows.size()));
            }
        }
        ResultCsv<Iteration> csv = new ResultCsv<>(rows)
                .column(".chain", row -> row.chain + 1)
                .column(".iteration", row -> row.within + 1)
                .column(".draw", row -> row.draw + 1);
        for (Outcome outcome : sampled) {
            String prefix = sampled.size() == 1
                    ? ""
                    : (outcome.model().name() + " " + outcome.unit().describe() + " ")
                            .replace(" all participants", "")
                            .replaceAll("[ ,]+", "_");
            MultilevelPosterior posterior = outcome.sampled().orElseThrow();
            for (MultilevelPosterior.Sampled quantity : posterior.population()) {
                (outcome instanceof Posterior own
                                ? Posterior.nameOf(quantity.name(), own.model())
                                : Optional.of(quantity.name()))
                        .ifPresent(name -> csv.column(prefix + name, row -> quantity.draws()[row.draw]));
            }
            List<Transition> transitions = posterior.draws().transitions();
            csv.column(prefix + "divergent__", row -> transitions.get(row.draw).divergent() ? 1 : 0)
                    .column(
                            prefix + "treedepth__",
                            row -> transitions.get(row.draw).depth())
                    .column(
                            prefix + "energy__",
                            row -> transitions.get(row.draw).energy());
        }
        return csv;
    }
}
