package memwheel.running.experiment.variables;

import memwheel.running.grammar.Facts;
import org.jspecify.annotations.Nullable;

/**
 * Where a trial stands in its session.
 *
 * @param block from 1; 0 is the practice
 * @param trial the number that it will have among the completed trials, or among those of a round of practice
 * @param inBlock the same within its block
 * @param past the attempt before
 */
public record Standing(
        int block, int trial, int inBlock, @Nullable Facts past) {
    public static final Standing FIRST = new Standing(1, 1, 1, null);
}
