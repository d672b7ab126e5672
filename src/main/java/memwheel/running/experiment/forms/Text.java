package memwheel.running.experiment.forms;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import memwheel.running.experiment.forms.Readings.Count;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.grammar.Template;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;

/** Words, in which names in braces are filled in. Each text that it can come to show is made before the trial. */
public record Text(String text, Length size) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of(
            "text",
            node -> new Text(
                    Optional.ofNullable(node.entries().get("text"))
                            .filter(text -> !text.is("none") || !text.shown().isEmpty())
                            .map(text -> text.blankCell().orElseGet(text::text))
                            .orElse("{symbol}"),
                    Length.size(node, "size")),
            "text",
            "size",
            "symbol",
            "orientation");

    /** The names that follow the responses. */
    public static final List<String> COUNTED = List.of("points", "total", "error", "number_correct");

    /** Those, and the names that an item fills in unless the file has variables so called. */
    public static final List<String> NAMES =
            Stream.concat(COUNTED.stream(), Stream.of("number", "symbol")).toList();

    public boolean holds(String name) {
        return Template.slots(text).anyMatch(name::equals);
    }

    /** The counts that it shows. */
    private List<Count> counts() {
        return Stream.of(Count.values())
                .filter(count -> switch (count) {
                    case POINTS -> holds("points") || holds("total");
                    case EARLIER_POINTS -> holds("total");
                    case CORRECT -> holds("number_correct");
                    case ERROR -> holds("error");
                })
                .toList();
    }

    /** How many different texts it can show on one trial. */
    public long variants(ToIntFunction<Count> most) {
        return counts().stream().mapToLong(count -> 1L + most.applyAsInt(count)).reduce(1, Math::multiplyExact);
    }

    @Override
    public List<Attribute> takes() {
        return holds("symbol") ? List.of(Attribute.SYMBOL) : List.of();
    }

    /** A text's place among them all has the counts as its digits, the first count being the lowest. */
    @Override
    public void draw(Sketch sketch) {
        List<Count> counts = counts();
        int[] bases = counts.stream().mapToInt(count -> 1 + sketch.most(count)).toArray();
        List<Figure> texts = LongStream.range(0, variants(sketch::most))
                .<Figure>mapToObj(place -> {
                    Map<Count, Long> digits = new EnumMap<>(Count.class);
                    long rest = place;
                    for (int i = 0; i < bases.length; rest /= bases[i++]) {
                        digits.put(counts.get(i), rest % bases[i]);
                    }
                    return new Figure.Text(
                            Template.fill(text, name -> value(name, digits, sketch)), sketch.sizePx(size));
                })
                .toList();
        Mark mark = sketch.add(texts.get(0));
        sketch.mayShow(texts);
        Readings now = sketch.readings();
        sketch.eachFrame(() -> {
            int place = 0;
            for (int i = bases.length - 1; i >= 0; i--) {
                place = place * bases[i] + now.count(counts.get(i)) % bases[i];
            }
            mark.become(texts.get(place));
        });
    }

    private static Optional<String> value(String name, Map<Count, Long> counts, Sketch sketch) {
        ToLongFunction<Count> of = count -> counts.getOrDefault(count, 0L);
        return switch (name) {
            case "symbol" -> sketch.value(Attribute.SYMBOL).map(ItemValue::text);
            case "number" -> Optional.of(Integer.toString(sketch.itemNumber()));
            case "points" -> Optional.of(Long.toString(of.applyAsLong(Count.POINTS)));
            case "total" ->
                Optional.of(Long.toString(
                        sketch.total() + of.applyAsLong(Count.POINTS) + of.applyAsLong(Count.EARLIER_POINTS)));
            case "number_correct" -> Optional.of(Long.toString(of.applyAsLong(Count.CORRECT)));
            case "error" -> Optional.of(Long.toString(of.applyAsLong(Count.ERROR)));
            default -> Optional.empty();
        };
    }
}
