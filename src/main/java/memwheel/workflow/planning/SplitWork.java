package memwheel.workflow.planning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.files.Bundled;
import memwheel.files.Checksum;
import memwheel.fitting.inference.Workers;
import memwheel.running.experiment.Experiment;
import memwheel.running.yaml.YamlTrees;
import memwheel.workflow.CommandText;
import memwheel.workflow.Feedback;

/**
 * A simulation study as numbered pieces, each of which depends on the request and its number alone. They are stored as
 * they are made, so the work can be interrupted, or shared among machines.
 */
record SplitWork<P, T>(Conclusion<P, T> conclusion, PieceStore.Request request, IntFunction<T> piece) {
    /**
     * @param named the experiment as the command names it
     * @param flags the rest of the command
     * @param inputs the files, beside the experiment's, that decide the results
     */
    static <P> PieceStore.Request request(
            Conclusion<P, ?> conclusion,
            String named,
            Experiment experiment,
            List<String> flags,
            List<Path> inputs,
            P plan,
            int pieces)
            throws IOException {
        List<String> decisive = new ArrayList<>(List.of(
                Bundled.version(),
                conclusion.command(),
                experiment.name(),
                YamlTrees.toJson(experiment.source()).toString()));
        decisive.addAll(flags);
        for (Path input : inputs) {
            decisive.add(Checksum.of(input));
        }
        return new PieceStore.Request(
                HexFormat.of().toHexDigits(Seeds.derive(0, decisive.toArray())),
                Stream.concat(Stream.of(conclusion.command(), named), flags.stream())
                        .toList(),
                pieces,
                PieceStore.JSON.valueToTree(plan));
    }

    void run(Path folder, Placement placement, Feedback feedback) throws IOException {
        conclusion.resultsIn(folder);
        PieceStore store = new PieceStore(folder);
        Set<Integer> done = store.pieces(request).keySet();
        if (placement instanceof Placement.Here here) {
            Shard shard = here.shard().orElse(Shard.WHOLE);
            work(store, shard, done, here.threads(), feedback);
            if (here.shard().isPresent()) {
                feedback.result("Shard " + shard + " is done. When all are, make the results with: "
                        + CommandText.of(List.of("merge", folder.toString())));
                return;
            }
        } else if (done.size() < request.pieces()) {
            new SlurmArray((Placement.Slurm) placement, store, request).submit(done, this::secondsForAPiece, feedback);
            return;
        }
        conclusion.conclude(store, request, feedback);
    }

    private void work(PieceStore store, Shard shard, Set<Integer> done, int threads, Feedback feedback)
            throws IOException {
        List<Integer> toDo = shard.toDo(request.pieces(), done);
        int all = shard.toDo(request.pieces(), Set.of()).size();
        if (toDo.size() < all) {
            feedback.status((all - toDo.size()) + " of " + all + " simulations were done before, and are kept.");
        }
        TimeForecast forecast = new TimeForecast(toDo.size(), TimeForecast.stopwatch(), feedback);
        try (Workers workers = new Workers(threads)) {
            workers.map(toDo.size(), i -> {
                store.add(request, shard, toDo.get(i), piece.apply(toDo.get(i)));
                forecast.pieceDone();
                return i;
            });
        }
    }

    /** On one processor. It also finds a request that cannot be carried out before a cluster does. */
    private double secondsForAPiece() {
        DoubleSupplier clock = TimeForecast.stopwatch();
        int made = 0;
        while (made < request.pieces() && clock.getAsDouble() < TimeForecast.WATCHED_SECONDS) {
            T unused = piece.apply(made++);
        }
        return clock.getAsDouble() / made;
    }
}
