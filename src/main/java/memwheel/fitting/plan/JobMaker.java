package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import memwheel.fitting.formula.Covariates;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.GroupingFactor;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Exclusion;
import memwheel.fitting.model.Hierarchy;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.TrialTable;

/** Turns one model's batch of trials into jobs: one plain fit, one hierarchical fit, or one for each participant. */
record JobMaker(FitRequest request, BorrowedValues borrowed, OmissionLog log) {
    private static final String SET_SIZE = "set_size";

    List<FitJob> jobs(CandidateModel candidate, TablePart part, List<CloseItems> close) {
        List<FitJob> jobs = new ArrayList<>();
        for (TrialBatch batch : new TrialSplitter(candidate, part, log).split()) {
            if (candidate.model().has(Trait.NON_TARGETS) && close.stream().anyMatch(items -> items.covers(batch))) {
                log.skip(candidate.model(), CloseItems.REASON, List.of(batch.unit()));
                continue;
            } else if (part.acrossSetSizes()
                    && request.models().isEmpty()
                    && growsWithSetSizes(candidate.model(), batch.design())) {
                log.skip(
                        candidate.model(),
                        "it has a parameter for each set size, and those have few trials",
                        List.of(batch.unit()));
                continue;
            }
            jobs.addAll(
                    candidate.model() instanceof LikelihoodModel model
                            ? jobs(model, batch, formulas(candidate, part.grouping(), batch))
                            : List.of(new FitJob(candidate.model(), batch, Optional.empty(), Map.of(), request)));
        }
        return jobs;
    }

    private static boolean growsWithSetSizes(Model model, Design design) {
        return model instanceof LikelihoodModel fitted
                && fitted.parameters(design).size()
                        > fitted.parameters(design.at(design.largestSetSize())).size();
    }

    private FormulaSet formulas(CandidateModel candidate, Grouping grouping, TrialBatch batch) {
        Optional<Hierarchy> hierarchy = candidate.model().hierarchy();
        if (hierarchy.isPresent()) {
            int levels = (int) batch.trials().stream()
                    .map(trial -> Covariates.value(trial, grouping.pool()))
                    .filter(level -> !level.isEmpty())
                    .distinct()
                    .count();
            return FormulaSet.of(
                    hierarchy.get(), grouping.pool(), levels, request.fix().names(), grouping.order());
        } else if (!candidate.withFormulas()) {
            return FormulaSet.NONE;
        }
        FormulaSet formulas = request.formulas().completed();
        TrialTable table = new TrialTable(batch.trials());
        if (formulas.isHierarchical()
                && table.ids().size() > 1
                && !formulas.groupingColumns(table).contains(GroupingFactor.ID)) {
            formulas = formulas.varyingBy(GroupingFactor.ID, batch.trials());
        }
        if (candidate.oneSetSize()
                && batch.design().setSizes().size() > 1
                && !request.ignores(SET_SIZE)
                && !formulas.columns(table).contains(SET_SIZE)) {
            log.note(
                    candidate.model().name()
                            + " describes one set size at a time, so set_size is added to its formulas as a factor; --ignore set_size prevents that");
            return formulas.times(SET_SIZE, batch.trials());
        }
        return formulas;
    }

