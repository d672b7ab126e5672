package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.statistics.FactorialAnova;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Labels;

/** Statistics and conditions as a paper would print them. */
public final class Phrases {
    /** Stands for a value that would only be the place of a bound. */
    public static final String UNDETERMINED = "undetermined";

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

    public static String interval(double lower, double upper) {
        return "[" + Decimals.printed(lower) + ", " + Decimals.printed(upper) + "]";
    }

    /** The mean and, where there is one, its standard error. */
    public static String mean(Mean mean) {
        return mean(mean, Decimals.placesOf(mean.value()));
    }

    public static String mean(Mean mean, int decimals) {
        return Decimals.printed(mean.value(), decimals)
                + (mean.n() > 1 ? " ± " + Decimals.printed(mean.se(), decimals) : "");
    }

    /** How many values a mean is of, in brackets after a space, if some are missing. */
    public static String countIfUnder(Mean mean, int expected) {
        return mean.n() > 0 && mean.n() < expected ? " (n = " + mean.n() + ")" : "";
    }

    public static String percent(double share) {
        return Decimals.printed(100 * share, 1) + "%";
    }

    /** For a share of simulated people or studies, which is no finer than this. */
    public static String wholePercent(double share) {
        return Math.round(100 * share) + "%";
    }

    /** Without the letter: {@code .023} or {@code < .001}. */
    public static String p(double p) {
        return p < 0.001 ? "< .001" : Decimals.printed(p, 3).replaceFirst("^0", "");
    }

    public static String bayesFactor(double log) {
        double decades = log / Math.log(10);
        return decades >= 4 && Double.isFinite(decades)
                ? Decimals.powerOfTen(decades)
                : Decimals.printed(Math.exp(log));
    }

    /** Beyond a thousand, a Savage–Dickey ratio rests on the shape of a tail that no draw has reached. */
    public static String bayesFactor(TestResult test) {
        return test.kind() == TestResult.Kind.SAVAGE_DICKEY && test.logBf10() > Math.log(1000)
                ? "> 1000"
                : bayesFactor(test.logBf10());
    }

    /** With its interval, if it has one. */
    public static String estimate(Estimate estimate) {
        return Decimals.printed(estimate.value())
                + (Double.isNaN(estimate.lower()) && Double.isNaN(estimate.upper())
                        ? ""
                        : " " + interval(estimate.lower(), estimate.upper()));
    }

    /** Empty for a Bayes factor alone. */
    public static String statistic(TestResult test) {
        String effectDf = Decimals.rounded(test.effectDf(), 2);
        String df = Decimals.rounded(test.df(), 2);
        String name = test.kind() == TestResult.Kind.LIKELIHOOD_RATIO
                ? "χ²(" + effectDf + ")"
                : Double.isNaN(test.effect()) ? "F(" + effectDf + ", " + df + ")" : "t(" + df + ")";
        return Double.isNaN(test.statistic()) ? "" : name + " = " + Decimals.printed(test.statistic(), 2);
    }

    /** With its degrees of freedom corrected for sphericity. */
    public static String statistic(FactorialAnova.Source source) {
        return "F(" + Decimals.rounded(source.epsilon() * source.effectDf(), 2) + ", "
                + Decimals.rounded(source.epsilon() * source.errorDf(), 2) + ") = " + Decimals.printed(source.f(), 2);
    }

    /** {@code p = .023} or {@code p < .001}. */
    public static String pIs(double p) {
        return "p " + (p < 0.001 ? "" : "= ") + p(p);
    }

    /** Such as {@code t(11) = 3.33, p = .007, BF₁₀ = 8.19}. */
    public static String evidence(TestResult test) {
        return Stream.of(
                        statistic(test),
                        Double.isNaN(test.p()) ? "" : pIs(test.p()),
                        Double.isNaN(test.logBf10()) ? "" : ("BF₁₀ = " + bayesFactor(test)).replace("= >", ">"))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** Such as {@code color, delay 4, set size 6}; empty for no levels. */
    public static String levels(Labels levels) {
        List<String> parts = new ArrayList<>();
        for (String name : levels.names()) {
            String level = levels.get(name);
            switch (name) {
                case "feature" -> parts.add(0, level.replace("+", " and "));
                case "task", DiscreteReport.REPORTED, "experiment", "session_kind" -> parts.add(level);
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
}
