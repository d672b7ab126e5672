package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import memwheel.analysis.comparison.ModelRanking;
import memwheel.analysis.comparison.ModelRanking.Criterion;
import memwheel.analysis.statistics.Mean;
import memwheel.analysis.statistics.TestResult;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fit.optimising.FitCriteria;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.report.document.Table.Row;
import memwheel.report.document.Trace;

/** The models that were fitted to the same responses, ranked. */
final class ComparisonSection {
    private ComparisonSection() {}

    static Section of(PageScope scope) {
        List<Block> blocks = new ArrayList<>();
        if (!scope.contests().isEmpty()) {
            blocks.add(Block.note("Each Δ is how far a model falls behind the one with the lowest AIC"
                    + (scope.isGroup()
                            ? ", as the mean ± standard error across participants. The test is a paired one of ΔAIC."
                            : ".")
                    + " A negative Δ means that the model is ahead by that criterion."));
        }
        scope.contests().forEach(contest -> blocks.add(table(contest, scope)));
        blocks.addAll(Plots.figure(
                "The comparison, participant by participant",
                "Above the dashed line, a participant is fitted better by the model in the panel's title.",
                scope.contests().stream()
                        .filter(contest -> contest.ids().size() > 1)
                        .map(contest -> contest.bindingAccounts()
                                .map(accounts -> panel(accounts, Criterion.LOG_LIK))
                                .orElseGet(() -> panel(contest, Criterion.AIC)))
                        .toList()));
        return new Section("Model comparison", blocks);
    }

    /** For the report, and for the terminal. */
    static Table table(ModelRanking contest, PageScope scope) {
        String best = contest.models().get(0);
        List<String> ids = contest.ids();
        boolean group = ids.size() > 1;
        List<Row> rows = new ArrayList<>();
        for (String model : contest.models()) {
            Function<Criterion, String> behind =
                    criterion -> model.equals(best) ? "0" : Phrases.mean(contest.lead(best, model, criterion), 2);
            Optional<TestResult> test = TestResult.paired(contest.lead(best, model, Criterion.AIC));
            rows.add(new Row(
                    List.of(
                            model,
                            Decimals.rounded(
                                    Mean.of(ids, id -> contest.sum(id, model, FitCriteria::k))
                                            .value(),
                                    1),
                            group ? "" : Phrases.fixed(contest.sum(ids.get(0), model, FitCriteria::logLik), 2),
                            behind.apply(Criterion.LOG_LIK),
                            behind.apply(Criterion.AIC),
                            group ? "" : behind.apply(Criterion.AICC),
                            behind.apply(Criterion.BIC),
                            group ? Integer.toString(contest.wins(model, Criterion.AIC)) : "",
                            group ? Integer.toString(contest.wins(model, Criterion.BIC)) : "",
                            test.map(evidence -> Phrases.p(evidence.p())).orElse(""),
                            test.map(evidence -> Phrases.bayesFactor(evidence.logBf10()))
                                    .orElse("")),
                    model.equals(best)));
        }
        String subset = scope.subset(contest);
        String size = group
                ? (subset.isEmpty() ? ids.size() + " participants" : subset)
                : Wording.count(contest.trials(), "trial") + (subset.isEmpty() ? "" : " from " + subset);
        return new Table(
                        Phrases.title(contest.condition().levels()) + " (" + size + ")",
                        List.of(
                                "Model",
                                "k",
                                "Log-likelihood",
                                "ΔLL",
                                "ΔAIC",
                                "ΔAICc",
                                "ΔBIC",
                                "Best by AIC",
                                "Best by BIC",
                                "p",
                                "BF₁₀"),
                        1,
                        rows,
                        "")
                .withoutEmptyColumns();
    }

    private static Panel panel(ModelRanking contest, Criterion criterion) {
        String best = contest.models().get(0);
        List<String> rivals = contest.models().subList(1, contest.models().size());
        List<Trace> traces = new ArrayList<>(Plots.strips(rivals.stream()
                .map(rival -> contest.ids().stream()
                        .mapToDouble(id -> contest.lead(id, best, rival, criterion))
                        .toArray())
                .toList()));
        traces.add(Trace.level("", -0.5, rivals.size() - 0.5, 0));
        return new Panel(
                "Lead of " + best + Phrases.aside(contest.condition().levels()),
                Axis.categories("Rival model", rivals),
                Axis.of(criterion == Criterion.AIC ? "ΔAIC" : "Δ log-likelihood"),
                traces);
    }
}
