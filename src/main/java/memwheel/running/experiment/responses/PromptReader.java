package memwheel.running.experiment.responses;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.files.CellText;
import memwheel.running.experiment.forms.Arc;
import memwheel.running.experiment.forms.Slider;
import memwheel.running.experiment.forms.Wheel;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.FeatureSpace;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.ValuePool;
import memwheel.running.experiment.stimuli.Source;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.stimuli.TrialScope;
import memwheel.running.grammar.Unit;
import memwheel.running.rig.Length;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;
import memwheel.trials.Feature;

/** Reads the response of a phase. What it asks is read first, since the phase's stimuli may show it. */
public final class PromptReader {
    /** The keys that make a phase a response. */
    public static final List<String> KINDS = List.of("report", "choose", "pick", "rate");

    private static final List<String> ADJUSTED =
            List.of("adjusting", "by", "dwell", "keys", "speed", "step", "confirm", "as", "press_trigger");
    private static final double DEGREES_PER_SECOND = 90;
    private static final double DEGREES_PER_NOTCH = 2;
    private static final double SLIDER_PER_SECOND = 0.5;
    private static final double SLIDER_PER_NOTCH = 0.02;

    private final YamlNode node;
    private final TrialScope scope;
    private final Function<YamlNode, List<Stimulus>> stimuli;

    private PromptReader(YamlNode node, TrialScope scope, Function<YamlNode, List<Stimulus>> stimuli) {
        this.node = node;
        this.scope = scope;
        this.stimuli = stimuli;
    }

