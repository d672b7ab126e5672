package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.fit.ModelRanking;
import memwheel.fitting.fit.ModelRanking.Criterion;
import memwheel.fitting.fit.NestedModels;
import memwheel.fitting.plan.FitJob;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;

/**
 * Which model wins a ranking and by how much, or that the data cannot say.
 *
 * @param whole the ranking of all the models. The accounts of binding are ranked among themselves, so a reader must hear if
 *     some other model beats them all
 * @param subset the ranking's participants, unless they are all of them
 */
public record ModelJudgement(ModelRanking ranking, ModelRanking whole, boolean binding, String subset) {
    /** A lead of this much AIC is a likelihood ratio of 20 between models with as many parameters. */
    public static final double CLEAR_AIC = 6;

    /** From this many participants on, the lead must also hold across them. */
    public static final int FEWEST_FOR_A_TEST = 5;

    List<Finding> findings() {
        if (ranking.models().size() == 1) {
            return List.of(stating(Verdict.UNTESTABLE, "There is nothing to compare" + where() + ".", ""));
        }
        int trials = ranking.trials();
        if (ranking.lead(best(), ranking.models().get(1), Criterion.AIC).n() < people()) {
            return List.of(stating(
                    Verdict.UNTESTABLE,
                    "The models cannot be compared.",
                    "Some responses are impossible at the given parameter values."));
        } else if (trials < FitJob.FEW_TRIALS) {
            return List.of(stating(
                    Verdict.UNTESTABLE,
                    "There are too few trials to tell the " + (binding ? "binding accounts" : "models") + " apart.",
                    "There are " + Wording.count(trials, "trial") + where()
                            + ", and a comparison means little with fewer than " + FitJob.FEW_TRIALS + "."));
        }
        List<NestedModels> larger = ranking.models().stream()
                .flatMap(model -> NestedModels.of(ranking, model, best()).stream())
                .toList();
        List<String> rivals = ranking.models().stream()
                .skip(1)
                .filter(model -> larger.stream().map(NestedModels::larger).noneMatch(model::equals))
                .toList();
        return Stream.concat(
                        Stream.of(rivals).filter(any -> !rivals.isEmpty()).map(this::against),
                        larger.stream().limit(1).map(pair -> besideLarger(pair, rivals.isEmpty())))
                .toList();
    }

    private int people() {
        return ranking.ids().size();
    }

    private Finding against(List<String> rivals) {
        String runnerUp = rivals.get(0);
        Mean lead = ranking.lead(best(), runnerUp, criterion());
        String margin = people() == 1
                ? ", by " + Decimals.printed(lead.value(), 1) + " " + unit() + "."
                : (byBic().isEmpty() ? " overall, and for " : ", overall and for ") + ranking.wins(best(), criterion())
                        + " of " + people() + " participants.";
        boolean clear = isClear(runnerUp);
        return stating(
                        clear ? Verdict.YES : Verdict.UNCLEAR,
                        clear
                                ? subject() + " fits best" + (byBic().isEmpty() ? "" : " by AIC") + margin
                                : "These data cannot tell " + name(best()) + " from " + name(runnerUp) + ".",
                        leads(rivals))
                .of(Wording.label(criterion()), runnerUp, lead.value(), TestResult.paired(lead));
    }

    /** A model that contains the best one trails by little more than the charge for its parameters, which no test can weigh. */
    private Finding besideLarger(NestedModels pair, boolean only) {
        String larger = pair.larger();
        Mean lead = ranking.lead(best(), larger, Criterion.AIC);
        boolean needless = pair.p() >= Verdict.ALPHA;
        boolean clear = needless && people() * lead.value() >= CLEAR_AIC;
        String extra = pair.addsSwaps() ? "swaps" : "what " + larger + " adds";
        return stating(
                        clear ? Verdict.YES : Verdict.UNCLEAR,
                        needless
                                ? "The data do not need " + extra
                                        + (clear && only ? ", so the " + best() + " model fits best." : ".")
                                : "These data cannot tell " + best() + " from " + larger + ".",
                        "Over " + Wording.count(ranking.trials(), "trial") + where() + ", " + larger + " gains "
                                + Phrases.mean(pair.gain(), 2) + " log-likelihood units"
                                + (people() > 1 ? " per participant" : "") + " on " + best()
                                + (needless
                                        ? ", which is no more than chance gives its further parameters."
                                        : ". That is more than chance gives its further parameters, and less than AIC charges for them."))
                .of(Wording.label(Criterion.AIC), larger, lead.value(), Optional.empty());
    }

