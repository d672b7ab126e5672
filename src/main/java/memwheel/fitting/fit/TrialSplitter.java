package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import memwheel.fitting.fit.TrialBatch.Observation;
import memwheel.fitting.model.DataRequirements;
import memwheel.fitting.model.DualReportModel;
import memwheel.fitting.model.Exclusion;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Trait;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/** Divides a part of a study among one model's fits, by participant, group, set size and feature, and accounts for the rest. */
record TrialSplitter(
        Model model, boolean singleReportsOnly, boolean withFormulas, StudyPart part, OmissionLog omissions) {
    TrialSplitter(CandidateModel candidate, StudyPart part, OmissionLog omissions) {
        this(candidate.model(), candidate.singleReportsOnly(), candidate.withFormulas(), part, omissions);
    }

    /** Whether the model describes this kind of trial. */
    static boolean concerns(Model model, Trial trial) {
        return DataRequirements.suits(model, trial) && (trial.task() == Task.PERCEPTION) == model.has(Trait.PERCEPTION);
    }

    /** In the order of their units. */
    List<TrialBatch> split() {
        List<Observation> observations = observations();
        Set<Feature> complete = EnumSet.noneOf(Feature.class);
        Set<Feature> lacking = EnumSet.noneOf(Feature.class);
        for (Observation observation : observations) {
            if (observation.lack().isPresent()) {
                lacking.addAll(observation.features());
            } else if (setSize(observation.trial()).orElse(0) > 1) {
                complete.addAll(observation.features());
            }
        }
        lacking.removeAll(complete);
        List<TrialBatch> batches = new ArrayList<>();
        Partition.sorted(observations, this::unitOf)
                .forEach((unit, group) -> screened(unit, group, lacking).ifPresent(batches::add));
        if (model instanceof DualReportModel && !batches.isEmpty()) {
            omissions.drop(model, "only one of the two reports", new LoneReports(part.table()).count());
        }
        return batches;
    }

    private List<Observation> observations() {
        List<Observation> observations = new ArrayList<>();
        int place = part.firstPlace();
        for (Trial trial : part.table().trials()) {
            if (concerns(model, trial)) {
                addObservations(trial, place, observations);
            }
            place += trial.features().size();
        }
        return observations;
    }

    private void addObservations(Trial trial, int place, List<Observation> observations) {
        int count = trial.features().size();
        if (count == 1 || model instanceof DualReportModel) {
            observations.add(observe(trial, place, count == 1));
        } else if (trial instanceof ReportTrial report && (count != 2 || !singleReportsOnly)) {
            for (int i = 0; i < count; i++) {
                Response response = report.responses().get(i);
                observations.add(observe(report.withResponses(List.of(response)), place + i, false));
            }
        }
    }

    private Observation observe(Trial trial, int place, boolean alone) {
        return new Observation(trial, place, alone, DataRequirements.lack(model.traits(), trial));
    }

    private static OptionalInt setSize(Trial trial) {
        if (trial instanceof ChoiceTrial choice) {
            return OptionalInt.of(choice.items().setSize());
        }
        return trial instanceof ReportTrial report ? OptionalInt.of(report.setSize()) : OptionalInt.empty();
    }

    private FitUnit unitOf(Observation observation) {
        Trial trial = observation.trial();
        Grouping grouping = part.grouping();
        boolean bySetSize = grouping.bySetSize() || (model.has(Trait.ONE_SET_SIZE) && !withFormulas);
        boolean acrossFeatures = model.has(Trait.SPANS_FEATURES)
                && !grouping.byFeature()
                && observation.alone()
                && observation.features().get(0) != Feature.UNNAMED;

        return new FitUnit(
                grouping.poolsParticipants(model) || withFormulas ? "" : trial.id(),
                grouping.of(trial),
                bySetSize ? setSize(trial) : OptionalInt.empty(),
                acrossFeatures ? List.of() : observation.features(),
                grouping.order());
    }

    /**
     * A group without the trials that the model cannot use.
     *
     * @param hopeless features for which no trial of more than one item has what the model needs. Their single items
     *     lack nothing, but a fit to those alone would only mislead
     */
    private Optional<TrialBatch> screened(FitUnit unit, List<Observation> group, Set<Feature> hopeless) {
        List<Observation> usable = new ArrayList<>();
        List<String> lacks = new ArrayList<>();
        for (Observation observation : group) {
            if (observation.lack().isPresent()) {
                lacks.add(observation.lack().get());
            } else if (!hopeless.contains(observation.features().get(0))) {
                usable.add(observation);
            }
        }
        if (usable.isEmpty()) {
            return skipped(TrialBatch.of(unit, group), lacks.isEmpty() ? "no non-targets" : lacks.get(0));
        }
        lacks.forEach(lack -> omissions.drop(model, lack, 1));
        omissions.drop(model, "no non-targets", group.size() - usable.size() - lacks.size());
        TrialBatch batch = TrialBatch.of(unit, usable);
        Optional<String> obstacle = model.obstacle(batch.design());
        if (obstacle.isPresent()) {
            return skipped(batch, obstacle.get());
        }
        List<Exclusion> exclusions =
                new ArrayList<>(model.exclusion(batch.trials()).stream().toList());
        if (withFormulas && model instanceof LikelihoodModel fitted) {
            exclusions.addAll(FormulaPlanner.missingValues(fitted, batch, part));
        }
        return exclusions.isEmpty() ? Optional.of(batch) : without(exclusions, batch, usable);
    }

    private Optional<TrialBatch> without(List<Exclusion> exclusions, TrialBatch batch, List<Observation> observations) {
        List<Observation> kept = new ArrayList<>(observations);
        for (Exclusion exclusion : exclusions) {
            int before = kept.size();
            kept.removeIf(one -> exclusion.applies().test(one.trial()));
            omissions.drop(model, exclusion.reason(), before - kept.size());
        }
        return kept.isEmpty()
                ? skipped(batch, "every trial was dropped")
                : Optional.of(TrialBatch.of(batch.unit(), kept));
    }

    private Optional<TrialBatch> skipped(TrialBatch batch, String reason) {
        omissions.skip(model, reason, List.of(batch.unit()));
        return Optional.empty();
    }
}
