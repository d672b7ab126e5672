package memwheel.running.scene;

import java.util.List;
import memwheel.running.rig.Colorimetry;

/**
 * What one frame shows: marks on a background, the later ones on top.
 *
 * @param display how device colours become light, for the patterns that must be linear in it
 */
public record Scene(int backgroundRgb, List<Mark> marks, Colorimetry display) {
    public Scene {
        marks = List.copyOf(marks);
    }

    public Scene(int backgroundRgb, List<Mark> marks) {
        this(backgroundRgb, marks, Colorimetry.SRGB);
    }

    public Scene(int backgroundRgb, Mark... marks) {
        this(backgroundRgb, List.of(marks));
    }
}
