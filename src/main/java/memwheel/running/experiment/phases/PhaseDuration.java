package memwheel.running.experiment.phases;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Chance;
import memwheel.running.grammar.Expression;
import memwheel.running.grammar.KnownFacts;
import memwheel.running.grammar.Unit;
import memwheel.running.grammar.Vocabulary;
import memwheel.running.rig.Screen;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/**
 * A duration as a file gives it, such as {@code 3 frames}, {@code 500 ms to 700 ms} or {@code 2 s - rt}. Two are equal if their text is.
 */
public final class PhaseDuration {
    private static final int MAX_SECONDS = 3600;

    /** On this screen a time is hardly rounded, and frames come to almost none. */
    public static final Screen FINE = new Screen(1, 1, 1, 1, 100_000);

    /** It is divisible by every number of alternatives up to 6, and by 10 and 12. */
    private static final int QUANTILES = 60;

    private final YamlNode source;
    private final Expression expression;
    private final Vocabulary names;
    private final Map<Double, Calculation> byRate = new ConcurrentHashMap<>();

    private PhaseDuration(YamlNode source, Vocabulary names) {
        this.source = source;
        this.expression = source.expression();
        this.names = names;
    }

    /** One that chance alone decides. */
    static PhaseDuration read(YamlNode node) {
        return read(node, Vocabulary.NONE);
    }

    static PhaseDuration read(YamlNode node, Vocabulary names) {
        PhaseDuration duration = new PhaseDuration(node, names);
        if ((duration.expression instanceof Expression.Name name
                        && names.find(name.text()).isEmpty())
                || !duration.in(FINE).meaning().unit().equals(Optional.of(Unit.SECONDS))) {
            throw Quantity.lacksUnit(
                    node,
                    duration.expression instanceof Expression.Literal ? node.text() : "2",
                    Unit.SECONDS,
                    Unit.MILLISECONDS,
                    Unit.FRAMES);
        } else if (duration.expression
                .parts()
                .anyMatch(part -> part instanceof Expression.Measured time
                        && time.unit() == Unit.FRAMES
                        && time.number() instanceof Expression.Literal count
                        && count.value() != Math.rint(count.value()))) {
            throw node.error(node.text() + " is not a whole number of frames", "round it");
        } else if (!duration.followsSession()) {
            duration.seconds(FINE).forEach(seconds -> node.within(seconds, 0, MAX_SECONDS, " s"));
        }
        return duration;
    }

    /** In seconds. */
    private Calculation in(Screen screen) {
        return byRate.computeIfAbsent(screen.refreshHz(), hertz -> source.calculation(inSeconds(hertz)));
    }

    private Vocabulary inSeconds(double hertz) {
        return new Vocabulary() {
            @Override
            public Optional<Entry> find(String name) {
                return names.find(name);
            }

            @Override
            public Collection<String> names() {
                return names.names();
            }

            @Override
            public Conversion conversion(Unit unit) {
                return unit == Unit.FRAMES ? new Conversion(1 / hertz, Unit.SECONDS) : names.conversion(unit);
            }
        };
    }

    public String text() {
        return source.text();
    }

    /** Whether it is known only when its phase begins. */
    public boolean followsSession() {
        return !in(FINE).keys().isEmpty();
    }

    /** Whether it is one of a few listed times. */
    public boolean isListed() {
        return expression instanceof Expression.Operation top
                && top.name().equals("or")
                && top.operands().stream().noneMatch(Expression::isCompound);
    }

    /** Whether a time that it names is no whole number of frames. */
    public boolean isRoundedOn(Screen screen) {
        DoubleStream named = expression instanceof Expression.Operation top
                        && top.name().equals("to")
                ? top.operands().stream()
                        .mapToDouble(end -> Calculation.of("", end, inSeconds(screen.refreshHz()), source::error)
                                .number())
                : seconds(screen).filter(any -> isListed() || !in(screen).draws());
        return named.anyMatch(time -> Math.abs(screen.frames(time) / screen.refreshHz() - time) > 5e-5);
    }

    /** As one draw from [0, 1) has it. */
    public DrawnDuration drawn(Screen screen, double draw) {
        return new DrawnDuration(in(screen), screen, draw);
    }

    /** Its ends, and equally likely values between them, before they are rounded to frames. */
    public DoubleStream seconds(Screen screen) {
        DoubleStream draws = in(screen).draws()
                ? DoubleStream.concat(DoubleStream.of(Chance.LOWEST.uniform(), Chance.HIGHEST.uniform()), quantiles())
                : DoubleStream.of(0);
        return draws.map(draw -> drawn(screen, draw).stated(KnownFacts.NONE));
    }

    private static DoubleStream quantiles() {
        return IntStream.range(0, QUANTILES).mapToDouble(i -> (i + 0.5) / QUANTILES);
    }

    /** With frames, and what is not known yet, taken as no time. */
    public double leastSeconds() {
        double least = followsSession() ? 0 : seconds(FINE).min().orElseThrow();
        return least > 0 ? least : 0;
    }

    public double meanSeconds(Screen screen) {
        return (in(screen).draws() ? quantiles() : DoubleStream.of(0))
                        .map(draw -> drawn(screen, draw).frames(KnownFacts.NONE))
                        .average()
                        .orElseThrow()
                / screen.refreshHz();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PhaseDuration duration && text().equals(duration.text());
    }

    @Override
    public int hashCode() {
        return text().hashCode();
    }
}
