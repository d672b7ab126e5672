package memwheel.workflow.running;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import memwheel.experiment.Blocks;
import memwheel.experiment.Experiment;
import memwheel.experiment.phases.Phase;
import memwheel.experiment.phases.PhaseDuration;
import memwheel.experiment.phases.PhaseEnd;
import memwheel.experiment.schedule.PlannedTrial;
import memwheel.experiment.schedule.Schedule;
import memwheel.files.Decimals;
import memwheel.rig.ColorWheel;
import memwheel.rig.Rig;
import memwheel.rig.Screen;
import memwheel.session.scenes.RigFeasibility;
import memwheel.workflow.Feedback;

/** What {@code check} prints: the counts, the times in frames, and what the rig cannot show. */
record DesignSummary(Experiment experiment, Rig rig, Feedback feedback) {
    /** What is allowed for the parts of a trial that the participant times. */
    private static final double MOVEMENT_SECONDS = 0.6;

    private static final double REPORT_SECONDS = 2;
    private static final double SACCADE_SECONDS = 0.4;
    private static final double CHOICE_SECONDS = 3;

    void print() {
        Screen screen = rig.screen();
        feedback.result(experiment.name() + ": " + experiment.title());
        feedback.result("Rig: " + rig.name() + ", " + screen.widthPx() + " x " + screen.heightPx() + " at "
                + Decimals.rounded(screen.refreshHz(), 2) + " Hz, " + Decimals.rounded(screen.pixelsPerDegree(), 1)
                + " px per degree");
        printTrials();
        printDurations();
        printLimits();
    }

    private void printTrials() {
        // The schedule of a participant who is never wrong and never looks away.
        Schedule schedule = new Schedule(experiment, 1, OptionalInt.empty());
        Map<String, Integer> counts = new LinkedHashMap<>();
        experiment.conditions().forEach(condition -> counts.put(condition.describe(), 0));
        double seconds = 0;
        int blocks = 0;
        for (; !schedule.isFinished(); schedule.complete(true)) {
            PlannedTrial trial = schedule.next();
            counts.merge(trial.condition().describe(), trial.practice() ? 0 : 1, Integer::sum);
            seconds += trial.condition().phases().stream()
                    .mapToDouble(phase -> seconds(phase.ending()))
                    .sum();
            blocks = trial.block();
        }
        boolean open = experiment.blocks().types().stream().anyMatch(Blocks.Type::countsCorrect);
        feedback.result("\nTrials: " + schedule.completed() + " in " + blocks + (blocks == 1 ? " block" : " blocks")
                + ", and " + experiment.blocks().practiceTrials() + " of practice"
                + (open ? " (if all are correct; the counts vary a little by seed)" : ""));
        counts.forEach(
                (condition, count) -> feedback.result(String.format(Locale.ROOT, "  %5d  %s", count, condition)));
        feedback.result("Expected duration: " + Math.round(Math.ceil(seconds / 60)) + " min, allowing "
                + Decimals.exact(REPORT_SECONDS) + " s for a click and " + Decimals.exact(CHOICE_SECONDS)
                + " s for a choice, without breaks or aborts");
    }

    private double seconds(PhaseEnd ending) {
        double span =
                ending.span().map(given -> given.meanSeconds(rig.screen())).orElse(0.0);
        if (ending instanceof PhaseEnd.After) {
            return span;
        } else if (ending instanceof PhaseEnd.Fixation) {
            return Math.max(span, experiment.fixation().holdSeconds());
        } else if (ending instanceof PhaseEnd.Movement) {
            return Math.max(span, MOVEMENT_SECONDS);
        } else if (ending instanceof PhaseEnd.Report report) {
            return report.dwellSeconds().isPresent() ? SACCADE_SECONDS : REPORT_SECONDS;
        }
        return CHOICE_SECONDS;
    }

    private void printDurations() {
        feedback.result("\nPhases");
        Map<String, List<Phase>> byName = experiment.conditions().stream()
                .flatMap(condition -> condition.phases().stream())
                .collect(Collectors.groupingBy(Phase::name, LinkedHashMap::new, Collectors.toList()));
        byName.values().stream()
                .flatMap(List::stream)
                .map(phase -> String.format(
                                Locale.ROOT,
                                "  %-12s %-36s %s%s",
                                phase.name(),
                                phase.ending().describe(),
                                phase.ending().span().map(this::inFrames).orElse(""),
                                phase.gated() ? ", gaze gated" : "")
                        .stripTrailing())
                .distinct()
                .forEach(feedback::result);
    }

    private String inFrames(PhaseDuration span) {
        String joint = span.range() ? " to " : " or ";
        Screen screen = rig.screen();
        String frames = span.times().stream()
                .map(time -> Integer.toString(time.frames(screen)))
                .collect(Collectors.joining(joint));
        boolean rounded = span.times().stream()
                .anyMatch(time ->
                        !time.inFrames() && Math.abs(time.frames(screen) / screen.refreshHz() - time.value()) > 5e-5);
        String shown = span.times().stream()
                .map(time -> Decimals.rounded(1000 * time.frames(screen) / screen.refreshHz(), 1) + " ms")
                .collect(Collectors.joining(joint));
        return frames + (frames.equals("1") ? " frame" : " frames") + (rounded ? " (rounded to " + shown + ")" : "");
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
