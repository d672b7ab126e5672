package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import memwheel.fitting.model.DataRequirements;
import memwheel.fitting.model.DualReportModel;
import memwheel.fitting.model.Exclusion;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Trait;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/** Divides a part of a table among one model's fits, by participant, group, set size and feature, and accounts for the rest. */
record TrialSplitter(CandidateModel candidate, TablePart part, OmissionLog omissions) {
    /**
     * @param alone the trial had no other report
     * @param lack what the model needs and the trial does not have
     */
    private record Offered(TrialBatch.Observation observation, boolean alone, Optional<String> lack) {
        Trial trial() {
            return observation.trial();
        }
    }

    /** Whether the model describes this kind of trial. */
    static boolean concerns(Model model, Trial trial) {
        return DataRequirements.suits(model, trial) && (trial.task() == Task.PERCEPTION) == model.has(Trait.PERCEPTION);
    }

    private Model model() {
        return candidate.model();
    }

    /** In the order of their units. A batch for formulas has everyone's trials. */
    List<TrialBatch> split() {
        List<Offered> offered = offered();
        Set<Feature> complete = EnumSet.noneOf(Feature.class);
        Set<Feature> lacking = EnumSet.noneOf(Feature.class);
        for (Offered one : offered) {
            if (one.lack.isPresent()) {
                lacking.addAll(one.trial().features());
            } else if (setSize(one.trial()).orElse(0) > 1) {
                complete.addAll(one.trial().features());
            }
        }
        lacking.removeAll(complete);
        Optional<String> objection = model().objection(offered.stream()
                .filter(one -> one.lack.isEmpty())
                .map(Offered::trial)
                .toList());
        if (objection.isPresent()) {
            omissions.skip(model(), objection.get(), List.of());
            return List.of();
        }
        List<TrialBatch> batches = new ArrayList<>();
        Partition.sorted(offered, units())
                .forEach((unit, group) -> screened(unit, group, lacking).ifPresent(batches::add));
        if (model() instanceof DualReportModel && !batches.isEmpty()) {
            omissions.drop(model(), "only one of the two reports", new LoneReports(part.table()).count());
        }
        return batches;
    }

    private List<Offered> offered() {
        List<Offered> offered = new ArrayList<>();
        int place = part.firstPlace();
        for (Trial trial : part.table().trials()) {
            if (concerns(model(), trial)) {
                offer(trial, place, offered);
            }
            place += trial.features().size();
        }
        return offered;
    }

    private void offer(Trial trial, int place, List<Offered> offered) {
        int count = trial.features().size();
        if (count == 1 || model() instanceof DualReportModel) {
            offered.add(offer(trial, place, count == 1));
        } else if (trial instanceof ReportTrial report && (count != 2 || !candidate.singleReportsOnly())) {
            for (int i = 0; i < count; i++) {
                offered.add(
                        offer(report.withResponses(List.of(report.responses().get(i))), place + i, false));
            }
        }
    }

    private Offered offer(Trial trial, int place, boolean alone) {
        return new Offered(
                new TrialBatch.Observation(trial, place), alone, DataRequirements.lack(model().traits(), trial));
    }

    private static OptionalInt setSize(Trial trial) {
        if (trial instanceof ChoiceTrial choice) {
            return OptionalInt.of(choice.items().setSize());
        }
        return trial instanceof ReportTrial report ? OptionalInt.of(report.setSize()) : OptionalInt.empty();
    }

    private Function<Offered, FitUnit> units() {
        Grouping grouping = part.grouping();
        boolean bySetSize = grouping.by().contains("set_size")
                || (candidate.oneSetSize()
                        && !candidate.withFormulas()
                        && !part.request().ignores("set_size"));
        boolean spansFeatures =
                model().has(Trait.SPANS_FEATURES) && !grouping.by().contains("feature");
        boolean pooled = poolsParticipants();
        return one -> new FitUnit(
                pooled ? "" : one.trial().id(),
                grouping.of(one.trial()),
                bySetSize ? setSize(one.trial()) : OptionalInt.empty(),
                spansFeatures && one.alone && one.trial().features().get(0) != Feature.UNNAMED
                        ? List.of()
                        : one.trial().features(),
                grouping.order());
    }

    private boolean poolsParticipants() {
        if (model().hierarchy().isPresent()) {
            return part.grouping().pool().equals("id");
        }
        return candidate.withFormulas()
                ? !(part.request().formulas().isHierarchical()
                        && part.grouping().by().contains("id"))
                : model().has(Trait.POOLS_PARTICIPANTS);
    }

    /**
     * A group without the trials that the model cannot use.
     *
     * @param hopeless features for which no trial of more than one item has what the model needs. Their single items
     *     lack nothing, but a fit to those alone would only mislead
     */
    private Optional<TrialBatch> screened(FitUnit unit, List<Offered> group, Set<Feature> hopeless) {
        List<TrialBatch.Observation> usable = new ArrayList<>();
        List<String> lacks = new ArrayList<>();
        for (Offered one : group) {
            if (one.lack.isPresent()) {
                lacks.add(one.lack.get());
            } else if (!hopeless.contains(one.trial().features().get(0))) {
                usable.add(one.observation);
            }
        }
        if (usable.isEmpty()) {
            return skipped(
                    TrialBatch.of(unit, group.stream().map(Offered::observation).toList()),
                    lacks.isEmpty() ? "no non-targets" : lacks.get(0));
        }
        lacks.forEach(lack -> omissions.drop(model(), lack, 1));
        omissions.drop(model(), "no non-targets", group.size() - usable.size() - lacks.size());
        TrialBatch batch = TrialBatch.of(unit, usable);
        Optional<String> obstacle = model().obstacle(batch.design());
        if (obstacle.isPresent()) {
            return skipped(batch, obstacle.get());
        }
        Optional<Exclusion> exclusion = model().exclusion(batch.trials());
        return exclusion.isEmpty() ? Optional.of(batch) : batch.without(exclusion.get(), model(), omissions);
    }

    private Optional<TrialBatch> skipped(TrialBatch batch, String reason) {
        omissions.skip(model(), reason, List.of(batch.unit()));
        return Optional.empty();
    }
}
