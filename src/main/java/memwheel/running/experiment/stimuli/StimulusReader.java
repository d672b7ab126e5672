package memwheel.running.experiment.stimuli;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.experiment.forms.Menu;
import memwheel.running.experiment.forms.Slider;
import memwheel.running.experiment.forms.StimulusForm;
import memwheel.running.experiment.forms.StimulusKind;
import memwheel.running.experiment.forms.Wheel;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.FeatureSampling;
import memwheel.running.experiment.items.FeatureSpace;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.ShapeSpace;
import memwheel.running.rig.Length;
import memwheel.running.yaml.YamlNode;

/** Reads a stimulus. What it does not set, it takes from whatever it is {@code of}. */
public final class StimulusReader {
    private static final List<String> COMMON = List.of("draw", "of", "color", "at", "eccentricity", "around", "mirror");
    private static final FeatureSampling ANYWHERE = new FeatureSampling.Continuous(0);

    private final YamlNode node;
    private final TrialScope scope;
    private final StimulusForm form;
    private final boolean ofResponse;
    private final Optional<ItemRef> of;
    private final Map<Attribute, FeatureSpace> spaces = new EnumMap<>(Attribute.class);

    private StimulusReader(YamlNode node, TrialScope scope) {
        this.node = node;
        this.scope = scope;
        form = form(node);
        ofResponse = node.find("of").filter(n -> n.is("response")).isPresent();
        of = node.find("of").filter(n -> !ofResponse && !n.is("nothing")).map(scope::get);
    }

    /** Checks the keys and sizes, which is all that can be said of a stimulus that no phase shows. */
    public static StimulusForm form(YamlNode node) {
        if (node.find("draw").isEmpty()) {
            node.allow(StimulusKind.all().stream()
                    .flatMap(StimulusReader::keys)
                    .distinct()
                    .toList());
        }
        StimulusKind kind = StimulusKind.named(node.get("draw"));
        return kind.reader().apply(node.allow(keys(kind).toList()));
    }

    private static Stream<String> keys(StimulusKind kind) {
        boolean turns = kind.keys().contains("orientation") || kind.keys().contains("direction");
        return Stream.of(COMMON, kind.keys(), turns ? List.of("toward") : List.<String>of())
                .flatMap(List::stream);
    }

    /** Reads a list of them, as in {@code show}. Each is written out, or is one of those that the file names. */
    public static List<Stimulus> readAll(YamlNode list, Map<String, YamlNode> named, TrialScope scope) {
        return list.list().stream()
                .flatMap(name -> name.list().stream())
                .filter(name -> !name.is("none"))
                .map(name -> name.isMapping() ? name : Objects.requireNonNull(named.get(name.oneOf(named.keySet()))))
                .map(node -> new StimulusReader(node, scope).stimulus())
                .toList();
    }

    /** The file's {@code stimuli}, by name. */
    public static Map<String, YamlNode> named(YamlNode root) {
        Map<String, YamlNode> named = new LinkedHashMap<>();
        root.named("stimuli").forEach(stimulus -> named.put(stimulus.key(), stimulus));
        return named;
    }

    private Stimulus stimulus() {
        Map<Attribute, Source> sources = new EnumMap<>(Attribute.class);
        for (Attribute attribute : Attribute.ALL) {
            source(attribute).ifPresent(source -> sources.put(attribute, source));
        }
        for (Attribute needed : form.takes()) {
            if (needed.feature().isEmpty() && !sources.containsKey(needed)) {
                throw node.error(
                        "this has no " + needed.label() + " to show",
                        "add 'of: items' and declare '" + needed.label()
                                + "' under 'features', or give its own 'text' or 'file'");
            } else if (needed == Attribute.SHAPE) {
                spaces.putIfAbsent(
                        needed, space(needed).orElse(new CircularSpace.Shapes(ANYWHERE, new ShapeSpace.Contours())));
            }
        }
        form.showsEvery()
                .ifPresent(attribute -> spaces.put(
                        attribute,
                        space(attribute)
                                .filter(space -> space instanceof CircularSpace || !(form instanceof Wheel))
                                .orElseThrow(() -> node.error(
                                        "there is no circle of " + attribute.label(), "declare it under 'features'"))));
        Source place = sources.get(Attribute.LOCATION);
        Optional<YamlNode> gaze = Stream.of("at", "around")
                .flatMap(key -> node.find(key).stream())
                .filter(n -> n.is("gaze"))
                .findFirst();
        Optional<YamlNode> around = node.find("around").filter(n -> !n.is("gaze"));
        boolean answered = form instanceof Wheel || form instanceof Slider || form instanceof Menu;
        boolean moves = place instanceof Source.Response || place instanceof Source.Pointer;
        if (answered) {
            node.forbid("what a response is given on cannot be mirrored", "mirror");
        }
        if (gaze.isPresent() && (answered || moves)) {
            throw gaze.get()
                    .error(
                            "what a response is given on, or follows one, cannot follow gaze too",
                            "give it a place of its own");
        } else if (!(spaces.get(Attribute.LOCATION) instanceof CircularSpace)) {
            around.or(() -> node.find("eccentricity")).ifPresent(unused -> {
                throw unused.error(
                        "this stimulus is not placed on a circle of locations", "remove it, and use 'at: [x, y]'");
            });
        }
        if (answered && (moves || (node.find("of").isPresent() && !(form instanceof Menu)))) {
            throw node.error("this must keep still in one place", "give it no 'of', and place it with 'at'");
        }
        return new Stimulus(
                node.key(),
                form,
                of,
                sources,
                spaces,
                node.find("toward").map(this::toward),
                around.map(Length::point),
                node.find("eccentricity").map(Length::size),
                gaze.isPresent(),
                node.flag("mirror", false));
    }

