package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.measures.ShownUnit;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.Draws;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Posterior;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.ResponseSources;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Table;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;

/** The hierarchical fits: whether the sampler can be trusted, the posterior, and what each response was. */
final class PosteriorSection {
    private static final double HEIGHT = Math.sqrt(3) / 2;
    private static final int MOST_DOTS = 2000;

    /** Worked out once, though every participant's page draws from them. */
    private final Map<Fit, List<Attribution>> attributions = new ConcurrentHashMap<>();

    /** The group's page leaves the fits of single participants to their own pages. */
    Section of(Analysis analysis) {
        List<Fit> fits = analysis.hierarchies().stream()
                .filter(fit -> !analysis.isGroup() || fit.id().isEmpty())
                .toList();
        List<Fit> own =
                fits.stream().filter(fit -> !analysis.shared().contains(fit)).toList();
        List<Block> blocks = new ArrayList<>();
        for (Fit fit : fits) {
            fit.warnings().forEach(warning -> blocks.add(Block.warning(title(fit) + ": " + warning + ".")));
        }
        blocks.add(new Chart(
                "Rates of swaps and guesses",
                "Posterior means with 95% intervals. The posterior predictive histograms are under Errors.",
                own.stream()
                        .filter(PosteriorSection::classifies)
                        .map(fit -> rates(fit, analysis.levelsOf(fit)))
                        .toList()));
        blocks.add(new Chart(
                "What each response was",
                "Each dot is a trial, placed by the posterior probabilities that it was correct, a swap or a guess. In a corner it is "
                        + "certain. Of more than " + MOST_DOTS
                        + " trials, evenly spaced ones are drawn; responses.csv has them all.",
                fits.stream()
                        .filter(fit ->
                                classifies(fit) && fit.job().batch().design().largestSetSize() > 1)
                        .map(fit -> simplex(analysis, fit))
                        .toList()));
        for (Fit fit : fits) {
            List<Estimate> summaries = fit.solution().posterior().orElseThrow().summaries();
            if (own.contains(fit)) {
                blocks.add(Block.paragraph(checks(fit)));
                blocks.add(new Block.Folded("The posterior of " + title(fit), table(analysis, fit, "", summaries)));
            } else if (classifies(fit)) {
                blocks.add(table(
                        analysis, fit, title(fit), analysis.levelsOf(fit).get(0).estimates()));
            }
        }
        return new Section("Hierarchical model", blocks);
    }

    /** A model that is a hierarchy by definition is there to class responses, and has one cell for each level. */
    private static boolean classifies(Fit fit) {
        return fit.model().hierarchy().isPresent();
    }

    private static String title(Fit fit) {
        return fit.model().name() + Phrases.aside(FactorLevels.of(fit).levels());
    }

    /** Whether the sampler can be trusted. */
    static String checks(Fit fit) {
        Posterior posterior = fit.solution().posterior().orElseThrow();
        Draws draws = posterior.draws();
        return "The sampler made " + draws.chains().size() + " chains of " + draws.length() + " draws for " + title(fit)
                + ". The highest R-hat is " + Decimals.printed(posterior.highestRhat(), 3)
                + ", the least effective sample size " + Decimals.printed(posterior.leastEss(), 0)
                + " and the greatest tree depth " + draws.greatestDepth() + ", with "
                + Wording.count(draws.divergences(), "divergence") + "."
                + posterior.tableError().stream()
                        .mapToObj(error ->
                                " The likelihood was interpolated from tables; over the posterior, the total log-likelihood differs from the exact one with an SD of "
                                        + Decimals.printed(error, 3) + ".")
                        .collect(Collectors.joining())
                + (Double.isNaN(fit.heldOut())
                        ? ""
                        : " The cross-validated log-likelihood is " + Decimals.printed(fit.heldOut(), 1) + ".");
    }

