package memwheel.workflow.planning;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import memwheel.files.InputException;

/** One of some equal parts of a piece of work, counted from 1. */
public record Shard(int number, int of) {
    public static final Shard WHOLE = new Shard(1, 1);
    private static final int MOST = 100_000;

    /** Reads {@code I/N}. */
    public static Shard parse(String text) {
        Matcher parts = Pattern.compile("\\s*(\\d{1,6})\\s*/\\s*(\\d{1,6})\\s*").matcher(text);
        Shard shard = parts.matches()
                ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
                : new Shard(0, 0);
        if (shard.number < 1 || shard.number > shard.of || shard.of > MOST) {
            throw new InputException(
                    "--shard " + text, "there is no such shard", "write it as in 3/10, counting from 1");
        }
        return shard;
    }

    static List<Shard> all(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> new Shard(number, count))
                .toList();
    }

    /** Its own among so many pieces, apart from those that are done. Neighbouring pieces differ in cost, so it takes a run of them. */
    List<Integer> toDo(int pieces, Set<Integer> done) {
        return IntStream.range((int) ((number - 1L) * pieces / of), (int) ((long) number * pieces / of))
                .boxed()
                .filter(piece -> !done.contains(piece))
                .toList();
    }

    @Override
    public String toString() {
        return number + "/" + of;
    }
}
