package memwheel.workflow.running;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.running.experiment.DesignWarnings;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.SessionRule;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseDuration;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.gaze.eyelink.CalibrationArea;
import memwheel.running.rig.ColorWheel;
import memwheel.running.rig.Rig;
import memwheel.running.rig.Screen;
import memwheel.running.rig.TrackerSettings;
import memwheel.running.session.devices.Trigger;
import memwheel.running.session.scenes.RigFeasibility;
import memwheel.workflow.Feedback;

/** What {@code check} prints: the counts, the times in frames, and what the rig cannot show. */
record DesignSummary(Experiment experiment, Rig rig, Feedback feedback) {
    /** A table can give a phase any number of lengths. */
    private static final int MOST_LINES = 12;

    void print() {
        Screen screen = rig.screen();
        feedback.result(experiment.name() + ": " + experiment.title());
        feedback.result("Rig: " + rig.name() + ", " + screen.widthPx() + " x " + screen.heightPx() + " at "
                + Decimals.rounded(screen.refreshHz(), 2) + " Hz, " + Decimals.rounded(screen.pixelsPerDegree(), 1)
                + " px per degree");
        printTrials();
        printDurations();
        printTriggers();
        printLimits();
        warnOfTrackerRange();
        new RigFeasibility(experiment, rig).overlaps().forEach(feedback::warning);
    }

    private void printTrials() {
        SessionLength length = SessionLength.of(experiment, rig.screen(), OptionalInt.empty());
        boolean open = experiment.blocks().areOpenEnded()
                || experiment.blocks().rules().stream().anyMatch(SessionRule::changesSchedule);
        feedback.result("\nTrials: " + length.trials() + " in " + Wording.count(length.blocks(), "block")
                + ", and " + experiment.blocks().practiceTrials() + " of practice"
                + (open ? " (if all are correct; the counts vary a little by seed)" : ""));
        length.counts()
                .forEach((condition, count) ->
                        feedback.result(String.format(Locale.ROOT, "  %5d  %s", count, condition)));
        feedback.result("Expected duration: " + length.minutes() + " min, allowing "
                + Decimals.exact(SessionLength.REPORT_SECONDS) + " s for a click and "
                + Decimals.exact(SessionLength.CHOICE_SECONDS)
                + " s for a choice, without breaks or aborts");
        experiment.blocks().rules().forEach(rule -> feedback.result("Rule: " + rule.describe()));
        experiment.blocks().never().forEach(order -> feedback.result("Never: " + order.text()));
        if (experiment.groups() > 1) {
            feedback.result("Counterbalancing comes round every " + experiment.groups()
                    + " participants; this is the first one's session");
        }
        length.warnings().forEach(feedback::warning);
    }

    private void printDurations() {
        feedback.result("\nPhases");
        Map<String, List<Phase>> byName = experiment.variants().stream()
                .flatMap(condition -> condition.phases().stream())
                .collect(Collectors.groupingBy(Phase::name));
        Condition first = experiment.variants().get(0);
        for (String name : phaseNames()) {
            List<Phase> alike = byName.getOrDefault(name, List.of());
            List<PhaseDuration> spans = alike.stream()
                    .flatMap(phase -> phase.ending().span().stream())
                    .sorted(Comparator.comparingDouble(span -> span.meanSeconds(rig.screen())))
                    .toList();
            if (spans.size() == alike.size()
                    && first.phases().contains(alike.get(0))
                    && experiment.varies(first, alike.get(0))) {
                PhaseDuration least = spans.get(0);
                PhaseDuration most = spans.get(spans.size() - 1);
                feedback.result(line(
                        alike.get(0),
                        "varies, from " + least.text() + " to " + most.text(),
                        inFrames(least) + " to " + inFrames(most)));
                continue;
            }
            alike.stream()
                    .map(phase -> line(
                            phase,
                            phase.ending().describe(),
                            phase.ending().span().map(this::inFrames).orElse("")))
                    .distinct()
                    .limit(MOST_LINES)
                    .forEach(feedback::result);
        }
        DesignWarnings.emptyStimuli(experiment).forEach(note -> feedback.result("  Note: " + note));
    }

