package memwheel.running.session.scenes;

import java.util.List;
import java.util.stream.Stream;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;

/** How a screen of text looks: the text's size and colour, on a background and any scenery, under the rig's own marks. */
public record TextScene(int backgroundRgb, int inkRgb, double sizePx, List<Mark> scenery, List<Mark> overlay) {

    public Scene of(String text) {
        return of(mark(text));
    }

    public Scene of(Mark... marks) {
        return new Scene(
                backgroundRgb,
                Stream.of(scenery, List.of(marks), overlay)
                        .flatMap(List::stream)
                        .toList());
    }

    public Mark mark(String text) {
        return new Mark(new Figure.Text(text, sizePx), inkRgb);
    }
}
