package memwheel.scene;

import java.util.List;

/** What one frame shows: marks on a background, the later ones on top. */
public record Scene(int backgroundRgb, List<Mark> marks) {
    public Scene {
        marks = List.copyOf(marks);
    }

    public Scene(int backgroundRgb, Mark... marks) {
        this(backgroundRgb, List.of(marks));
    }
}