    private Optional<FeatureSpace> space(Attribute attribute) {
        FeatureSpace reported = of.isPresent() ? null : scope.reported().get(attribute);
        return Optional.ofNullable(
                reported != null
                        ? reported
                        : scope.sets().spaces(of.orElse(ItemRef.ALL_ITEMS)).get(attribute));
    }

    private Optional<Source> source(Attribute attribute) {
        Optional<YamlNode> given = node.find(attribute == Attribute.LOCATION ? "at" : attribute.label());
        if (given.isPresent()) {
            return Optional.of(given(given.get(), attribute));
        }
        boolean takes = (attribute == Attribute.COLOR
                        || attribute == Attribute.LOCATION
                        || form.takes().contains(attribute))
                && !form.showsEvery().equals(Optional.of(attribute))
                && !(form instanceof Menu && attribute == Attribute.COLOR);
        if (takes && ofResponse && scope.wasPicked(attribute)) {
            return Optional.of(new Source.Picked());
        }
        if (!takes
                || space(attribute).isEmpty()
                || !(ofResponse ? scope.reported().containsKey(attribute) : of.isPresent())) {
            return Optional.empty();
        }
        spaces.put(attribute, space(attribute).orElseThrow());
        return Optional.of(ofResponse ? new Source.Response() : new Source.Own());
    }

    private Source given(YamlNode value, Attribute attribute) {
        if (value.is("response") && scope.wasPicked(attribute)) {
            return new Source.Picked();
        } else if (of.isPresent()
                && scope.sets().size(of.get()) != 1
                && scope.find(value).equals(of)
                && space(attribute).isPresent()) {
            spaces.put(attribute, space(attribute).orElseThrow());
            return new Source.Own();
        } else if (attribute == Attribute.LOCATION && value.is("gaze")) {
            return new Source.Fixed(ItemValue.Place.CENTER);
        } else if (value.is("response")) {
            CircularSpace space = scope.reported().get(attribute);
            if (space == null) {
                throw value.error(
                        "this is shown before " + attribute.label() + " is reported",
                        "show it from the phase with 'report: " + attribute.label() + "' on");
            }
            spaces.put(attribute, space);
            return new Source.Response();
        } else if (attribute == Attribute.LOCATION && value.is("pointer")) {
            return new Source.Pointer();
        }
        Source source = attribute == Attribute.LOCATION
                ? scope.place(value)
                : scope.find(value).isPresent()
                        ? new Source.OfItem(scope.one(value, attribute))
                        : new Source.Fixed(literal(value, attribute));
        if (source instanceof Source.OfItem other) {
            spaces.put(
                    attribute,
                    Objects.requireNonNull(scope.sets().spaces(other.item()).get(attribute)));
        }
        return source;
    }

    private ItemValue literal(YamlNode value, Attribute attribute) {
        return switch (attribute) {
            case COLOR ->
                !value.isMapping() && value.word().matches("-?[\\d.].*(deg|°).*")
                        ? space(attribute)
                                .orElseThrow(() ->
                                        value.error("there is no wheel of colours", "declare it under 'features'"))
                                .read(value)
                        : ItemValue.Color.read(value);
            case SYMBOL -> new ItemValue.Symbol(value.text());
            case PICTURE ->
                space(attribute)
                        .orElseThrow(
                                () -> value.error("there is no folder of pictures", "use 'file' for a single picture"))
                        .read(value);
            default ->
                new ItemValue.Angle(
                        CircularSpace.radians(value, attribute.feature().orElseThrow()));
        };
    }

    private Source toward(YamlNode goal) {
        node.forbid("'toward' turns this stimulus", "orientation", "direction");
        if (!goal.is("response") && !goal.is("answer")) {
            return scope.place(goal);
        } else if (scope.reported().isEmpty()) {
            throw goal.error("this is shown before any report", "show it from a phase with 'report' on");
        }
        return goal.is("answer") ? new Source.Answer() : new Source.Response();
    }
}
