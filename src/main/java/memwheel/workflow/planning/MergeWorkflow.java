package memwheel.workflow.planning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.trials.Partition;
import memwheel.workflow.CommandText;
import memwheel.workflow.Feedback;

/** Makes the results of a simulation study from the shards that are in its folder. */
public final class MergeWorkflow {
    private static final List<Conclusion<?, ?>> KINDS = List.of(PowerWorkflow.CONCLUSION, RecoveryWorkflow.CONCLUSION);

    private MergeWorkflow() {}

    /** Refuses work that is not finished, and names what it lacks. */
    public static void run(Path folder, Feedback feedback) throws IOException {
        PieceStore store = new PieceStore(folder);
        List<PieceStore.Part> parts = store.parts();
        PieceStore.Part chosen = choose(store, parts);
        PieceStore.Request request = chosen.request();
        Partition.of(
                        parts.stream()
                                .filter(part -> !part.isOf(request) && !part.isGathered())
                                .toList(),
                        part -> part.request().fingerprint())
                .values()
                .forEach(others -> feedback.warning(
                        shards(others.stream().map(PieceStore.Part::shard).toList())
                                + " of another request, and left out: "
                                + (others.get(0).request().arguments().equals(request.arguments())
                                        ? "the same command with another experiment file, pilot or version of memwheel"
                                        : CommandText.of(others.get(0).request().arguments()))));
        Set<Integer> done = store.pieces(request).keySet();
        List<Shard> missing = Shard.all(chosen.shard().of()).stream()
                .filter(shard -> !shard.toDo(request.pieces(), done).isEmpty())
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    folder.toString(),
                    shards(missing) + " missing or unfinished",
                    "run " + (missing.size() > 1 ? "each" : "it") + ", as in " + CommandText.of(request.arguments())
                            + " "
                            + CommandText.words(List.of(
                                    "--out",
                                    folder.toString(),
                                    "--shard",
                                    missing.get(0).toString())));
        }
        KINDS.stream()
                .filter(kind -> kind.command().equals(request.arguments().get(0)))
                .findFirst()
                .orElseThrow()
                .conclude(store, request, feedback);
    }

    /** Of the requests that were worked on since the folder's last results, the most nearly done; with none, that of the results. */
    private static PieceStore.Part choose(PieceStore store, List<PieceStore.Part> parts) throws IOException {
        if (parts.isEmpty()) {
            throw new InputException(
                    store.folder().toString(),
                    "there are no shards here",
                    "give the --out folder of 'memwheel power' or 'memwheel recover' with --shard");
        }
        Map<String, PieceStore.Part> latest = new LinkedHashMap<>();
        for (PieceStore.Part part : parts) {
            latest.values().removeIf(earlier -> part.isGathered() || earlier.isGathered());
            latest.put(part.request().fingerprint(), part);
        }
        NavigableMap<Double, PieceStore.Part> byShare = new TreeMap<>();
        for (PieceStore.Part part : latest.values()) {
            byShare.putIfAbsent(
                    (double) store.pieces(part.request()).size()
                            / part.request().pieces(),
                    part);
        }
        return byShare.lastEntry().getValue();
    }

    private static String shards(List<Shard> shards) {
        String listed = Wording.list(shards.stream()
                .sorted(Comparator.comparingInt(Shard::number))
                .map(Shard::toString)
                .toList());
        return shards.size() == 1 ? "shard " + listed + " is" : "shards " + listed + " are";
    }
}
