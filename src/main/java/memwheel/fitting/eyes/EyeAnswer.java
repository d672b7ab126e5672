package memwheel.fitting.eyes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.files.Wording;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.findings.Finding;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.statistics.ClusterTest;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** What a study's eyes show, in sentences. */
public record EyeAnswer(EyeData data, LevelOrder order, List<CurveEffect> effects) {
    /** Beyond this, the item is mostly on one side. */
    private static final double ONE_SIDED = 0.35;

    public static EyeAnswer of(EyeData data, LevelOrder order) {
        return new EyeAnswer(data, order, new CurveTests(data, order).all());
    }

    /** The cells that have curves, in order. */
    public List<Labels> cells() {
        return data.cells().stream().sorted(order::compare).toList();
    }

    public List<Finding> findings() {
        int people = data.losses().size();
        return effects.stream()
                .map(effect -> new Finding(
                        Finding.Kind.EFFECT,
                        Labels.NONE,
                        "",
                        effect.measure().label(),
                        effect.term(),
                        effect.verdict(),
                        Optional.of(effect.mean()),
                        effect.test()
                                .filter(any -> effect.canBeFound())
                                .map(test -> TestResult.ofCluster(test.p(), effect.units())),
                        effect.canBeFound() ? effect.holm() : Double.NaN,
                        data.isOnePerson() ? people : effect.units(),
                        data.source().mark().map(mark -> mark + ". ").orElse("") + claim(effect),
                        detail(effect)))
                .toList();
    }

    /** Those that are worth a sentence of the answer: the tests of all trials, and whatever else was found. */
    public List<Finding> leading() {
        return findings().stream()
                .filter(finding -> finding.term().isEmpty() || finding.verdict() == Verdict.YES)
                .toList();
    }

    /** Counts the tests that are not among those; empty if there are none. */
    public Optional<String> others() {
        Map<Verdict, List<CurveEffect>> rest = Partition.of(
                effects.stream()
                        .filter(effect -> !effect.term().isEmpty() && effect.verdict() != Verdict.YES)
                        .toList(),
                CurveEffect::verdict);
        return rest.entrySet().stream()
                .map(kind -> Wording.count(kind.getValue().size(), "other test")
                        + (kind.getKey() == Verdict.UNTESTABLE
                                ? " had too few " + unit() + "s to find anything."
                                : " found nothing."))
                .reduce((a, b) -> a + " " + b);
    }

    /** What the tests are made across. */
    public String unit() {
        return data.isOnePerson() ? "trial" : "participant";
    }

    /** What could not be measured, and what could mislead. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        List<EyeData.Loss> slow = data.losses().stream()
                .filter(loss -> loss.rateHz() > 0 && !SaccadeDetector.suits(loss.rateHz()))
                .toList();
        if (!slow.isEmpty()) {
            cautions.add("gaze was sampled at " + Math.round(slow.get(0).rateHz()) + " Hz"
                    + (slow.size() < data.losses().size()
                            ? " for "
                                    + Phrases.firstFew(
                                            slow.stream().map(EyeData.Loss::id).toList())
                            : "")
                    + ", which is too slow for microsaccades; they need " + SaccadeDetector.LEAST_RATE_HZ + " Hz");
        }
        if (data.rows().stream().allMatch(row -> Double.isNaN(row.direction()))) {
            cautions.add(item() + " has no place away from the centre, so gaze has no direction to lean in");
        } else if (isOneSided()) {
            cautions.add(item() + " was mostly on one side, so a drift of gaze to that side would look like a bias");
        }
        if (!data.has(EyeMeasure.PUPIL_CHANGE)) {
            cautions.add("there are no sizes of the pupil");
        }
        return cautions;
    }

    private boolean isOneSided() {
        return data.oneSidedness() > ONE_SIDED;
    }

    /** Such as {@code the target}. */
    public String item() {
        return data.item().equals("target") ? "the target" : "'" + data.item() + "'";
    }

    private String claim(CurveEffect effect) {
        String when = " after the onset of '" + data.lock() + "'";
        boolean rises = effect.test()
                .flatMap(ClusterTest::heaviest)
                .filter(cluster -> cluster.mass() > 0)
                .isPresent();
        boolean found = effect.verdict() == Verdict.YES;
        // A cluster can be found although the window's mean shows nothing, as when gaze goes out and comes back.
        boolean passes =
                found && !(rises ? effect.mean().lower() > 0 : effect.mean().upper() < 0);
        String whose =
                (data.isOnePerson() ? " in this participant" : "") + (passes ? ", for a part of the window" : "");
        String subject =
                switch (effect.measure()) {
                    case GAZE_TOWARD -> "the lean of gaze toward " + item();
                    case PUPIL_CHANGE -> "the change of the pupil";
                    default -> "the excess of saccades toward " + item();
                };
        if (effect.baseline().isPresent()) {
            String both = Phrases.levels(effect.level())
                    + (found ? " than " : " and ")
                    + effect.baseline().get();
            return effect.verdict() == Verdict.UNTESTABLE
                    ? "Whether " + subject + " differs between " + both + " cannot be tested" + tooFew(effect)
                    : found
                            ? Wording.capitalised(subject) + " was " + (rises ? "greater" : "less") + " for " + both
                                    + whose + "."
                            : "No difference in " + subject + " was found between " + both + whose + ".";
        }
        String where = when + Phrases.aside(effect.level()) + whose;
        if (!found) {
            return effect.verdict() == Verdict.UNTESTABLE
                    ? Wording.capitalised(subject) + Phrases.aside(effect.level()) + " cannot be tested"
                            + tooFew(effect)
                    : "No" + subject.substring("the".length()) + " was found" + where + ".";
        }
        String side = isOneSided() ? ", or else drifted to one side." : ".";
        return switch (effect.measure()) {
            case GAZE_TOWARD -> "Gaze leaned " + (rises ? "toward " : "away from ") + item() + where + side;
            case PUPIL_CHANGE -> "The pupil " + (rises ? "grew" : "shrank") + where + ".";
            default ->
                (rises ? "More" : "Fewer") + " saccades went toward " + item() + " than away from it" + where + side;
        };
    }

    private String tooFew(CurveEffect effect) {
        return " with " + Wording.count(effect.units(), unit()) + ".";
    }

    private String detail(CurveEffect effect) {
        String size = (effect.baseline().isPresent() ? "The mean difference" : "The mean") + " from "
                + data.window().describe() + " was " + effect.size() + ".";
        return size
                + effect.test()
                        .filter(any -> effect.canBeFound())
                        .map(test -> test.heaviest()
                                .map(cluster -> " The heaviest cluster ran from "
                                        + data.window().spanOf(cluster).describe() + " (" + Phrases.pIs(cluster.p())
                                        + (!Phrases.p(effect.holm()).equals(Phrases.p(cluster.p()))
                                                ? ", corrected " + Phrases.pIs(effect.holm())
                                                : "")
                                        + ", across "
                                        + Wording.count(effect.units(), unit()) + ").")
                                .orElse(" There was no cluster."))
                        .orElse("");
    }
}
