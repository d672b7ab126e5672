package memwheel.running.display;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.Seeds;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws meaningless objects: a body and a few limbs, each a rounded rod in its own shade, mirrored or set round like petals. */
final class NovelObjects {
    private NovelObjects() {}

    /** A rod from a to b, in a square from −1 to 1, whose radius changes evenly along it. */
    private record Rod(double ax, double ay, double bx, double by, double fromRadius, double toRadius, double grey) {
        /** The distance from its edge, negative inside. */
        double gap(double x, double y) {
            double dx = bx - ax;
            double dy = by - ay;
            double along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy + 1e-9)));
            double offX = x - ax - along * dx;
            double offY = y - ay - along * dy;
            return Math.sqrt(offX * offX + offY * offY) - (fromRadius + along * (toRadius - fromRadius));
        }

        Rod turned(double radians, int mirror) {
            double cos = Math.cos(radians);
            double sin = Math.sin(radians);
            return new Rod(
                    mirror * (ax * cos - ay * sin),
                    ax * sin + ay * cos,
                    mirror * (bx * cos - by * sin),
                    bx * sin + by * cos,
                    fromRadius,
                    toRadius,
                    grey);
        }
    }

    static Bitmap draw(int number, int sidePx) {
        List<Rod> rods = rods(Seeds.stream(number, "novel object"));
        Bitmap bitmap = Bitmap.empty(sidePx, sidePx);
        for (int row = 0; row < sidePx; row++) {
            for (int column = 0; column < sidePx; column++) {
                double grey = 0.45;
                double opacity = 0;
                for (Rod rod : rods) {
                    double gap = rod.gap(2 * (column + 0.5) / sidePx - 1, 1 - 2 * (row + 0.5) / sidePx);
                    double cover = Math.max(0, Math.min(1, 0.5 - gap * sidePx / 2));
                    // Each part darkens towards its edge, which sets it off from those beneath.
                    grey += cover * (rod.grey() * Math.min(1, 0.55 - 9 * Math.min(0, gap)) - grey);
                    opacity += cover * (1 - opacity);
                }
                bitmap.set(column, row, grey, opacity);
            }
        }
        return bitmap;
    }

    private static List<Rod> rods(UniformRandomProvider random) {
        int petals = random.nextInt(4) == 0 ? random.nextInt(3, 8) : 0;
        double top = petals > 0 ? 0 : random.nextDouble(0, 0.55);
        double bottom = petals > 0 ? 0 : -random.nextDouble(0, 0.55);
        List<Rod> rods = new ArrayList<>();
        for (int limbs = petals > 0 ? random.nextInt(1, 3) : random.nextInt(2, 5); limbs > 0; limbs--) {
            double bearing = random.nextDouble(-1.4, 1.4);
            double tip = random.nextDouble(0.05, 0.22);
            double reach = random.nextDouble(0.6, 0.97) - tip / 2 - 0.1;
            Rod limb = new Rod(
                    0,
                    bottom + (top - bottom) * random.nextDouble(),
                    reach * Math.cos(bearing),
                    reach * Math.sin(bearing),
                    random.nextDouble(0.04, 0.2),
                    tip,
                    random.nextDouble(0.75, 1));
            IntStream.range(0, Math.max(2, petals))
                    .forEach(i -> rods.add(
                            petals > 0 ? limb.turned(Angles.TWO_PI * i / petals, 1) : limb.turned(0, 1 - 2 * i)));
        }
        rods.add(new Rod(0, bottom, 0, top, random.nextDouble(0.15, 0.42), random.nextDouble(0.12, 0.42), 1));
        double spot = random.nextDouble(0.05, 0.13);
        rods.add(new Rod(0, top, 0, top - random.nextInt(2) * (top - bottom) / 2, spot, spot, 0.7));
        return rods;
    }
}
