package memwheel.running.experiment.forms;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.FeatureSpace;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.rig.Colorimetry;
import memwheel.running.rig.Length;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.trials.Feature;

/** What a form draws on, for one item of one trial on one rig. */
public interface Sketch {
    Screen screen();

    Colorimetry colorimetry();

    default double sizePx(Length length) {
        return screen().extentPx(length);
    }

    default double radiusPx(Length length) {
        return screen().radiusPx(length);
    }

    /** Adds a mark, which has the stimulus's place, turn and colour, and a seed that the trial decides. */
    Mark add(Figure figure);

    /** Whether the stimulus or its item gives a colour, without which a mark is black or white. */
    boolean isColored();

    int backgroundRgb();

    /** The value that the stimulus has; absent if it has none, or if the participant sets it. */
    Optional<ItemValue> value(Attribute attribute);

    /** Passes on a circular value: now if the trial has set it, and before each frame if the participant does. */
    void follow(Attribute attribute, DoubleConsumer radians);

    FeatureSpace space(Attribute attribute);

    /** The item's place in its set, from 1. */
    int itemNumber();

    /** The direction in which a wheel that turns at random shows the value 0. */
    double wheelTurn(Feature feature);

    /** The values that the nearest report from a menu offers. */
    List<ItemValue> menu();

    /** A draw from [0, 1), which is the same for this stimulus and item throughout the trial. */
    double random();

    Readings readings();

    /** The most that a count can be on this trial. */
    int most(Readings.Count count);

    /** The points earned before this trial. */
    int total();

    /** Runs a change before each frame. It must not allocate. */
    void eachFrame(Runnable change);

    /** Names figures that a mark may come to show, so that they are ready before the trial. */
    void mayShow(List<Figure> figures);

    /** Something costly, which is made once in a session for each key. */
    <T> T kept(Object key, Class<T> type, Supplier<T> maker);

    /** Adds a pattern of light and dark, about the background's colour unless it has its own, and gives it the time. */
    default void addModulated(Figure figure) {
        Mark mark = addMoving(figure);
        if (!isColored()) {
            mark.paint(backgroundRgb());
        }
    }

    /** Adds a mark whose shader's {@code live} is the time in the phase. */
    default Mark addMoving(Figure figure) {
        Mark mark = add(figure);
        Readings readings = readings();
        eachFrame(() -> mark.setLive(readings.seconds()));
        return mark;
    }
}