    /** The formulas are coded for the whole batch, so that a coefficient means the same for everyone. */
    List<FitJob> jobs(LikelihoodModel model, TrialBatch all, FormulaSet formulas) {
        Optional<TrialBatch> complete = withoutMissingValues(model, all, formulas);
        Map<String, Values> fixed = new LinkedHashMap<>();
        List<TrialBatch> people = new ArrayList<>();
        for (TrialBatch own : complete.map(batch -> formulas.isPlain() ? List.of(batch) : batch.byParticipant())
                .orElse(List.of())) {
            fixedValues(model, complete.orElseThrow().design(), own, formulas).ifPresent(values -> {
                fixed.put(own.unit().id(), values);
                people.add(own);
            });
        }
        if (people.isEmpty()) {
            return List.of();
        }
        TrialBatch batch = formulas.isPlain() ? people.get(0) : TrialBatch.joined(all.unit(), people);
        FormulaModel coded = new FormulaModel(
                model,
                batch.trials(),
                formulas,
                fixed.values().iterator().next().names());
        if (coded.size() == 0 && !formulas.isPlain()) {
            log.skip(model, "it has no free parameter", List.of(batch.unit()));
            return List.of();
        } else if (hidesSwapsInACell(coded, batch)) {
            log.skip(model, "the menus of some conditions cannot tell swaps from guesses", List.of(batch.unit()));
            return List.of();
        } else if (model.hierarchy().isEmpty() && !formulas.isPlain()) {
            coded.notes().forEach(log::note);
            if (!coded.text().equals(request.formulas().text())) {
                log.note(model.name() + " is fitted with " + coded.text());
            }
        }
        if (coded.isHierarchical()) {
            return List.of(new FitJob(model, batch, Optional.of(coded), fixed, request));
        }
        List<FitJob> jobs = new ArrayList<>();
        for (TrialBatch own : people) {
            Map<String, Values> its = Map.of(
                    own.unit().id(), Objects.requireNonNull(fixed.get(own.unit().id())));
            obstacle(coded, own)
                    .ifPresentOrElse(
                            why -> log.skip(model, why, List.of(own.unit())),
                            () -> jobs.add(new FitJob(model, own, Optional.of(coded), its, request)));
        }
        return jobs;
    }

    /** A formula can leave swaps out at a set size, but not at a level of another factor. */
    private static boolean hidesSwapsInACell(FormulaModel coded, TrialBatch batch) {
        return batch.design().choices().contains(Task.DISCRETE)
                && Partition.of(batch.trials(), trial -> coded.cell(coded.point(trial))).entrySet().stream()
                        .anyMatch(cell -> coded.design(cell.getKey()).hasSwaps()
                                && !Design.of(cell.getValue()).hasSwaps()
                                && Design.of(cell.getValue()).largestSetSize() > 1);
    }

    private Optional<TrialBatch> withoutMissingValues(Model model, TrialBatch all, FormulaSet formulas) {
        TrialTable table = new TrialTable(all.trials());
        Optional<TrialBatch> batch = Optional.of(all);
        for (List<String> columns : List.of(formulas.columns(table), formulas.groupingColumns(table))) {
            for (String column : columns) {
                Exclusion rule = new Exclusion(
                        "no value of " + column,
                        trial -> Covariates.value(trial, column).isEmpty());
                batch = batch.flatMap(left -> left.without(rule, model, log));
            }
        }
        return batch;
    }

    /** Empty, with the reason logged, if a participant's trials cannot be fitted. A hierarchy can use any number of them. */
    private Optional<Values> fixedValues(LikelihoodModel model, Design design, TrialBatch own, FormulaSet formulas) {
        Optional<Values> fixed = new FixedValues(request.fix(), borrowed, log).of(model, design, own.unit());
        int free = fixed.map(values -> Fitter.freeParameters(model.parameters(design), values))
                .orElse(0);
        if (free > 0 && own.trials().size() < free + 2 && !formulas.isHierarchical()) {
            log.skip(model, tooFew(free), List.of(own.unit()));
        } else if (free > 0
                && model.has(Trait.CUE_FEATURES)
                && !model.has(Trait.SPLIT_WITH_RIVALS)
                && design.largestSetSize() == 1) {
            log.skip(model, "no non-targets", List.of(own.unit()));
        } else {
            return fixed;
        }
        return Optional.empty();
    }

    private static String tooFew(int unknowns) {
        return "too few trials; it needs at least " + (unknowns + 2);
    }

    private static Optional<String> obstacle(FormulaModel coded, TrialBatch own) {
        if (coded.isConstant()) {
            return Optional.empty();
        } else if (own.trials().size() < coded.size() + 2) {
            return Optional.of(tooFew(coded.size()));
        } else if (coded.model().parameters(own.design()).size()
                < coded.parameters().size()) {
            return Optional.of("some of its parameters are of set sizes or features that only other participants have");
        }
        return coded.obstacle(own.trials());
    }
}
