package memwheel.io.recordings;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.journal.StoredSession;
import memwheel.running.rig.Screen;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import tools.jackson.databind.JsonNode;

/** Finds the direction from the screen's centre to some items of a session's trials, from the columns of the trial table. */
final class ItemDirections {
    private final StoredSession session;
    private final String name;
    /** Only a circle of places that is not round the centre needs the experiment, whose pictures may not be at hand. */
    private final List<Condition> offCentre;

    ItemDirections(StoredSession session, String name) {
        this.session = session;
        this.name = name;
        JsonNode file = session.header().experiment();
        boolean moved = Stream.of("features", "sets", "variables", "conditions")
                .anyMatch(section -> file.path(section).findValue("around") != null);
        offCentre = moved ? session.experiment().variants() : List.of();
    }

    /** That of their mean place, in radians; NaN if they have none, or it is near the centre for their distance from it. */
    double of(Trial trial) {
        List<double[]> places = placesOf(name, trial);
        double x = places.stream().mapToDouble(place -> place[0]).sum();
        double y = places.stream().mapToDouble(place -> place[1]).sum();
        double distances = places.stream()
                .mapToDouble(place -> Math.hypot(place[0], place[1]))
                .sum();
        return Math.hypot(x, y) > 0.1 * distances ? Math.atan2(y, x) : Double.NaN;
    }

    private List<double[]> placesOf(String items, Trial trial) {
        Items array = trial instanceof ReportTrial report
                ? report.items()
                : trial instanceof ChoiceTrial choice ? choice.items() : Items.ofSize(1);
        IntStream ofArray =
                switch (items) {
                    case "target" -> IntStream.of(0);
                    case "non-targets" -> IntStream.range(1, array.setSize());
                    case ItemRef.ITEMS -> IntStream.range(0, array.setSize());
                    default ->
                        items.matches("non_target_\\d+")
                                ? IntStream.of(Integer.parseInt(items.substring("non_target_".length())))
                                : IntStream.empty();
                };
        Stream<double[]> own = ofArray.boxed()
                .flatMap(item -> item < array.known(Feature.LOCATION)
                        ? Stream.of(onCircle(array.value(Feature.LOCATION, item), ItemRef.ITEMS, trial))
                        : point("place_" + (item + 1), trial));
        // A set has columns of its own, or one that says which items it is another name for.
        Stream<double[]> ofSet = trial.labels().names().stream()
                .filter(column -> column.matches(Pattern.quote(items) + "(_\\d+)?_(location|x)")
                        && !trial.value(column).isEmpty())
                .flatMap(column -> column.endsWith("_x")
                        ? point(column.substring(0, column.length() - "_x".length()), trial)
                        : Stream.of(onCircle(
                                Double.parseDouble(trial.value(column)), items.replaceFirst("_\\d+$", ""), trial)));
        Stream<double[]> named = Pattern.compile(" ")
                .splitAsStream(trial.value(items + "_item"))
                .filter(member -> !member.isEmpty())
                .flatMap(member -> placesOf(member, trial).stream());
        return Stream.of(own, ofSet, named).flatMap(Function.identity()).toList();
    }

    private static Stream<double[]> point(String stem, Trial trial) {
        double[] point = Stream.of("_x", "_y")
                .mapToDouble(axis -> CellText.plainNumber(trial.value(stem + axis)))
                .toArray();
        return Stream.of(point).filter(both -> Double.isFinite(both[0] + both[1]));
    }

    private double[] onCircle(double radians, String set, Trial trial) {
        Screen screen = session.header().runs().get(0).screen();
        return offCentre.stream()
                .max(Comparator.comparingLong(condition -> condition.levels().names().stream()
                        .filter(factor -> condition.levels().get(factor).equals(trial.value(factor)))
                        .count()))
                .map(condition -> condition.items().spaces(ItemRef.of(set)).get(Attribute.LOCATION))
                .filter(CircularSpace.Ring.class::isInstance)
                .map(ring -> ((CircularSpace.Ring) ring).at(radians))
                .map(place -> new double[] {place.xPx(screen), place.yPx(screen)})
                .orElse(new double[] {Math.cos(radians), Math.sin(radians)});
    }
}
