package memwheel.experiment.phases;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import memwheel.experiment.stimuli.FeatureSpaces;
import memwheel.experiment.stimuli.Stimulus;
import memwheel.experiment.stimuli.StimulusForm;
import memwheel.experiment.stimuli.StimulusReader;
import memwheel.rig.CieLab;
import memwheel.trials.Feature;
import memwheel.trials.Task;
import memwheel.yaml.Quantity;
import memwheel.yaml.YamlNode;

/** Reads the {@code trial} list for one condition. */
public final class PhaseReader {
    private static final List<String> COMMON = List.of("phase", "when", "show", "gated", "trigger");
    private static final Set<Stimulus.Subject> QUAD_MEMBERS = EnumSet.range(Stimulus.Subject.A1, Stimulus.Subject.B2);

    private final Map<String, YamlNode> stimuli = new LinkedHashMap<>();
    private final List<Feature> reported = new ArrayList<>();
    private final FeatureSpaces spaces;
    private final Task task;
    private final CieLab ink;

    public PhaseReader(YamlNode root, FeatureSpaces spaces, Task task, CieLab ink) {
        this.spaces = spaces;
        this.task = task;
        this.ink = ink;
        for (YamlNode stimulus : root.named("stimuli")) {
            StimulusReader.form(stimulus);
            stimuli.put(stimulus.key(), stimulus);
        }
    }

    /** Reads the phases whose {@code when} passes the test. A phase's usual trigger code is its place in the list. */
    public List<Phase> read(YamlNode trial, Predicate<YamlNode> applies) {
        List<Phase> phases = new ArrayList<>();
        for (int i = 0; i < trial.list().size(); i++) {
            YamlNode node = trial.list().get(i).allow(keys(trial.list().get(i)));
            if (node.find("when").map(applies::test).orElse(true)) {
                Phase phase = phase(node, i + 1);
                if (phases.stream().anyMatch(earlier -> earlier.name().equals(phase.name()))) {
                    throw node.error("a trial has two phases named '" + phase.name() + "'", "rename one");
                }
                phases.add(phase);
            }
        }
        long choices = phases.stream()
                .filter(p -> p.ending() instanceof PhaseEnd.Choice)
                .count();
        if (task == Task.QUAD ? choices != 1 || !reported.isEmpty() : choices != 0 || reported.isEmpty()) {
            throw trial.error(
                    "the responses do not suit a " + task.label() + " task",
                    "a quad task needs one phase with 'choose'; the others need a phase with 'report'");
        }
        return List.copyOf(phases);
    }

    private static List<String> keys(YamlNode phase) {
        Stream<String> own;
        if (phase.find("report").isPresent()) {
            own = Stream.of("report", "adjusting", "by", "dwell", "limit");
        } else if (phase.find("choose").isPresent()) {
            own = Stream.of("choose", "limit");
        } else if (phase.find("until").isPresent()) {
            own = Stream.of("until", "at_least");
        } else if (phase.find("duration").isPresent()) {
            own = Stream.of("duration");
        } else {
            own = Stream.of("duration", "until", "at_least", "report", "adjusting", "by", "dwell", "choose", "limit");
        }
        return Stream.concat(COMMON.stream(), own).toList();
    }

    private Phase phase(YamlNode node, int position) {
        YamlNode name = node.get("phase");
        if (!name.word().matches("[a-z][a-z0-9_]*")) {
            throw name.error("'" + name.text() + "' becomes part of a column's name", "use letters, digits and '_'");
        }
        node.find("report").ifPresent(this::startReport);
        List<Stimulus> show = shown(node.list("show"));
        PhaseEnd ending = ending(node, show);
        boolean gated = node.find("gated").map(YamlNode::flag).orElse(false);
        if (gated && !(ending instanceof PhaseEnd.After || ending instanceof PhaseEnd.Choice)) {
            throw node.get("gated").error("gaze is not gated while it, or the pointer, is awaited", "remove it");
        }
        return new Phase(
                name.word(),
                show,
                ending,
                gated,
                node.find("trigger").map(n -> n.integer(1, 254)).orElse(position));
    }

