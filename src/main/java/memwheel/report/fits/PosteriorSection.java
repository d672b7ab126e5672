package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.fit.Posterior;
import memwheel.fitting.inference.sampling.PosteriorSummary;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.ResponseSources;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;

/** The hierarchical model: whether its sampler can be trusted, its rates, and each trial on the simplex. */
final class PosteriorSection {
    private static final double HEIGHT = Math.sqrt(3) / 2;
    private static final int MOST_DOTS = 2000;
    private static final int MOST_NAMED_MEMBERS = 20;

    /** Worked out once, though every participant's page draws from them. */
    private final IdentityHashMap<Posterior, List<Attribution>> attributions = new IdentityHashMap<>();

    /** The group's page leaves the posteriors of single participants to their own pages. */
    Section of(PageScope scope) {
        List<Posterior> posteriors = scope.posteriors().stream()
                .filter(posterior -> !scope.isGroup() || posterior.id().isEmpty())
                .toList();
        List<Posterior> own = posteriors.stream()
                .filter(posterior -> !scope.shared().contains(posterior))
                .toList();
        List<Block> blocks = new ArrayList<>();
        for (Posterior posterior : posteriors) {
            posterior.warnings().forEach(warning -> blocks.add(Block.warning(title(posterior) + ": " + warning + ".")));
        }
        blocks.add(new Chart(
                "Rates of swaps and guesses",
                "Posterior means with 95% intervals. The posterior predictive histograms are under Errors.",
                own.stream().map(posterior -> rates(scope, posterior)).toList()));
        blocks.add(new Chart(
                "What each response was",
                "Each dot is a trial, placed by the posterior probabilities that it was correct, a swap or a guess. In a corner it is "
                        + "certain. Of more than " + MOST_DOTS
                        + " trials, evenly spaced ones are drawn; responses.csv has them all.",
                posteriors.stream()
                        .filter(posterior ->
                                !scope.ofMembers(posterior, "p_swap").isEmpty())
                        .map(posterior -> simplex(scope, posterior))
                        .toList()));
        for (Posterior posterior : posteriors) {
            String note = Wording.count(posterior.found().draws().divergences(), "divergent transition")
                    + ". R-hat is rank-normalised, and should be under 1.01.";
            if (own.contains(posterior)) {
                List<PosteriorSummary> population = posterior.summaries().stream()
                        .filter(summary -> !summary.name().endsWith("]"))
                        .toList();
                blocks.add(table(title(posterior), population, note));
                blocks.add(new Block.Folded("Each " + member(posterior), table("", scope.ofMembers(posterior), "")));
            } else {
                blocks.add(table(title(posterior), scope.ofMembers(posterior), note));
            }
        }
        return new Section("Hierarchical model", blocks);
    }

    private static String title(Posterior posterior) {
        return Phrases.title(FactorLevels.of(posterior.unit()).levels());
    }

    private static String member(Posterior posterior) {
        return posterior.pooledOver().equals("id") ? "participant" : posterior.pooledOver();
    }

    private static Panel rates(PageScope scope, Posterior posterior) {
        List<String> members = posterior.members();
        return new Panel(
                title(posterior),
                Axis.categories(
                        Wording.capitalised(member(posterior)),
                        members.size() <= MOST_NAMED_MEMBERS ? members : Collections.nCopies(members.size(), "")),
                Axis.fromZero("Proportion of responses"),
                List.of(
                        rate("Swaps", 1, -0.12, scope.ofMembers(posterior, "p_swap")),
                        rate("Guesses", 2, 0.12, scope.ofMembers(posterior, "p_guess"))));
    }

    private static Trace rate(String name, int color, double offset, List<PosteriorSummary> summaries) {
        return Trace.points(name, color, summaries.size(), x -> new Point(x + offset, summaries.get(x)));
    }

    /** Correct is at the top, swap at the left and guess at the right. */
    private Panel simplex(PageScope scope, Posterior posterior) {
        List<Attribution> all = attributions.computeIfAbsent(posterior, Posterior::attributions).stream()
                .filter(one -> scope.ids().contains(one.trial().id()))
                .toList();
        List<String> names = List.of("Likeliest correct", "Likeliest a swap", "Likeliest a guess");
        List<List<Point>> dots = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < all.size(); i += (all.size() - 1) / MOST_DOTS + 1) {
            ResponseSources sources = all.get(i).sources();
            int likeliest = sources.target() >= Math.max(sources.swap(), sources.guess())
                    ? 0
                    : sources.swap() >= sources.guess() ? 1 : 2;
            dots.get(likeliest).add(new Point(sources.guess() + sources.target() / 2, HEIGHT * sources.target()));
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
        return new Panel(title(posterior), Axis.between("", -0.1, 1.1, 1), Axis.between("", -0.1, 0.95, 1), traces);
    }

    static Table table(String title, List<PosteriorSummary> summaries, String note) {
        return Table.of(summaries)
                .text("Parameter", PosteriorSummary::name)
                .number("Mean", s -> Phrases.number(s.mean()))
                .number("SD", s -> Phrases.number(s.sd()))
                .number("95% interval", s -> Phrases.interval(s.lower(), s.upper()))
                .number("R-hat", s -> Phrases.fixed(s.rhat(), 3))
                .number("Effective draws", s -> Phrases.fixed(s.ess(), 0))
                .titled(title, note);
    }
}