    private static Panel rates(Fit fit, List<CellEstimates> levels) {
        String column = levels.get(0).group().names().get(0);
        return new Panel(
                Phrases.title(FactorLevels.of(fit.unit()).levels()),
                Axis.categories(
                        column.equals("id") ? "Participant" : Wording.capitalised(column),
                        levels,
                        level -> level.group().get(column)),
                Axis.fromZero("Proportion of responses"),
                List.of(rate("Swaps", 1, -0.12, levels, "p_swap"), rate("Guesses", 2, 0.12, levels, "p_guess")));
    }

    private static Trace rate(String name, int color, double offset, List<CellEstimates> levels, String share) {
        List<Point> points = new ArrayList<>();
        for (int x = 0; x < levels.size(); x++) {
            CellEstimates level = levels.get(x);
            double place = x + offset;
            Estimate.find(level.estimates(), share)
                    .ifPresent(rate ->
                            points.add(new Point(place, rate).of(level.group().get("id"))));
        }
        return new Trace(name, Style.POINTS, color, points);
    }

    /** Correct is at the top, swap at the left and guess at the right. */
    private Panel simplex(Analysis analysis, Fit fit) {
        List<Attribution> all = attributions.computeIfAbsent(fit, Fit::attributions).stream()
                .filter(one -> analysis.ids().contains(one.trial().id()))
                .toList();
        List<String> names = List.of("Likeliest correct", "Likeliest a swap", "Likeliest a guess");
        List<List<Point>> dots = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < all.size(); i += (all.size() - 1) / MOST_DOTS + 1) {
            ResponseSources sources = all.get(i).sources();
            int likeliest = sources.target() >= Math.max(sources.swap(), sources.guess())
                    ? 0
                    : sources.swap() >= sources.guess() ? 1 : 2;
            dots.get(likeliest)
                    .add(new Point(sources.guess() + sources.target() / 2, HEIGHT * sources.target())
                            .of(analysis.isGroup() ? all.get(i).trial().id() : ""));
        }
        List<Trace> traces = new ArrayList<>(List.of(
                new Trace(
                        "",
                        Style.LINE,
                        Trace.GREY,
                        List.of(new Point(0, 0), new Point(1, 0), new Point(0.5, HEIGHT), new Point(0, 0))),
                new Trace("p(correct) = 1", Style.LABEL, Trace.INK, List.of(new Point(0.5, HEIGHT + 0.05))),
                new Trace("p(swap) = 1", Style.LABEL, Trace.INK, List.of(new Point(0.05, -0.06))),
                new Trace("p(guess) = 1", Style.LABEL, Trace.INK, List.of(new Point(0.95, -0.06)))));
        IntStream.range(0, names.size()).forEach(i -> traces.add(new Trace(names.get(i), Style.DOTS, i, dots.get(i))));
        return new Panel(
                Phrases.title(FactorLevels.of(fit.unit()).levels()),
                Axis.between("", -0.1, 1.1, 1),
                Axis.between("", -0.1, 0.95, 1),
                traces);
    }

    private static Table table(Analysis analysis, Fit fit, String title, List<Estimate> summaries) {
        List<Estimate> shown = new ArrayList<>();
        for (Estimate one : summaries) {
            ShownUnit unit = ShownUnit.of(
                    analysis.parametersOf(fit.model().name()),
                    one.name().replaceFirst("\\[.*", ""),
                    FactorLevels.of(fit).featureLabel());
            shown.add(one.times(unit.factor()).named(unit.label(one.name())));
        }
        return Table.of(shown)
                .text("Parameter", Estimate::name)
                .number("Mean", one -> Decimals.printed(one.value()))
                .number("SD", one -> Decimals.printed(one.sd()))
                .number("95% interval", one -> Phrases.interval(one.lower(), one.upper()))
                .number("R-hat", one -> Decimals.printed(one.rhat(), 3))
                .number("Effective draws", one -> Decimals.printed(one.ess(), 0))
                .titled(
                        title,
                        "Coefficients and their SDs are on the link scale, as in the CSV files. R-hat is rank-normalised, and should be under 1.01.");
    }
}