    private void startReport(YamlNode report) {
        List<String> circular =
                spaces.sampling().keySet().stream().map(Feature::label).toList();
        Feature feature = Feature.named(report.oneOf(circular)).orElseThrow();
        if (reported.contains(feature) || reported.size() == 2) {
            throw report.error(
                    "a trial reports one feature, or two different ones", "remove this phase, or add 'when'");
        }
        reported.add(feature);
    }

    private PhaseEnd ending(YamlNode node, List<Stimulus> show) {
        Optional<PhaseDuration> limit = node.find("limit").map(PhaseReader::positive);
        if (node.find("report").isPresent()) {
            return report(node, show, limit);
        } else if (node.find("choose").isPresent()) {
            YamlNode keys = node.get("choose").allow("a", "b");
            PhaseEnd.Arrow a = keys.get("a").oneOf(PhaseEnd.Arrow.class);
            PhaseEnd.Arrow b = keys.get("b").oneOf(PhaseEnd.Arrow.class);
            if (a == b) {
                throw keys.error("both pairs have the same key", "use two, such as {a: up, b: down}");
            }
            return new PhaseEnd.Choice(a, b, limit);
        } else if (node.find("until").isPresent()) {
            Optional<PhaseDuration> least = node.find("at_least").map(PhaseDuration::read);
            return node.get("until").oneOf(List.of("fixation", "movement")).equals("fixation")
                    ? new PhaseEnd.Fixation(least)
                    : new PhaseEnd.Movement(least);
        }
        return new PhaseEnd.After(PhaseDuration.read(node.find("duration")
                .orElseThrow(
                        () -> node.error("nothing ends this phase", "add 'duration', 'until', 'report' or 'choose'"))));
    }

    private static PhaseDuration positive(YamlNode limit) {
        PhaseDuration span = PhaseDuration.read(limit);
        if (span.times().stream().anyMatch(time -> time.value() == 0)) {
            throw limit.error("nobody can answer in no time", "remove it, to wait without a limit");
        }
        return span;
    }

    private PhaseEnd report(YamlNode node, List<Stimulus> show, Optional<PhaseDuration> limit) {
        Feature feature = reported.get(reported.size() - 1);
        Optional<Stimulus> wheel = show.stream()
                .filter(s -> s.form() instanceof StimulusForm.Wheel w && w.feature() == feature)
                .findFirst();
        boolean byGaze = node.find("by")
                .map(n -> n.oneOf(List.of("pointer", "gaze")).equals("gaze"))
                .orElse(false);
        boolean onWheel = feature == Feature.COLOR || feature == Feature.SHAPE;
        if (onWheel && wheel.isEmpty()) {
            throw node.error(
                    feature.label() + " is reported on a wheel, and none is shown",
                    "show a stimulus with 'draw: wheel' and 'feature: " + feature.label() + "'");
        } else if (byGaze && !onWheel) {
            throw node.get("by").error("gaze can only choose on a wheel of colours or shapes", "use 'by: pointer'");
        } else if (!byGaze && node.find("dwell").isPresent()) {
            throw node.get("dwell").error("only gaze dwells", "add 'by: gaze'");
        }
        return new PhaseEnd.Report(
                feature,
                wheel,
                node.find("adjusting").map(n -> shown(n.list())).orElse(show),
                byGaze ? OptionalDouble.of(Quantity.seconds(node.get("dwell"), 10)) : OptionalDouble.empty(),
                limit);
    }

    private List<Stimulus> shown(List<YamlNode> names) {
        List<Stimulus> shown = new ArrayList<>();
        for (YamlNode name : names) {
            if (name.is("none")) {
                continue;
            }
            YamlNode node = name.isMapping() ? name : Objects.requireNonNull(stimuli.get(name.oneOf(stimuli.keySet())));
            Stimulus stimulus = StimulusReader.read(node, spaces, reported, ink);
            if (task != Task.QUAD && QUAD_MEMBERS.contains(stimulus.of())) {
                throw node.get("of").error("only a quad task has pairs", "use items, target or non-targets");
            }
            shown.add(stimulus);
        }
        return List.copyOf(shown);
    }
}
