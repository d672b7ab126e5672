package memwheel.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import memwheel.fitting.inference.Progress;
import memwheel.fitting.spikes.ClassifiedTrials;
import memwheel.fitting.spikes.Delay;
import memwheel.fitting.spikes.ErrorMechanism;
import memwheel.fitting.spikes.RetroPro;
import memwheel.fitting.spikes.SimulatedPopulation;
import memwheel.fitting.spikes.SpikeAnalysis;
import memwheel.running.journal.StoredSession;

/** The neural mixture at the paper's size, on ten seeds: are planted mechanisms found, and absent ones not? */
public final class SpikesBenchmark {
    private static final int SEEDS = 10;

    private SpikesBenchmark() {}

    /** Takes the draws of each chain, and then the mechanisms to plant. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("memwheel-benchmark");
        Map<String, List<Double>> means = new TreeMap<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            ClassifiedTrials behaviour = ClassifiedTrials.fit(
                    StoredSession.open(RetroPro.session(folder.resolve("session" + seed), 850, seed))
                            .trials(),
                    seed,
                    Progress.SILENT);
            for (String name : List.of(args).subList(1, args.length)) {
                ErrorMechanism mechanism = ErrorMechanism.valueOf(name.toUpperCase(Locale.ROOT));
                for (Delay delay : Delay.values()) {
                    SpikeAnalysis.run(
                                    behaviour,
                                    new SimulatedPopulation(behaviour, mechanism, 100, seed).counts(delay),
                                    Integer.parseInt(args[0]),
                                    seed,
                                    2,
                                    Progress.SILENT)
                            .shares()
                            .forEach(share -> means.computeIfAbsent(
                                            name + " " + share.explanation()
                                                    + (mechanism.planted().contains(share.explanation())
                                                            ? " planted"
                                                            : " absent"),
                                            key -> new ArrayList<>())
                                    .add(share.posterior().value()));
                }
            }
            System.err.println("seed " + seed + " done");
        }
        means.forEach((key, values) -> System.out.printf(
                Locale.ROOT,
                "%-45s means %.2f to %.2f, right on %d of %d%n",
                key,
                Collections.min(values),
                Collections.max(values),
                values.stream()
                        .filter(mean -> key.endsWith("planted") ? mean > 0.75 : mean < 0.25)
                        .count(),
                values.size()));
    }
}
