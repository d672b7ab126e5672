package memwheel.running.experiment.phases;

import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Chance;
import memwheel.running.grammar.Facts;
import memwheel.running.grammar.Meaning;
import memwheel.running.grammar.Unit;
import memwheel.running.rig.Screen;

/** A phase's duration on one trial and one screen. Within a range, each whole number of frames is as likely. It allocates nothing. */
public final class DrawnDuration implements Chance {
    private final Calculation time;
    private final Screen screen;
    private final double draw;
    private double next;

    DrawnDuration(Calculation time, Screen screen, double draw) {
        this.time = time;
        this.screen = screen;
        this.draw = draw;
    }

    /** In seconds, as the file states it. */
    double stated(Facts facts) {
        next = draw;
        return time.number(facts, this);
    }

    /** A time that is missing or negative is none. */
    public double seconds(Facts facts) {
        double seconds = stated(facts);
        return seconds > 1e-9 && Double.isFinite(seconds) ? seconds : 0;
    }

    public int frames(Facts facts) {
        return screen.frames(seconds(facts));
    }

    /** The trial gives one draw. Any further ones follow from its bits, by a step of Knuth's linear congruential generator. */
    @Override
    public double uniform() {
        double now = next;
        next = ((Double.doubleToLongBits(now) * 6364136223846793005L + 1442695040888963407L) >>> 11) * 0x1p-53;
        return now;
    }

    @Override
    public double between(double from, double to, Meaning meaning) {
        if (meaning.unit().orElse(Unit.NONE) != Unit.SECONDS || !(from >= 0)) {
            return Chance.super.between(from, to, meaning);
        }
        int least = screen.frames(from);
        return (least + Math.floor(uniform() * (screen.frames(to) - least + 1))) / screen.refreshHz();
    }
}
