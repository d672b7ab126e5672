package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.formula.Covariates;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.PriorSetting;
import memwheel.fitting.inference.regression.Member;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Exclusion;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Values;
import memwheel.trials.Trial;

/**
 * Turns a batch of everyone's trials into jobs with formulas: one hierarchical fit, or one fit for each participant. The
 * formulas are coded for the whole batch, so that a coefficient means the same for everyone.
 *
 * @param fixedValues of one participant's parameters that are not free; empty if they cannot be fitted
 */
record FormulaPlanner(
        LikelihoodModel model,
        FormulaSet formulas,
        Function<TrialBatch, Optional<Values>> fixedValues,
        OmissionLog log) {
    /** The rules that drop a trial which has no value in a column that the model's formulas name. */
    static List<Exclusion> missingValues(LikelihoodModel model, TrialBatch batch, StudyPart part) {
        FormulaSet all = part.plan().formulas();
        return new FormulaSet(all.applyingTo(model.parameters(batch.design())), List.of(), all.levels())
                .columns(part.table()).stream()
                        .map(column -> new Exclusion(
                                "no value of " + column,
                                trial -> Covariates.value(trial, column).isEmpty()))
                        .toList();
    }

    List<FitJob> jobs(TrialBatch batch) {
        List<Member> members = new ArrayList<>();
        Map<String, TrialBatch> byId = new HashMap<>();
        for (TrialBatch own : batch.byParticipant()) {
            fixedValues.apply(own).ifPresent(fixed -> {
                members.add(new Member(own.unit().id(), own.trials(), fixed));
                byId.put(own.unit().id(), own);
            });
        }
        if (members.isEmpty()) {
            return List.of();
        }
        List<Trial> trials = batch.trials().stream()
                .filter(trial -> byId.containsKey(trial.id()))
                .toList();
        FormulaModel coded =
                new FormulaModel(model, trials, formulas, members.get(0).fixed().names(), false);
        if (coded.size() == 0) {
            log.skip(model, "it has no free parameter", List.of(batch.unit()));
            return List.of();
        }
        coded.notes().forEach(log::note);
        if (coded.isHierarchical()) {
            return List.of(new FitJob.WithFormulas(
                    coded, new TrialBatch(batch.unit(), trials, coded.design(), List.of()), members));
        }
        List<FitJob> jobs = new ArrayList<>();
        for (Member member : members) {
            TrialBatch own = Objects.requireNonNull(byId.get(member.id()));
            obstacle(coded, own.trials())
                    .ifPresentOrElse(
                            why -> log.skip(model, why, List.of(own.unit())),
                            () -> jobs.add(new FitJob.WithFormulas(coded, own, List.of(member))));
        }
        return jobs;
    }

    private Optional<String> obstacle(FormulaModel coded, List<Trial> trials) {
        if (trials.size() < coded.size() + 2) {
            return Optional.of("too few trials; it needs at least " + (coded.size() + 2));
        } else if (model.parameters(Design.of(trials)).size()
                < coded.parameters().size()) {
            return Optional.of("some of its parameters are of set sizes or features that only other participants have");
        }
        return coded.obstacle(trials);
    }

    /** Refuses a formula or a prior that none of these jobs has any use for. */
    static void checkUsed(FormulaSet formulas, List<FitJob> jobs) {
        List<FormulaModel> models = jobs.stream()
                .filter(FitJob.WithFormulas.class::isInstance)
                .map(job -> ((FitJob.WithFormulas) job).formulas())
                .distinct()
                .toList();
        if (!models.isEmpty()) {
            formulas.checkAgainst(models.stream()
                    .flatMap(model -> model.parameters().stream())
                    .toList());
        }
        List<String> targets = models.stream()
                .flatMap(model -> model.predictors().stream())
                .flatMap(predictor -> predictor.priorTargets().stream())
                .distinct()
                .toList();
        for (PriorSetting prior : formulas.priors()) {
            String where = "the prior \"" + prior + "\"";
            if (!formulas.isHierarchical()) {
                throw new InputException(
                        where, "only a hierarchical fit has priors", "give a formula with (1 | id), or leave it out");
            } else if (!models.isEmpty() && !targets.contains(prior.target())) {
                throw new InputException(
                        where, "the fit has no '" + prior.target() + "'", Spelling.suggest(prior.target(), targets));
            }
        }
    }
}
