package memwheel.report.document;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import memwheel.circular.Angles;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.statistics.FactorialAnova;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Feature;
import memwheel.trials.Labels;

/** Numbers, statistics and conditions as a paper would print them. */
public final class Phrases {
    private static final int MOST_LISTED = 6;

    private Phrases() {}

    /** A list that stops after six, and counts the rest. */
    public static String firstFew(List<String> words) {
        return words.size() <= MOST_LISTED
                ? Wording.list(words)
                : String.join(", ", words.subList(0, MOST_LISTED)) + " and " + (words.size() - MOST_LISTED) + " more";
    }

    /** A title without its first capital, unless that is a letter alone or part of an acronym. */
    public static String inSentence(String title) {
        return title.matches("(?s)\\p{Lu}\\p{Ll}.*")
                ? Character.toLowerCase(title.charAt(0)) + title.substring(1)
                : title;
    }

    /** With this many decimals, trailing zeros included; a dash for NaN. */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
        }
        return new BigDecimal(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .toPlainString()
                .replace('-', '−');
    }

    /** With three significant digits, and at most three decimals. */
    public static String number(double value) {
        return fixed(value, decimalsOf(value));
    }

    public static String interval(double lower, double upper) {
        return "[" + number(lower) + ", " + number(upper) + "]";
    }

    /** The mean and, where there is one, its standard error. */
    public static String mean(Mean mean) {
        return mean(mean, decimalsOf(mean.value()));
    }

    public static String mean(Mean mean, int decimals) {
        return fixed(mean.value(), decimals) + (mean.n() > 1 ? " ± " + fixed(mean.se(), decimals) : "");
    }

    /** How many values a mean is of, in brackets after a space, if some are missing. */
    public static String countIfUnder(Mean mean, int expected) {
        return mean.n() > 0 && mean.n() < expected ? " (n = " + mean.n() + ")" : "";
    }

    public static String percent(double share) {
        return fixed(100 * share, 1) + "%";
    }

    /** For a share of simulated people or studies, which is no finer than this. */
    public static String wholePercent(double share) {
        return Math.round(100 * share) + "%";
    }

    /** Without the letter: {@code .023} or {@code < .001}. */
    public static String p(double p) {
        return p < 0.001 ? "< .001" : fixed(p, 3).replaceFirst("^0", "");
    }

    public static String bayesFactor(double log) {
        double decades = log / Math.log(10);
        if (!(decades >= 4) || Double.isInfinite(decades)) {
            return number(Math.exp(log));
        }
        long exponent = (long) Math.floor(decades + Math.log10(10 / 9.95));
        String raised = Long.toString(exponent)
                .chars()
                .mapToObj(digit -> String.valueOf("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit - '0')))
                .collect(Collectors.joining());
        return fixed(Math.pow(10, decades - exponent), 1) + " × 10" + raised;
    }

    public static String statistic(TestResult evidence) {
        return evidence.effectDf() > 1
                ? "F(" + evidence.effectDf() + ", " + evidence.df() + ") = " + fixed(evidence.statistic(), 2)
                : "t(" + evidence.df() + ") = " + fixed(evidence.statistic(), 2);
    }

    /** With its degrees of freedom corrected for sphericity. */
    public static String statistic(FactorialAnova.Source source) {
        return "F(" + Decimals.rounded(source.epsilon() * source.effectDf(), 2) + ", "
                + Decimals.rounded(source.epsilon() * source.errorDf(), 2) + ") = " + fixed(source.f(), 2);
    }

    /** {@code p = .023} or {@code p < .001}. */
    public static String pIs(double p) {
        return "p " + (p < 0.001 ? "" : "= ") + p(p);
    }

    /**
     * A spread of errors in the degrees that a participant sees, which for orientation are half those of the circle. It is of
     * the feature that its name ends with, or else of the fit's. NaN for any other quantity.
     */
    public static double degrees(String quantity, double radians, String featureOfFit) {
        Optional<Feature> own = Feature.named(quantity.substring(quantity.lastIndexOf('_') + 1));
        boolean isSpread = quantity.matches("(decoding_)?sd(_[a-z]+|_\\d+)?") && !quantity.endsWith("_cue");
        return isSpread
                ? radians
                        * own.or(() -> Feature.named(featureOfFit))
                                .orElse(Feature.UNNAMED)
                                .circleDegrees()
                        / Angles.TWO_PI
                : Double.NaN;
    }

    /** Such as {@code t(11) = 3.33, p = .007, BF₁₀ = 8.19}. */
    public static String evidence(TestResult evidence) {
        return statistic(evidence) + ", " + pIs(evidence.p())
                + (Double.isNaN(evidence.logBf10()) ? "" : ", BF₁₀ = " + bayesFactor(evidence.logBf10()));
    }

    /** Such as {@code color, delay 4, set size 6}; empty for no levels. */
    public static String levels(Labels levels) {
        List<String> parts = new ArrayList<>();
        for (String name : levels.names()) {
            String level = levels.get(name);
            switch (name) {
                case "feature" -> parts.add(0, level.replace("+", " and "));
                case "task", "experiment", "session_kind" -> parts.add(level);
                default -> parts.add(name.replace('_', ' ') + " " + level);
            }
        }
        return String.join(", ", parts);
    }

    /** The same, to stand alone as a title. */
    public static String title(Labels levels) {
        return levels.names().isEmpty() ? "All trials" : Wording.capitalised(levels(levels));
    }

    /** The levels in brackets after a space, or nothing. */
    public static String aside(Labels levels) {
        return levels.names().isEmpty() ? "" : " (" + levels(levels) + ")";
    }

    private static int decimalsOf(double value) {
        double size = Math.abs(value);
        return size >= 100 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : 3;
    }
}
