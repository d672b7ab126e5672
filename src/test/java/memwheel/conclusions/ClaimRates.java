package memwheel.conclusions;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How often each claim is made in some studies of one truth. scripts/check-conclusions runs {@link #main}.
 *
 * @param shares by claim, over the studies in which it was considered
 */
record ClaimRates(Truth truth, Map<String, DoubleSummaryStatistics> shares) {
    private static final double HIGHEST = 0.08;
    private static final double HIGHEST_MEAN = 0.06;
    private static final Map<String, Double> LEAST_POWER = Map.of("small", 0.52, "large", 0.75);

    static ClaimRates of(Truth truth, int studies, Path work) {
        Map<String, DoubleSummaryStatistics> shares = new TreeMap<>();
        IntStream.range(0, studies)
                .parallel()
                .mapToObj(study -> {
                    try {
                        return truth.claims(
                                study,
                                Files.createDirectories(
                                        work.resolve("" + Thread.currentThread().getId())));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toList()
                .forEach(claims -> claims.forEach(
                        (claim, made) -> shares.computeIfAbsent(claim, any -> new DoubleSummaryStatistics())
                                .accept(made ? 1 : 0)));
        return new ClaimRates(truth, shares);
    }

    /** Those of the tests of effects that are not there. */
    List<DoubleSummaryStatistics> ofFalseEffects() {
        return shares.keySet().stream()
                .filter(claim -> claim.contains(":") && !truth.real().contains(claim))
                .map(shares::get)
                .toList();
    }

    /** The false claims whose rate is above the limit by more than twice its standard error. */
    List<String> tooFrequent() {
        return shares.keySet().stream()
                .filter(claim -> !truth.real().contains(claim)
                        && shares.get(claim).getAverage()
                                > HIGHEST
                                        + 2
                                                * Math.sqrt(HIGHEST
                                                        * (1 - HIGHEST)
                                                        / shares.get(claim).getCount()))
                .toList();
    }

    private String listed(boolean real) {
        return shares.keySet().stream()
                .filter(claim -> truth.real().contains(claim) == real)
                .map(claim -> String.format(
                        Locale.ROOT, "%s %.1f%%", claim, 100 * shares.get(claim).getAverage()))
                .collect(Collectors.joining(", "));
    }

    /** Takes a folder to work in, and the names of some truths or of none for all. */
    public static void main(String[] words) {
        List<String> faults = new ArrayList<>();
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (Truth truth : words.length == 1
                ? Truth.ALL
                : Stream.of(words).skip(1).map(Truth::named).toList()) {
            ClaimRates rates = of(truth, Integer.getInteger("studies", truth.studies()), Path.of(words[0]));
            System.out.printf(
                    "%s: %s%n  false: %s%n  true: %s%n",
                    truth.name(), truth.words(), rates.listed(false), rates.listed(true));
            rates.ofFalseEffects().forEach(share -> all.accept(share.getAverage()));
            rates.tooFrequent().forEach(claim -> faults.add(truth.name() + " claims " + claim + " too often"));
            if (LEAST_POWER.containsKey(truth.name())
                    && rates.shares.get("kappa:cond").getAverage() < LEAST_POWER.get(truth.name())) {
                faults.add(truth.name() + " finds its effect too seldom");
            }
        }
        System.out.printf(
                Locale.ROOT, "The %d rates of false effects average %.1f%%.%n", all.getCount(), 100 * all.getAverage());
        faults.forEach(System.out::println);
        System.exit(faults.isEmpty() && !(all.getAverage() > HIGHEST_MEAN) ? 0 : 1);
    }
}
