package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import memwheel.files.Wording;
import memwheel.fitting.analysis.group.ModelRanking;
import memwheel.fitting.analysis.group.ModelRanking.Criterion;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.report.document.Phrases;

/** Which model wins a ranking and by how much, or that the data cannot say. */
record Verdict(String headline, String detail) {
    /** A lead of this much AIC is a likelihood ratio of 20 between models with as many parameters. */
    static final double CLEAR_AIC = 6;

    static final int FEWEST_TRIALS = 30;

    /** From this many participants on, the lead must also hold across them. */
    static final int FEWEST_FOR_A_TEST = 5;

    static final double CLEAR_BF = 3;

    static Verdict ofModels(ModelRanking ranking, PageScope scope) {
        return new Judgement(ranking, ranking, false, scope.subset(ranking)).verdict();
    }

    /** The accounts of binding are ranked among themselves, so a reader must hear if some other model beats them all. */
    static Verdict ofAccounts(ModelRanking accounts, List<ModelRanking> rankings, PageScope scope) {
        FactorLevels source = accounts.condition().source();
        ModelRanking whole = rankings.stream()
                .filter(ranking -> ranking.condition().source().equals(source))
                .filter(ranking -> ranking.all().containsAll(accounts.all()))
                .findFirst()
                .orElse(accounts);
        return new Judgement(accounts, whole, true, scope.subset(accounts)).verdict();
    }

    /** @param subset the ranking's participants, unless they are all of them */
    private record Judgement(ModelRanking ranking, ModelRanking whole, boolean binding, String subset) {
        Verdict verdict() {
            if (ranking.models().size() == 1) {
                return new Verdict("There is nothing to compare" + where() + ".", "");
            }
            int people = ranking.ids().size();
            int trials = ranking.trials();
            String runnerUp = ranking.models().get(1);
            if (ranking.lead(best(), runnerUp, Criterion.AIC).n() < people) {
                return new Verdict(
                        "The models cannot be compared.",
                        "Some responses are impossible at the given parameter values.");
            }
            String leads = leads(people, trials);
            if (trials < FEWEST_TRIALS) {
                return new Verdict(
                        "There are too few trials to tell the " + (binding ? "binding accounts" : "models") + " apart.",
                        "There are " + Wording.count(trials, "trial") + where()
                                + ", and a comparison means little with fewer than " + FEWEST_TRIALS + ".");
            }
            if (!isClear(runnerUp)) {
                return new Verdict("These data cannot tell " + name(best()) + " from " + name(runnerUp) + ".", leads);
            }
            Mean lead = ranking.lead(best(), runnerUp, criterion());
            String margin = people == 1
                    ? ", by " + Phrases.fixed(lead.value(), 1) + " " + unit() + "."
                    : (byBic().isEmpty() ? " overall, and for " : ", overall and for ")
                            + ranking.wins(best(), criterion()) + " of " + people + " participants.";
            return new Verdict(subject() + " fits best" + (byBic().isEmpty() ? "" : " by AIC") + margin, leads);
        }

        private boolean isClear(String rival) {
            Mean lead = ranking.lead(best(), rival, Criterion.AIC);
            boolean consistent = lead.n() < FEWEST_FOR_A_TEST
                    ? ranking.betterFor(best(), rival, Criterion.AIC) == lead.n()
                    : TestResult.paired(lead)
                            .map(test -> test.logBf10() >= Math.log(CLEAR_BF))
                            .orElse(true);
            return consistent && lead.n() * lead.value() >= CLEAR_AIC;
        }

        private String leads(int people, int trials) {
            List<String> leads = new ArrayList<>();
            for (String rival :
                    ranking.models().subList(1, Math.min(3, ranking.models().size()))) {
                Mean lead = ranking.lead(best(), rival, criterion());
                leads.add(name(rival) + " by " + Phrases.mean(lead, Math.abs(lead.value()) < 10 ? 2 : 1)
                        + (leads.isEmpty() ? " " + unit() + (people > 1 ? " per participant" : "") : "")
                        + TestResult.paired(lead)
                                .map(test -> " (BF₁₀ = " + Phrases.bayesFactor(test.logBf10()) + ")")
                                .orElse(""));
            }
            return "Over " + Wording.count(trials, "trial") + where() + ", " + name(best()) + " leads "
                    + Wording.list(leads) + "." + byBic() + byOtherModel();
        }

        private String where() {
            return Phrases.aside(ranking.levels()) + (subset.isEmpty() ? "" : " from " + subset);
        }

        private String byOtherModel() {
            String winner = whole.best();
            return ranking.all().stream().anyMatch(model -> whole.areSame(model, winner))
                    ? ""
                    : " Among all the models, " + winner + " has the lowest AIC, and leads " + name(best()) + " by "
                            + Phrases.mean(whole.lead(winner, best(), Criterion.AIC), 1) + " AIC units"
                            + (whole.ids().size() > 1 ? " per participant." : ".");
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
            if (!binding) {
                return "The " + best() + " model";
            }
            return Wording.capitalised((byOtherModel().isEmpty() ? "" : "of the binding accounts, ") + name(best()));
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
}
