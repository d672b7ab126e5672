package memwheel.workflow.planning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import memwheel.workflow.CommandText;
import memwheel.workflow.Feedback;
import memwheel.workflow.results.Results;
import tools.jackson.databind.JsonNode;

/**
 * How the pieces of one kind of simulation study become its results. It needs nothing but what is stored, so any
 * machine can do it.
 *
 * @param <P> what was asked
 * @param <T> what comes of one piece
 * @param files the results
 */
record Conclusion<P, T>(String command, Class<P> plan, Class<T> piece, List<String> files, Writer<P, T> writer) {
    /** Writes the results, which quote a command, and says what they show. */
    interface Writer<P, T> {
        void write(P plan, List<T> pieces, String quoted, Results results, Feedback feedback) throws IOException;
    }

    static final String REPORT = "report.html";

    /** Refuses a folder in which the results would overwrite something else. */
    Results resultsIn(Path folder) throws IOException {
        return Results.in(folder, command, files, List.of());
    }

    /** Writes the results of a request whose pieces are all stored. */
    void conclude(PieceStore store, PieceStore.Request request, Feedback feedback) throws IOException {
        SortedMap<Integer, JsonNode> pieces = store.pieces(request);
        writer.write(
                PieceStore.JSON.treeToValue(request.plan(), plan),
                pieces.values().stream()
                        .map(one -> PieceStore.JSON.treeToValue(one, piece))
                        .toList(),
                CommandText.of(request.arguments()),
                resultsIn(store.folder()),
                feedback);
        store.gather(request, pieces);
        feedback.result("\nResults: " + store.folder());
        feedback.result("Report: " + store.folder().resolve(REPORT));
    }
}
