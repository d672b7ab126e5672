package memwheel.running.experiment;

import java.util.List;
import java.util.stream.Stream;
import memwheel.files.Bundled;

/** The experiments in the jar. A test keeps these lists equal to the folders. */
public final class BundledExperiments {
    /** The tasks of the papers, in {@code experiments}. */
    public static final List<String> PAPERS = names("""
            binding-clinical demo dual-report-location-cue dual-report-orientation-cue dual-report-shape
            memory-color memory-location memory-orientation memory-shape
            perception-color perception-location perception-orientation perception-shape
            quad-color quad-location quad-orientation quad-shape retro-pro retro-pro-mouse
            """);

    /** The field's everyday tasks, in {@code experiments/examples}. */
    public static final List<String> EXAMPLES = names("""
            adaptive-span change-detection classic-wheel confidence-wager contralateral-delay discrete-whole-report
            distractor-in-delay double-retro-cue ensemble gaze-bias lateralised listed-trials masked-encoding
            motion-direction object-study-test pupil-retro-cue recognition-probe retro-cue-validity scanner-saccade
            sequential serial-dependence sustained-attention two-alternatives whole-report
            """);

    public static final List<String> ALL =
            Stream.concat(PAPERS.stream(), EXAMPLES.stream()).toList();

    private BundledExperiments() {}

    private static List<String> names(String words) {
        return List.of(words.strip().split("\\s+"));
    }

    /** The path in the jar of an experiment, or of a part of one. */
    public static String pathOf(String name) {
        return "experiments/" + (EXAMPLES.contains(name) ? "examples/" : "") + name + ".yaml";
    }

    /** The text of a table that stands beside an example. */
    public static String table(String file) {
        return Bundled.text("experiments/examples/" + file).orElseThrow();
    }
}
