package memwheel.conclusions;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** The table of a simulated study. It draws the mixtures' responses itself, and shares no code with the product. */
final class InventedStudy {
    /** One person's mixture in one condition. */
    record Mixture(double kappa, double guess, double swap) {}

    /** How one person differs from the typical one, in ln κ and in the log odds of guessing and of swapping. */
    record Person(String id, double ofKappa, double ofGuess, double ofSwap) {
        /** From the typical person's. A person's two shares do not depend on each other, so neither passes an effect on. */
        Mixture mixture(double kappa, double guess, double swap) {
            return new Mixture(kappa * Math.exp(ofKappa), shifted(guess, ofGuess), shifted(swap, ofSwap));
        }

        private static double shifted(double share, double logOdds) {
            double odds = share / (1 - share) * Math.exp(logOdds);
            return odds / (1 + odds);
        }
    }

    private final Random random;
    private final StringBuilder rows = new StringBuilder();
    private String header = "";

    InventedStudy(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** With SDs of 0.35 in ln κ, of this much in the log odds of guessing, and of 0.3 in those of swapping. */
    List<Person> people(String prefix, int count, double guessSd) {
        List<Person> people = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            people.add(new Person(prefix + i, 0.35 * normal(), guessSd * normal(), 0.3 * normal()));
        }
        return people;
    }

    double normal() {
        return random.nextGaussian();
    }

    /** Reports of one of three items, in the cell that is given as {@code column=level,...}. */
    void report(Person person, String cell, int trials, Mixture mixture) {
        for (int i = 0; i < trials; i++) {
            double[] items = {angle(), angle(), angle()};
            add(
                    person,
                    cell,
                    "response,target,non_target_1,non_target_2",
                    recalled(items, mixture) + "," + items[0] + "," + items[1] + "," + items[2]);
        }
    }

    /** Errors alone, for a cell that names its set size. */
    void err(Person person, String cell, int trials, Mixture mixture) {
        for (int i = 0; i < trials; i++) {
            add(person, cell, "error", "" + recalled(new double[] {0}, mixture));
        }
    }

    /** Half of the probes are the target. The answer is "same" if the recalled value is within the criterion of the probe. */
    void detect(Person person, String cell, int trials, Mixture mixture, double criterion) {
        for (int i = 0; i < trials; i++) {
            double target = angle();
            double probe = i % 2 == 0 ? target : angle();
            boolean same = Math.cos(recalled(new double[] {target}, mixture) - probe) > Math.cos(criterion);
            add(
                    person,
                    cell,
                    "task,set_size,target,probe,choice",
                    "change-detection,4," + target + "," + probe + "," + (same ? "same" : "different"));
        }
    }

    private void add(Person person, String cell, String columns, String values) {
        if (header.isEmpty()) {
            header = "id," + cell.replaceAll("=[^,]*", "") + "," + columns + "\n";
        }
        rows.append(person.id)
                .append(',')
                .append(cell.replaceAll("[^,]*=", ""))
                .append(',')
                .append(values)
                .append('\n');
    }

    String csv() {
        return header + rows;
    }

    private double angle() {
        return random.nextDouble(-Math.PI, Math.PI);
    }

    private double recalled(double[] items, Mixture mixture) {
        double chance = random.nextDouble();
        if (chance < mixture.guess) {
            return angle();
        }
        int item = chance < mixture.guess + mixture.swap ? random.nextInt(1, items.length) : 0;
        return Math.IEEEremainder(items[item] + vonMises(mixture.kappa), 2 * Math.PI);
    }

    /** By rejection from the uniform distribution. */
    private double vonMises(double kappa) {
        while (true) {
            double error = angle();
            if (random.nextDouble() < Math.exp(kappa * (Math.cos(error) - 1))) {
                return error;
            }
        }
    }
}
