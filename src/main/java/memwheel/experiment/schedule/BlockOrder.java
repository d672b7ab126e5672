package memwheel.experiment.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.experiment.Blocks;
import memwheel.experiment.Experiment;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/** The type of each block of a session. */
final class BlockOrder {
    private BlockOrder() {}

    /** With the practice as block 0. */
    static List<Blocks.Type> of(Experiment experiment, UniformRandomProvider random) {
        Blocks blocks = experiment.blocks();
        int types = blocks.types().size();
        List<Integer> round = new ArrayList<>(IntStream.range(0, types).boxed().toList());
        if (blocks.order() == Blocks.Order.COUNTERBALANCED) {
            int group = Math.floorDiv(
                    experiment.participant().number() - 1,
                    experiment.trials().factors().groups());
            round = latinSquareRow(types, Math.floorMod(group, blocks.orders()));
        }
        List<Blocks.Type> order = new ArrayList<>(List.of(blocks.practice().type()));
        int last = -1;
        while (order.size() <= blocks.count()) {
            if (blocks.order() == Blocks.Order.SHUFFLED && types > 1) {
                do {
                    ListSampler.shuffle(random, round);
                } while (round.get(0) == last);
            }
            round.forEach(type -> order.add(blocks.types().get(type)));
            last = round.get(types - 1);
        }
        return order.subList(0, blocks.count() + 1);
    }

    /**
     * Williams's square, in which each type follows each other equally often. Its first row is 0, 1, n − 1, 2, n − 2 and
     * so on, and each next row adds 1. An odd number of types needs every row backwards too.
     */
    private static List<Integer> latinSquareRow(int types, int row) {
        return IntStream.range(0, types)
                .map(i -> row < types ? i : types - 1 - i)
                .mapToObj(i -> Math.floorMod(row + (i % 2 == 1 ? (i + 1) / 2 : -i / 2), types))
                .toList();
    }
}
