package memwheel.workflow.planning;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import memwheel.files.AtomicFile;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/**
 * The finished pieces of simulation studies, in {@code .pieces} beneath their results. Each shard appends to a file of its
 * own, so nothing is locked, and a line that a crash has torn is passed over and done again.
 */
final class PieceStore {
    static final JsonMapper JSON = JsonMapper.builder().build();
    private static final String GATHERED = "all.jsonl";

    /**
     * A piece of work.
     *
     * @param fingerprint of all that decides its results
     * @param arguments of the command that asks for it, without those that say where
     */
    record Request(String fingerprint, List<String> arguments, int pieces, JsonNode plan) {}

    /** The first line of a file. */
    record Heading(Request request, Shard shard) {}

    /** A file of pieces. */
    record Part(Path file, Request request, Shard shard, FileTime changed) {
        boolean isGathered() {
            return file.endsWith(GATHERED);
        }

        boolean isOf(Request other) {
            return request.fingerprint.equals(other.fingerprint);
        }
    }

    private record Line(int piece, JsonNode result) {}

    private final Path folder;

    PieceStore(Path folder) {
        this.folder = folder;
    }

    /** That of the results. */
    Path folder() {
        return folder;
    }

    private Path home() {
        return folder.resolve(".pieces");
    }

    /** The oldest first. */
    List<Part> parts() throws IOException {
        List<Part> parts = new ArrayList<>();
        if (Files.isDirectory(home())) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(home(), "*.jsonl")) {
                for (Path file : files) {
                    for (Heading heading : read(file, 1, Heading.class)) {
                        parts.add(new Part(file, heading.request, heading.shard, Files.getLastModifiedTime(file)));
                    }
                }
            }
        }
        parts.sort(Comparator.comparing(Part::changed).thenComparing(Part::file));
        return parts;
    }

    /** By their numbers, whichever shards made them. */
    SortedMap<Integer, JsonNode> pieces(Request request) throws IOException {
        SortedMap<Integer, JsonNode> pieces = new TreeMap<>();
        for (Part part : parts()) {
            if (part.isOf(request)) {
                read(part.file, Long.MAX_VALUE, Line.class).forEach(line -> pieces.put(line.piece, line.result));
            }
        }
        return pieces;
    }

    private static <T> List<T> read(Path file, long most, Class<T> kind) throws IOException {
        ObjectReader reader = JSON.readerFor(kind).with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            return in.lines()
                    .limit(most)
                    .<T>flatMap(line -> {
                        try {
                            return Stream.ofNullable(reader.<T>readValue(line));
                        } catch (JacksonException e) {
                            return Stream.empty();
                        }
                    })
                    .toList();
        }
    }

    /** The first of a shard's pieces makes its file, so a request that is refused leaves nothing behind. */
    synchronized void add(Request request, Shard shard, int piece, Object result) {
        Path file = home().resolve(request.fingerprint + "-" + shard.number() + "-of-" + shard.of() + ".jsonl");
        try {
            if (!Files.exists(file) || read(file, 1, Heading.class).isEmpty()) {
                Files.createDirectories(home());
                AtomicFile.write(file, out -> out.write(JSON.writeValueAsString(new Heading(request, shard))));
            }
            Files.writeString(file, line(piece, JSON.valueToTree(result)), StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The break comes first, to part it from a line that is torn. */
    private static String line(int piece, JsonNode result) {
        return "\n" + JSON.writeValueAsString(new Line(piece, result));
    }

    /** Leaves one file of all a request's pieces, which is the same however they were made. */
    void gather(Request request, SortedMap<Integer, JsonNode> pieces) throws IOException {
        AtomicFile.write(home().resolve(GATHERED), out -> {
            out.write(JSON.writeValueAsString(new Heading(request, Shard.WHOLE)));
            for (Map.Entry<Integer, JsonNode> piece : pieces.entrySet()) {
                out.write(line(piece.getKey(), piece.getValue()));
            }
        });
        for (Part part : parts()) {
            if (part.isOf(request) && !part.isGathered()) {
                Files.deleteIfExists(part.file);
            }
        }
    }
}