    private Finding stating(Verdict verdict, String claim, String detail) {
        return Finding.stating(
                Finding.Kind.MODEL,
                ranking.levels(),
                best(),
                verdict,
                ranking.ids().size(),
                claim,
                detail);
    }

    private boolean isClear(String rival) {
        Mean lead = ranking.lead(best(), rival, Criterion.AIC);
        boolean consistent = lead.n() < FEWEST_FOR_A_TEST
                ? ranking.betterFor(best(), rival, Criterion.AIC) == lead.n()
                : TestResult.paired(lead)
                        .map(test -> test.logBf10() >= Math.log(Verdict.CLEAR_BF))
                        .orElse(true);
        return consistent && lead.n() * lead.value() >= CLEAR_AIC;
    }

    private String leads(List<String> rivals) {
        List<String> leads = new ArrayList<>();
        for (String rival : rivals.subList(0, Math.min(2, rivals.size()))) {
            Mean lead = ranking.lead(best(), rival, criterion());
            leads.add(name(rival) + " by " + Phrases.mean(lead, Math.abs(lead.value()) < 10 ? 2 : 1)
                    + (leads.isEmpty() ? " " + unit() + (people() > 1 ? " per participant" : "") : "")
                    + TestResult.paired(lead)
                            .map(test -> " (BF₁₀ = " + Phrases.bayesFactor(test.logBf10()) + ")")
                            .orElse(""));
        }
        return "Over " + Wording.count(ranking.trials(), "trial") + where() + ", " + name(best()) + " leads "
                + Wording.list(leads) + "." + byBic() + byOtherModel();
    }

    private String where() {
        return Phrases.aside(ranking.levels()) + (subset.isEmpty() ? "" : " from " + subset);
    }

    /** How the best of the binding accounts stands to the best of the other models. */
    private String byOtherModel() {
        String units = " AIC units" + (whole.ids().size() > 1 ? " per participant." : ".");
        return whole.models().stream()
                .filter(other -> ranking.all().stream().noneMatch(model -> whole.areSame(model, other)))
                .findFirst()
                .map(other -> other.equals(whole.best())
                        ? " Among all the models, " + other + " has the lowest AIC, and leads " + name(best()) + " by "
                                + Phrases.mean(whole.lead(other, best(), Criterion.AIC), 1) + units
                        : " The best of the other models is " + other + ", which is behind by "
                                + Phrases.mean(whole.lead(best(), other, Criterion.AIC), 1) + units)
                .orElse("");
    }

    /** BIC charges more for parameters than AIC does, and a reader should hear when that changes the winner. */
    private String byBic() {
        Function<String, Mean> behind = model -> ranking.lead(best(), model, Criterion.BIC);
        String winner = Collections.min(ranking.models(), Comparator.comparing(behind.andThen(Mean::value)));
        return winner.equals(best())
                ? ""
                : " By BIC, which charges more for parameters, " + name(winner) + " leads " + name(best()) + " by "
                        + Phrases.mean(ranking.lead(winner, best(), Criterion.BIC), 1) + ".";
    }

    private String best() {
        return ranking.best();
    }

    private String subject() {
        return binding ? "Of the binding accounts, " + name(best()) : "The " + best() + " model";
    }

    private String name(String model) {
        return binding ? model.replace('-', ' ') : model;
    }

    /** The binding accounts have as many parameters as each other, so the paper compares their likelihoods. */
    private Criterion criterion() {
        return binding ? Criterion.LOG_LIK : Criterion.AIC;
    }

    private String unit() {
        return binding ? "log-likelihood units" : "AIC units";
    }
}
