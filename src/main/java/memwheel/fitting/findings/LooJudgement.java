package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.fit.LooRanking;
import memwheel.fitting.fit.LooRanking.Entry;
import memwheel.fitting.fit.LooRanking.Total;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.ParetoSmoothing;
import memwheel.fitting.plan.FitJob;

/** Which of some hierarchical models predicts best and by how much, or that the data cannot say. */
public record LooJudgement(LooRanking ranking) {
    /** Below this lead two models predict much alike, and the standard error of the lead is itself unreliable. */
    private static final double CLEAR_ELPD = 4;

    /** A clear lead is at least so many of its standard errors. */
    private static final double CLEAR_ERRORS = 2;

    /** With a high k in a larger share of the trials, no lead is clear. */
    private static final double MOST_UNRELIABLE = 0.01;

    private static final int MOST_NAMED = 2;

    /** For a paper's methods, if any of these rankings has rivals. */
    public static Optional<String> method(List<LooRanking> rankings, Supplier<String> citation) {
        return rankings.stream()
                .filter(LooRanking::hasRivals)
                .findFirst()
                .map(any ->
                        "Hierarchical models were compared by their expected log predictive density (elpd) for a left-out trial,"
                                + " estimated by Pareto-smoothed importance sampling" + citation.get() + "."
                                + " One was said to predict best if it led every other by at least "
                                + Decimals.printed(CLEAR_ELPD, 0)
                                + " and by " + Decimals.printed(CLEAR_ERRORS, 0) + " standard errors.");
    }

    Finding finding() {
        if (ranking.entries().stream()
                .anyMatch(entry -> !Double.isFinite(entry.elpd().value()))) {
            return stating(
                    Verdict.UNTESTABLE,
                    "The models cannot be compared.",
                    "Some responses are impossible at some of the draws.");
        } else if (trials() < FitJob.FEW_TRIALS) {
            return stating(
                    Verdict.UNTESTABLE,
                    "There are too few trials to tell the models apart.",
                    "There are " + Wording.count(trials(), "trial") + where()
                            + ", and a comparison means little with fewer than " + FitJob.FEW_TRIALS + ".");
        }
        // A model that is further behind may have the larger standard error, so the lead must hold over each.
        Optional<Entry> close = rivals().stream().filter(one -> !isClear(one)).findFirst();
        Entry rival = close.orElse(rivals().get(0));
        Total lead = ranking.lead(rival);
        int people = ranking.ids().size();
        String claim = close.isEmpty()
                ? "The " + best() + " model predicts best"
                        + (people == 1
                                ? "."
                                : " overall, and better than " + rival.model() + " for " + ranking.betterFor(rival)
                                        + " of " + people + " participants.")
                : isClear(lead)
                        ? "The lead of " + best() + " over " + rival.model() + " cannot be trusted."
                        : "These data cannot tell " + best() + " from " + rival.model() + ".";
        double margin = CLEAR_ERRORS * lead.se();
        return stating(close.isEmpty() ? Verdict.YES : Verdict.UNCLEAR, claim, leads(rival) + cautions(rival))
                .of(
                        rival.model(),
                        Estimate.of("elpd", Estimate.Role.DERIVED, lead.value())
                                .between(lead.value() - margin, lead.value() + margin),
                        Optional.empty());
    }

    private boolean isClear(Entry rival) {
        return isClear(ranking.lead(rival))
                && ranking.unreliable(rival) <= MOST_UNRELIABLE * trials()
                && isClear(ranking.reliableLead(rival));
    }

    private static boolean isClear(Total lead) {
        return lead.value() >= Math.max(CLEAR_ELPD, CLEAR_ERRORS * lead.se());
    }

    private String leads(Entry judged) {
        List<String> leads = new ArrayList<>();
        for (Entry rival : rivals()) {
            if (leads.size() < MOST_NAMED || rival.model().equals(judged.model())) {
                leads.add(rival.model() + " by " + text(ranking.lead(rival)));
            }
        }
        return "Leaving out each of " + Wording.count(trials(), "trial") + where() + " in turn, " + best() + " leads "
                + Wording.list(leads) + " in elpd (PSIS-LOO, ± its standard error).";
    }

    private String cautions(Entry rival) {
        StringBuilder text = new StringBuilder();
        long unreliable = ranking.unreliable(rival);
        double heldOut = ranking.heldOutLead(rival);
        if (unreliable > 0) {
            text.append(" The Pareto k is above " + ParetoSmoothing.HIGH_K + " for "
                    + Wording.count(unreliable, "trial")
                    + ", where the estimate is unreliable"
                    + (unreliable < trials()
                            ? "; on the rest, the lead over " + rival.model() + " is "
                                    + text(ranking.reliableLead(rival))
                            : "")
                    + (Double.isNaN(heldOut) ? ". Check it with --cross-validate 10." : "."));
        }
        if (!Double.isNaN(heldOut)) {
            text.append(" In the cross-validated log-likelihood, " + best() + (heldOut < 0 ? " trails " : " leads ")
                    + rival.model() + " by " + Decimals.printed(Math.abs(heldOut), 1) + ".");
        }
        List<String> unsettled = ranking.entries().stream()
                .filter(entry -> !entry.converged())
                .map(Entry::model)
                .toList();
        if (!unsettled.isEmpty()) {
            text.append(" The sampler did not pass its checks for " + Wording.list(unsettled) + ".");
        }
        return text.toString();
    }

    /** With its standard error. */
    public static String text(Total total) {
        return Decimals.printed(total.value(), 1) + " ± " + Decimals.printed(total.se(), 1);
    }

    private Finding stating(Verdict verdict, String claim, String detail) {
        return Finding.stating(
                Finding.Kind.MODEL,
                ranking.condition().levels(),
                best(),
                verdict,
                ranking.ids().size(),
                claim,
                detail);
    }

    private List<Entry> rivals() {
        return ranking.entries().subList(1, ranking.entries().size());
    }

    private String best() {
        return ranking.best().model();
    }

    private int trials() {
        return ranking.trials().size();
    }

    private String where() {
        return Phrases.aside(ranking.condition().levels());
    }
}