    public static List<String> keys(String kind) {
        List<String> own =
                switch (kind) {
                    case "report" ->
                        List.of(
                                "of",
                                "around",
                                "within",
                                "start",
                                "correct",
                                "saccades",
                                "among",
                                "shuffle",
                                "blank",
                                "then");
                    case "choose" -> List.of("correct", "within", "by", "dwell", "as", "then");
                    case "pick" -> List.of("correct", "within", "by", "dwell", "as", "keys", "again", "then");
                    default -> List.of();
                };
        return Stream.of(
                        List.of(kind), own, kind.equals("report") || kind.equals("rate") ? ADJUSTED : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }

    /** Reads it, and brings the scope up to it. {@code stimuli} reads a list of them, as in {@code show}. */
    public static Prompt read(YamlNode phase, TrialScope scope, Function<YamlNode, List<Stimulus>> stimuli) {
        Optional.ofNullable(phase.entries().get("correct"))
                .filter(answer -> answer.blankCell().filter(CellText::isAbsent).isPresent())
                .ifPresent(answer -> {
                    throw answer.error(
                            "this row has no right answer", "give one, or write none for a trial that is not scored");
                });
        PromptReader reader = new PromptReader(phase, scope, stimuli);
        Question question =
                switch (KINDS.stream()
                        .filter(kind -> phase.find(kind).isPresent())
                        .findFirst()
                        .orElseThrow()) {
                    case "report" -> reader.report();
                    case "choose" -> reader.options();
                    case "pick" -> reader.pick();
                    default -> reader.rating();
                };
        return reader.prompt(question);
    }

    private List<Stimulus> shown() {
        return node.find("show").map(stimuli).orElse(List.of());
    }

    private Question report() {
        YamlNode asked = node.get("report");
        ItemRef subject = node.find("of")
                .map(of -> of.is("remaining") ? scope.remaining() : scope.get(of))
                .orElse(ItemRef.TARGET);
        Map<Attribute, FeatureSpace> spaces = scope.sets().spaces(subject);
        Attribute attribute = asked.oneOf(Attribute.class);
        FeatureSpace its = spaces.get(attribute);
        if (its == null) {
            throw asked.error(
                    "these items have no " + attribute.label(),
                    "declare it under 'features', or report one of: "
                            + spaces.keySet().stream().map(Attribute::label).collect(Collectors.joining(", ")));
        }
        return its instanceof CircularSpace circle
                ? onCircle(subject, circle)
                : new DiscreteReportReader(node, scope).read(attribute, its, subject, this::shown);
    }

    private Question onCircle(ItemRef subject, CircularSpace space) {
        Feature feature = space.feature();
        node.forbid(
                "this is for a feature that lies on no circle; to offer some values of one that does, use 'pick'",
                "among",
                "shuffle",
                "blank");
        node.forbid("what a report shows once it has begun is its 'adjusting'", "then");
        node.find("of")
                .ifPresent(
                        of -> scope.one(of.is("remaining") ? of.withText(subject.set()) : of, Attribute.of(feature)));

        boolean startsRow = scope.report(subject, space);

        Optional<Stimulus> wheel = shown().stream()
                .filter(s -> s.form() instanceof Wheel w && w.feature() == feature)
                .findFirst();
        boolean pointed =
                node.find("by").filter(by -> by.is("keys") || by.is("dial")).isEmpty();
        if (pointed && wheel.isEmpty() && (feature == Feature.COLOR || feature == Feature.SHAPE)) {
            throw node.error(
                    feature.label() + " is reported on a wheel, and none is shown",
                    "show a stimulus with 'draw: wheel' and 'feature: " + feature.label() + "'");
        } else if (wheel.isPresent() || !pointed) {
            node.forbid("this is for pointing where there is no wheel", "around", "within");
        }
        ItemValue.Place usual = space instanceof CircularSpace.Ring ring
                ? ItemValue.Place.at(List.of(ring.x(), ring.y()))
                : ItemValue.Place.CENTER;
        return new Question.Report(
                space,
                subject,
                wheel,
                wheel.flatMap(w -> w.source(Attribute.LOCATION))
                        .or(() -> node.find("around").map(scope::place))
                        .orElse(new Source.Fixed(usual)),
                node.find("within").map(Length::size),
                node.find("start").stream()
                        .filter(n -> !n.is("random"))
                        .mapToDouble(n -> CircularSpace.radians(n, feature))
                        .findFirst(),
                node.find("correct").stream()
                        .mapToDouble(n -> Math.abs(CircularSpace.radians(n, feature)))
                        .findFirst(),
                startsRow);
    }

    private Question rating() {
        YamlNode scale = node.get("rate");
        if (scale.isList()) {
            Stimulus slider = shown().stream()
                    .filter(s -> s.form() instanceof Slider)
                    .findFirst()
                    .orElseThrow(() -> node.error(
                            "a rating is given on a slider, and none is shown", "show a stimulus with 'draw: slider'"));
            double from = scale.pair().get(0).number(-1e6, 1e6);
            return new Question.Rating(slider, from, scale.pair().get(1).number(from + 1e-3, 1e7));
        }
        scale.oneOf(List.of("arc"));
        if (scope.reported().isEmpty()) {
            throw scale.error(
                    "an arc lies round a report, and there has been none", "put this phase after one with 'report'");
        } else if (shown().stream()
                .noneMatch(
                        s -> s.form() instanceof Arc arc && arc.widthRadians().isEmpty())) {
            throw node.error(
                    "no arc is shown", "show a stimulus with 'draw: arc', 'width: response' and 'toward: response'");
        }
        return new Question.Wager();
    }

    private Question options() {
        List<AnswerOption> options = options(node.get("choose"), shown());
        if (options.isEmpty()) {
            throw node.get("choose").error("there is nothing to choose", "write it like {same: f, different: j}");
        }
        if (options.stream().filter(AnswerOption::isWithheld).count() > Math.min(1, options.size() - 1)) {
            throw node.get("choose")
                    .error(
                            "only one option can be given by doing nothing, and another needs a key",
                            "write it like {go: space, stop: nothing}");
        }
        List<String> names = options.stream().map(AnswerOption::name).toList();
        Optional<YamlNode> correct = node.find("correct");
        Optional<ItemRef> namedBy = correct.filter(n -> !names.contains(n.word()))
                .flatMap(scope::find)
                .filter(item -> item.picks() == ItemRef.Picks.ANY
                        && scope.sets().spaces(item).containsKey(Attribute.SYMBOL))
                .map(item -> scope.one(node.get("correct"), Attribute.SYMBOL));
        namedBy.stream()
                .flatMap(item -> ((ValuePool)
                                Objects.requireNonNull(scope.sets().spaces(item).get(Attribute.SYMBOL)))
                        .values().stream())
                .filter(symbol -> names.stream().noneMatch(symbol.text()::equalsIgnoreCase))
                .findFirst()
                .ifPresent(symbol -> {
                    throw node.get("choose")
                            .error(
                                    "the symbol '" + symbol.text() + "' may be the right answer, and is no option",
                                    "list every symbol");
                });
        return new Question.Options(
                options, correct.map(n -> namedBy.isPresent() ? n.word() : n.oneOf(names)), namedBy);
    }

    /** {@code {same: f, different: j}}; a list such as {@code [1, 2, 3]} names each option after its key. */
    private static List<AnswerOption> options(YamlNode all, List<Stimulus> shown) {
        List<AnswerOption> options = new ArrayList<>();
        for (YamlNode option : all.isMapping() ? all.entries().values() : all.list()) {
            String name = all.isMapping() ? option.key() : option.word();
            options.add(
                    all.key().equals("choose")
                                    && option.is("nothing")
                                    && shown.stream().noneMatch(s -> option.is(s.name()))
                            ? new AnswerOption(name, List.of(), Optional.empty())
                            : option(name, option, shown));
        }
        return options;
    }

    /** One that is chosen by its keys, or by the stimulus that it names. */
    static AnswerOption option(String name, YamlNode given, List<Stimulus> shown) {
        Optional<Stimulus> stimulus = shown.stream()
                .filter(s -> given.is(s.name()) && Button.find(given).isEmpty())
                .findFirst();
        return new AnswerOption(
                name,
                stimulus.isPresent()
                        ? List.of()
                        : given.list().stream().map(Button::read).toList(),
                stimulus);
    }

    private Question pick() {
        ItemRef among = scope.sets().get(node.get("pick"));
        int size = scope.sets().size(among);
        List<Button> keys = node.list("keys").stream().map(Button::read).toList();
        if (among.number() > 0 || size == 0) {
            throw node.get("pick").error("there is no set to pick from", "name a whole set, such as 'items'");
        } else if (keys.isEmpty() && !scope.sets().spaces(among).containsKey(Attribute.LOCATION)) {
            throw node.get("pick")
                    .error("these items have no places to point at", "give them a 'location', or list their 'keys'");
        } else if (!keys.isEmpty() && keys.size() < size) {
            throw node.get("keys")
                    .error(
                            keys.size() + " keys are too few for " + size + " items",
                            "list one for each, in their order");
        }
        Optional<ItemRef> correct = node.find("correct").map(scope::get);
        scope.pickFrom(among);
        return new Question.Pick(among, keys.stream().limit(size).toList(), correct, node.flag("again", false));
    }

    private Prompt prompt(Question question) {
        boolean value = question.asksForValue();
        Device device = value ? adjuster(question) : chooser(question);
        if (!(device instanceof Device.Gaze)) {
            node.find("dwell").ifPresent(dwell -> {
                throw dwell.error("only gaze dwells", "add 'by: gaze'");
            });
            node.forbid("this is for 'by: gaze'", "saccades");
        }
        if (!(device instanceof Device.HeldKeys || device instanceof Device.Dial)) {
            node.forbid("this is for 'by: keys' or 'by: dial'", "press_trigger");
        }
        Optional<YamlNode> then = node.find("then").map(n -> n.allow("after", "show"));
        Prompt prompt = new Prompt(
                question,
                device,
                value ? confirm(question, device) : List.of(),
                then.map(n -> n.find("show").map(stimuli).orElse(List.of()))
                        .or(() -> node.find("adjusting").map(stimuli))
                        .orElseGet(this::shown),
                then.stream()
                        .mapToDouble(
                                n -> Quantity.measure(n.get("after"), 0.001, 3600, Unit.SECONDS, Unit.MILLISECONDS))
                        .findFirst(),
                node.find("within").filter(n -> !value).map(Length::size),
                node.find("as").map(YamlNode::columnName));
        List<Button> buttons = prompt.everyButton();
        if (buttons.stream().distinct().count() < buttons.size()) {
            throw node.error("one key has two meanings in this phase", "give each its own");
        }
        return prompt;
    }

    private Device chooser(Question question) {
        boolean pointed = question instanceof Question.Options choice
                ? choice.options().stream().anyMatch(option -> option.stimulus().isPresent())
                : (question instanceof Question.Pick pick ? pick.keys() : ((Question.Discrete) question).keys())
                        .isEmpty();
        if (!pointed) {
            node.forbid(
                    "this is answered with keys",
                    node.find("by").filter(by -> by.is("keys")).isPresent() ? "within" : "by",
                    "within");
            return new Device.Buttons();
        }
        return node.find("by")
                        .map(n -> n.oneOf(List.of("pointer", "gaze")))
                        .orElse("pointer")
                        .equals("gaze")
                ? gaze()
                : new Device.Pointer();
    }

    private Device gaze() {
        int saccades = node.find("saccades").map(n -> n.integer(1, 10)).orElse(1);
        if (saccades > 1 && node.find("limit").or(() -> node.find("duration")).isEmpty()) {
            throw node.get("saccades").error("a correction may never come", "add a 'limit' or a 'duration'");
        }
        return new Device.Gaze(Quantity.seconds(node.get("dwell"), 10), saccades);
    }

    private Device adjuster(Question question) {
        String by = node.find("by")
                .map(n -> n.oneOf(List.of("pointer", "gaze", "keys", "dial")))
                .orElse("pointer");
        if (!by.equals("keys")) {
            node.forbid("this is for 'by: keys'", "keys", "speed");
        }
        if (!by.equals("dial")) {
            node.forbid("this is for 'by: dial'", "step");
        }
        // An angle rises anticlockwise, which is to the left at the top of a circle.
        List<String> arrows = question instanceof Question.Report ? List.of("right", "left") : List.of("left", "right");
        List<Button> keys = node.find("keys")
                .map(n -> n.pair().stream().map(Button::read).toList())
                .orElse(arrows.stream().map(Button::named).toList());
        return switch (by) {
            case "gaze" -> {
                if (!(question instanceof Question.Report)) {
                    throw node.get("by").error("gaze cannot give a rating", "use pointer, keys or dial");
                }
                yield gaze();
            }
            case "keys" ->
                new Device.HeldKeys(
                        keys.get(0),
                        keys.get(1),
                        amount(question, "speed", Unit.DEGREES_PER_SECOND, DEGREES_PER_SECOND, SLIDER_PER_SECOND),
                        node.find("confirm").filter(n -> n.is("release")).isPresent());
            case "dial" -> new Device.Dial(amount(question, "step", Unit.DEGREES, DEGREES_PER_NOTCH, SLIDER_PER_NOTCH));
            default -> new Device.Pointer();
        };
    }

    /** In radians of the feature, or as a share of a slider. */
    private double amount(Question question, String key, Unit unit, double usualDegrees, double usualShare) {
        if (question instanceof Question.Rating rating) {
            return node.find(key)
                    .map(n -> n.number(1e-6, 1e7) / (rating.to() - rating.from()))
                    .orElse(usualShare);
        }
        return Angles.TWO_PI
                * node.find(key).map(n -> Quantity.measure(n, 0.01, 3600, unit)).orElse(usualDegrees)
                / scope.lastReported().circleDegrees();
    }

    private List<AnswerOption> confirm(Question question, Device device) {
        Optional<YamlNode> given = node.find("confirm");
        if (device instanceof Device.Gaze) {
            node.forbid("gaze confirms by resting", "confirm");
        }
        boolean releases = given.filter(n -> n.is("release")).isPresent();
        if (releases && !(device instanceof Device.HeldKeys)) {
            throw given.orElseThrow().error("only held keys are released", "add 'by: keys'");
        }
        boolean named = question instanceof Question.Report
                && given.filter(YamlNode::isMapping).isPresent();
        if (named && !given.get().entries().isEmpty()) {
            return options(given.get(), List.of());
        } else if (question instanceof Question.Report) {
            node.forbid(
                    "a report's columns are named after its feature; this is for a 'confirm' with several meanings",
                    "as");
        }
        List<Button> usual = device instanceof Device.Pointer
                ? List.of(Button.CLICK)
                : device instanceof Device.Dial ? List.of(Button.CLICK, Button.SPACE) : List.of(Button.SPACE);
        return List.of(new AnswerOption(
                "",
                releases
                        ? List.of()
                        : given.map(n -> n.list().stream().map(Button::read).toList())
                                .filter(buttons -> !buttons.isEmpty())
                                .orElse(usual),
                Optional.empty()));
    }
}
