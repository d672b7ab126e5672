package memwheel.fitting.model.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.fitting.model.population.BindingVia;
import memwheel.trials.Feature;
import memwheel.trials.QuadTrial;

/** Which models the rest of memwheel turns to when nobody has named any. */
public final class StandardAnalysis {
    /** The comparisons of Tomić and Bays, each a model and its rival. */
    public static final List<List<String>> SIMILARITY_RIVALS = List.of(
            List.of("tcc-synthetic", "tcc-empirical"),
            List.of("tcc-vonmises", "tcc-synthetic"),
            List.of("neural", "tcc-empirical"),
            List.of("neural-exact", "tcc-empirical"));

    /** The exponents of measured and of fitted similarity, which TCC takes to be one and the same. */
    public static final List<String> SIMILARITY_EXPONENTS = List.of("mlds:tau", "tcc-synthetic:tau");

    /** Is fitted to the simulations of a binding account, as it is to the data, to see whether its shares come out alike. */
    public static final String JOINT_DESCRIPTION = "joint2";

    /** For choices whose probe or foil is known, and any reports beside them. The binding model is too slow with choices. */
    public static final List<String> OF_CHOICES = List.of("mixture2", "mixture3", "neural", "tcc-synthetic");

    /** For change detection in which only the fact of a change is known. */
    public static final String OF_LARGE_CHANGES = "slots";

    public static final String OF_PERCEPTION = "perceptual";

    public static final String OF_DISCRETE_REPORTS = "discrete";

    /** Classes responses as correct, swapped or guessed, pooling over sessions. */
    public static final String POOLED_CLASSIFIER = "mixture3-hierarchical";

    /** Stands in for the participant of a demonstration. */
    public static final String DEMO_OBSERVER = "binding-via-location";

    private StandardAnalysis() {}

    /**
     * The correlations of Tomić and Bays, as far as these variables allow: x, y, and any that is partialled out. There are none
     * unless similarity was measured.
     */
    public static List<List<String>> correlations(List<String> variables) {
        String measured = SIMILARITY_EXPONENTS.get(0);
        String fitted = SIMILARITY_EXPONENTS.get(1);
        String noise = "mlds:sigma";
        Function<String, List<String>> matching = pattern -> variables.stream()
                .filter(name -> name.matches(pattern))
                .distinct()
                .toList();
        List<String> ofTcc = matching.apply("tcc-synthetic:(tau|dprime_\\d+)");
        List<String> ofNeural = matching.apply("neural(-exact)?:(width|r_max)");
        List<List<String>> all = new ArrayList<>(List.of(List.of(measured, fitted)));
        for (String y : Stream.concat(ofTcc.stream(), ofNeural.stream()).toList()) {
            all.addAll(List.of(List.of(measured, y), List.of(noise, y)));
            if (!y.equals(fitted) && !y.endsWith("width")) {
                all.add(List.of(measured, y, noise));
            }
        }
        ofTcc.forEach(x -> ofNeural.forEach(y -> all.add(List.of(x, y))));
        return variables.contains(measured) ? all.stream().distinct().toList() : List.of();
    }

    /** With similarity measured on quad trials the data have Tomić and Bays's design, and get their whole comparison. */
    public static List<String> ofOneReport(boolean similarityMeasured) {
        List<String> names = new ArrayList<>(List.of("mixture2", "mixture3", "neural", "binding", "tcc-synthetic"));
        if (similarityMeasured) {
            names.addAll(List.of("tcc-empirical", "tcc-vonmises"));
        }
        return names;
    }

    /** The models of trials with two reports, given the features that are reported or serve as the cue. */
    public static List<String> ofTwoReports(Set<Feature> features) {
        List<String> names = new ArrayList<>(List.of("mixture3", "joint2", "joint3"));
        Feature.NAMED.stream().filter(features::contains).forEach(hub -> names.add(new BindingVia(hub).name()));
        return names;
    }

    public static String ofQuads(QuadTrial.Scale scale) {
        return scale == QuadTrial.Scale.LEVELS ? "mlds-scale" : "mlds";
    }

    /** Classes one participant's responses as correct, guessed and, if asked, swapped. */
    public static String classifier(boolean withSwaps) {
        return withSwaps ? "mixture3" : "mixture2";
    }
}
