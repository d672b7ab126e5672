package memwheel.running.experiment.variables;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.running.grammar.Meaning;
import memwheel.running.grammar.Unit;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/** A variable that gets harder after some correct trials in a row, and easier after some wrong ones. */
public final class Staircase {
    private final String name;
    private final Quantity start;
    private final Quantity least;
    private final Quantity most;
    private final YamlNode source;
    private final List<Double> stepsDown;
    private final List<Double> stepsUp;
    private final boolean multiplies;
    private final int down;
    private final int up;
    private final int harder;
    private final List<String> by;
    private final Predicate<Setting> only;

    Staircase(YamlNode node, Factors factors) {
        name = Factor.nameOf(node.allow("start", "between", "step", "factor", "down", "up", "harder", "by", "only"));
        source = node.get("start");
        start = Quantity.of(source);
        least = likeStart(node.get("between").pair().get(0));
        most = likeStart(node.get("between").pair().get(1));
        if (start.value() < least.value() || start.value() > most.value()) {
            throw node.get("start").error("this is not between the limits", "give 'between' as [least, most]");
        }
        multiplies = node.find("factor").isPresent();
        if (multiplies) {
            node.forbid("a staircase moves by a 'step' or by a 'factor'", "step");
        }
        YamlNode sizes = node.get(multiplies ? "factor" : "step");
        stepsDown = steps(sizes.isMapping() ? sizes.allow("down", "up").get("down") : sizes);
        stepsUp = steps(sizes.isMapping() ? sizes.get("up") : sizes);
        down = node.find("down").map(n -> n.integer(1, 20)).orElse(sizes.isMapping() ? 1 : 2);
        up = node.find("up").map(n -> n.integer(1, 20)).orElse(1);
        harder = node.find("harder")
                        .map(n -> n.oneOf(List.of("lower", "higher")))
                        .orElse("lower")
                        .equals("lower")
                ? -1
                : 1;
        by = node.list("by").stream().map(n -> n.oneOf(factors.names())).toList();
        only = node.find("only").map(factors::filter).orElse(setting -> true);
    }

    private Quantity likeStart(YamlNode node) {
        Quantity other = Quantity.of(node);
        if (other.unit() != start.unit()) {
            throw node.error("'" + node.text() + "' is not in the unit of '" + source.text() + "'", "give both in one");
        }
        return other;
    }

    private List<Double> steps(YamlNode sizes) {
        List<Double> steps = sizes.list().stream()
                .map(n -> multiplies ? n.number(1.001, 10) : likeStart(n).value())
                .toList();
        if (steps.isEmpty() || Collections.min(steps) <= 0 || (multiplies && least.value() <= 0)) {
            throw sizes.error(
                    "the staircase could not move", "give a step above zero, or for a factor limits above zero");
        }
        return steps;
    }

    Meaning meaning() {
        return Meaning.number(
                start.unit(),
                !multiplies
                        && Stream.of(List.of(start.value()), stepsDown, stepsUp)
                                .flatMap(List::stream)
                                .allMatch(x -> x == Math.rint(x))
                        && start.unit() == Unit.NONE);
    }

    /** The key by which expressions know how often it has turned. */
    public String reversalsKey() {
        return SessionNames.keyOf(name + "_reversals");
    }

    public String name() {
        return name;
    }

    /** Whether a trial's outcome moves it. */
    public boolean follows(Setting setting) {
        return !setting.practice() && only.test(setting);
    }

    /** Trials share a track if this is the same for them. */
    public List<String> trackOf(Setting setting) {
        return Stream.concat(Stream.of(name), by.stream().map(setting::level)).toList();
    }

    /** How far a trial is on the easy side of a threshold: in ratios of 1.3, or where the limits reach zero in first steps. */
    public double ease(Setting setting, double threshold) {
        double value = Double.parseDouble(setting.level(name));
        return -harder
                * (least.value() > 0
                        ? Math.log(value / threshold) / Math.log(1.3)
                        : (value - threshold) / stepsDown.get(0));
    }

    Setting at(Setting setting, double value) {
        String cell = Decimals.significant(Math.abs(value) < 1e-9 ? 0 : value, 6);
        Setting with = setting.with(Level.of(name, cell, start.unit(), source));
        return start.unit() == Unit.SECONDS ? with.withTime(name) : with;
    }

    /** The values at which its trial is checked: the start, a step from there, and the limits. */
    List<Double> samples() {
        return List.of(start.value(), moved(start.value(), harder, stepsDown.size()), least.value(), most.value());
    }

    private double moved(double value, int direction, int reversals) {
        List<Double> steps = direction == harder ? stepsDown : stepsUp;
        double step = steps.get(Math.min(reversals, steps.size() - 1));
        return Math.max(
                least.value(),
                Math.min(most.value(), multiplies ? value * Math.pow(step, direction) : value + step * direction));
    }

    /** Where one track of the staircase stands. */
    public final class Track {
        private double value = start.value();
        private int run;
        private int lastDirection;
        private int reversals;

        public Track copy() {
            Track copy = new Track();
            copy.value = value;
            copy.run = run;
            copy.lastDirection = lastDirection;
            copy.reversals = reversals;
            return copy;
        }

        /** Its reversals become a column only if something uses them. */
        Setting applyTo(Setting setting, boolean withReversals) {
            Setting with = at(setting, value);
            return withReversals
                    ? with.with(Level.of(
                            SessionNames.nameOf(reversalsKey()), Integer.toString(reversals), Unit.NONE, source))
                    : with;
        }

        public int reversals() {
            return reversals;
        }

        public void record(boolean correct) {
            run = correct ? Math.max(run, 0) + 1 : Math.min(run, 0) - 1;
            if (run == down || run == -up) {
                int direction = correct ? harder : -harder;
                reversals += direction == -lastDirection ? 1 : 0;
                value = moved(value, direction, reversals);
                lastDirection = direction;
                run = 0;
            }
        }
    }
}