    private static String line(Phase phase, String ending, String frames) {
        return String.format(
                        Locale.ROOT,
                        "  %-12s %-36s %s%s",
                        phase.name(),
                        ending,
                        frames,
                        phase.gated() ? ", gaze gated" : "")
                .stripTrailing();
    }

    /** A phase that only some trials have stands after the one that it follows there. */
    private List<String> phaseNames() {
        List<String> names = new ArrayList<>();
        for (Condition condition : experiment.variants()) {
            int place = 0;
            for (String name :
                    condition.phases().stream().map(Phase::name).distinct().toList()) {
                if (!names.contains(name)) {
                    names.add(place, name);
                }
                place = names.indexOf(name) + 1;
            }
        }
        return names;
    }

    private void printTriggers() {
        feedback.result("\nTrigger codes");
        SortedMap<Integer, Set<String>> codes = DesignWarnings.triggerCodes(experiment);
        codes.forEach((code, meanings) -> {
            String all = Wording.list(List.copyOf(meanings));
            if (!all.equals(DesignWarnings.REWARD)) {
                feedback.result(String.format(Locale.ROOT, "  %7d  %s", code, all));
            }
            if (meanings.size() > 1) {
                feedback.warning("trigger code " + code + " stands for " + all
                        + ", which a recording cannot tell apart; give each phase its own 'trigger'");
            }
        });
        experiment.variants().stream()
                .flatMap(condition -> condition.reward().stream())
                .filter(reward -> reward.trigger().isPresent())
                .map(reward -> String.format(
                        Locale.ROOT,
                        "  %7s  a reward of 0 to %d points",
                        reward.code(0) + "-" + reward.code(reward.maxPoints()),
                        reward.maxPoints()))
                .distinct()
                .forEach(feedback::result);
        feedback.result(String.format(Locale.ROOT, "  %7d  an aborted trial", Trigger.ABORT));
    }

    private String inFrames(PhaseDuration span) {
        if (span.followsSession()) {
            return "worked out as it begins";
        }
        Screen screen = rig.screen();
        List<Double> all = span.seconds(screen).sorted().distinct().boxed().toList();
        List<Double> times = span.isListed() || all.size() == 1 ? all : List.of(all.get(0), all.get(all.size() - 1));
        String joint = span.isListed() ? " or " : " to ";
        String frames = times.stream()
                .map(time -> Integer.toString(screen.frames(time)))
                .collect(Collectors.joining(joint));
        String shown = times.stream()
                .map(time -> Decimals.rounded(1000 * screen.frames(time) / screen.refreshHz(), 1) + " ms")
                .collect(Collectors.joining(joint));
        return frames
                + (frames.equals("1") ? " frame" : " frames")
                + (span.isRoundedOn(screen) ? " (rounded to " + shown + ")" : "");
    }

    private void printLimits() {
        RigFeasibility feasibility = new RigFeasibility(experiment, rig);
        feedback.result("");
        printAll("Off screen", feasibility.offScreen());
        printAll("Out of gamut", feasibility.outOfGamut());
        for (ColorWheel wheel : feasibility.clippedWheels()) {
            feedback.result("  The largest wheels that it can show whole at this lightness:");
            feedback.result("    " + asYaml(wheel.largestAboutCenter(rig.colorimetry())) + "  # about the same centre");
            feedback.result("    " + asYaml(wheel.largestAnywhere(rig.colorimetry())) + "  # about any centre");
        }
    }

    private void warnOfTrackerRange() {
        if (rig.tracker().kind() == TrackerSettings.Kind.EYELINK) {
            RigFeasibility.Reach reach = new RigFeasibility(experiment, rig).reach();
            CalibrationArea.warning(rig.screen(), reach.acrossPx(), reach.upPx())
                    .ifPresent(feedback::warning);
        }
    }

    private void printAll(String heading, List<String> findings) {
        feedback.result(heading + (findings.isEmpty() ? ": nothing" : ":"));
        findings.forEach(finding -> feedback.result("  " + finding));
    }

    private static String asYaml(ColorWheel wheel) {
        return "wheel: {lightness: " + Decimals.exact(wheel.lightness()) + ", center: ["
                + Decimals.exact(wheel.centerA()) + ", " + Decimals.exact(wheel.centerB()) + "], radius: "
                + Decimals.exact(wheel.radius()) + "}";
    }
}
