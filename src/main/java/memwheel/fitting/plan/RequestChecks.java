package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.formula.PriorSetting;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.catalog.ParameterSettings;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.TrialTable;

/** Refuses what a request asks for in vain, and notes what had no effect. */
record RequestChecks(FitRequest asked, TrialTable table) {
    /** Before any jobs are made. A misspelt level would quietly go last, and turn the sign of an effect. */
    void checkNames(Collection<Model> models) {
        asked.formulas().levels().declared().forEach((typed, levels) -> {
            String column = Grouping.column("--levels", typed, table);
            new LevelOrder(Map.of(column, levels))
                    .firstUndeclared(column, table.trials())
                    .ifPresent(level -> {
                        throw new InputException(
                                "--levels " + typed,
                                "the level '" + level + "' is not in the list",
                                "list every level of the column");
                    });
        });
        asked.by().orElse(List.of()).stream().filter(asked::ignores).findFirst().ifPresent(column -> {
            throw new InputException("--ignore " + column, "--by splits the fits by it", "give only one");
        });
        if (!asked.formulas().isPlain()
                && asked.models().isPresent()
                && models.stream().noneMatch(CandidateModel::takesFormulas)) {
            throw new InputException(
                    "--formula",
                    "none of these models takes one, since each has no likelihood or is a formula itself",
                    "name another with --model, or use --by");
        }
        for (String typed : asked.columns()) {
            String column = Grouping.column("--by", typed, table);
            if (table.trials().stream().allMatch(trial -> trial.value(column).isEmpty()) && !column.equals("feature")) {
                throw new InputException(
                        "--by " + typed, "no trial has a value of it", "name another column, or leave it out");
            }
        }
        new ParameterSettings("--fix", asked.fix())
                .checkAgainst(models.stream()
                        .filter(LikelihoodModel.class::isInstance)
                        .map(LikelihoodModel.class::cast)
                        .toList());
    }

    /** Refuses a formula or a prior that none of these jobs has any use for. */
    static void checkUsed(FormulaSet formulas, List<FitJob> jobs) {
        List<FormulaModel> models = formulas.formulas().isEmpty()
                ? List.of()
                : jobs.stream()
                        .filter(job -> job.model().hierarchy().isEmpty())
                        .flatMap(job -> job.formulas().stream())
                        .distinct()
                        .toList();
        if (!models.isEmpty()) {
            formulas.checkAgainst(models.stream()
                    .flatMap(model -> model.parameters().stream())
                    .toList());
        }
        for (PriorSetting prior : formulas.priors()) {
            String where = "the prior \"" + prior + "\"";
            List<String> targets = models.stream()
                    .flatMap(model -> model.predictors().stream())
                    .flatMap(predictor -> predictor.priors().targets().stream())
                    .distinct()
                    .toList();
            if (!formulas.isHierarchical()) {
                throw new InputException(
                        where, "only a hierarchical fit has priors", "give a formula with (1 | id), or leave it out");
            } else if (!models.isEmpty() && !targets.contains(prior.target())) {
                throw new InputException(
                        where, "the fit has no '" + prior.target() + "'", Spelling.suggest(prior.target(), targets));
            }
        }
    }

    List<String> notes(List<FitJob> jobs) {
        List<String> notes = new ArrayList<>();
        for (String name : asked.fix().names()) {
            if (jobs.stream()
                    .flatMap(job -> job.formulas().stream())
                    .flatMap(model -> model.parameters().stream())
                    .noneMatch(one -> name.equals(one.name()) || name.equals(one.alias()))) {
                notes.add("--fix " + name + " had no effect, since no fit to these data has that parameter");
            }
        }
        for (String typed : asked.columns()) {
            String column = Grouping.column("--by", typed, table);
            if (!column.equals("feature")
                    && Partition.of(table.trials(), trial -> trial.value(column))
                                    .size()
                            == 1) {
                notes.add("--by " + typed + " splits nothing, since it is the same on every trial");
            }
        }
        for (String column : asked.ignore()) {
            if (!column.equalsIgnoreCase("set_size")
                    && !jobs.isEmpty()
                    && jobs.stream()
                            .noneMatch(job -> job.request().incidental().contains(column)
                                    || job.request()
                                            .formulas()
                                            .levels()
                                            .declared()
                                            .containsKey(column))
                    && jobs.stream()
                            .flatMap(job -> job.request().by().orElse(List.of()).stream())
                            .noneMatch(column::equalsIgnoreCase)) {
                notes.add("--ignore " + column + " had no effect, since no fit would have been split by it");
            }
        }
        for (Model model : jobs.stream().map(FitJob::model).distinct().toList()) {
            List<String> idle = new ArrayList<>(
                    asked.formulas().isPlain() || CandidateModel.takesFormulas(model)
                            ? List.of()
                            : List.of("--formula"));
            if (!(model instanceof LikelihoodModel)) {
                idle.addAll(FitOption.flags(asked, List.of(FitOption.BOOTSTRAP, FitOption.CROSS_VALIDATE)).stream()
                        .filter(word -> word.startsWith("--"))
                        .toList());
            }
            idle.forEach(flag -> notes.add(flag + " does not apply to " + model.name()));
        }
        boolean sampled = jobs.stream().anyMatch(FitJob::isHierarchical);
        if (sampled && asked.bootstrap() > 0) {
            notes.add("a hierarchical fit takes its intervals from the posterior, and not from --bootstrap");
        } else if (!sampled && asked.draws().isPresent()) {
            notes.add("--draws had no effect, since no fit is hierarchical");
        }
        if (jobs.stream().anyMatch(job -> job.priors() != Priors.NONE)) {
            notes.add(
                    "priors took part in the estimates, intervals and tests of the models that have them, but not in log_lik");
        } else if (asked.priors().orElse(Priors.NONE) != Priors.NONE) {
            notes.add("--priors had no effect, since none of these models has such priors");
        }
        if (asked.pool().isPresent()
                && jobs.stream().allMatch(job -> job.model().hierarchy().isEmpty())) {
            notes.add(
                    "--pool had no effect, since none of these models is a hierarchy; a formula can group by it, as in (1 | "
                            + asked.pool().get() + ")");
        }
        if (jobs.stream()
                .flatMap(job -> job.batch().trials().stream())
                .anyMatch(trial -> trial instanceof ChoiceTrial choice
                        && choice.task() != Task.DISCRETE
                        && choice.comparison().isEmpty())) {
            notes.add(
                    "where the probe has no place on a circle, the models take every change to be half a turn, so their precision says only how often a stored item is misjudged");
        }
        return notes;
    }
}
