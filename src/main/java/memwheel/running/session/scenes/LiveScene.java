package memwheel.running.session.scenes;

import java.util.List;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Scene;

/** A scene that was built before its trial, with the changes that keep its marks up with the responses. */
public final class LiveScene {
    private final Scene scene;
    private final List<Runnable> changes;
    private final List<Figure> figures;

    LiveScene(Scene scene, List<Runnable> changes, List<Figure> figures) {
        this.scene = scene;
        this.changes = List.copyOf(changes);
        this.figures = List.copyOf(figures);
    }

    /** The scene as the responses now stand. */
    public Scene now() {
        for (int i = 0; i < changes.size(); i++) {
            changes.get(i).run();
        }
        return scene;
    }

    /** Every figure that the scene can come to show. */
    public List<Figure> figures() {
        return figures;
    }
}
