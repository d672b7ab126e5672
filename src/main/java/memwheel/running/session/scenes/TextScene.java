package memwheel.running.session.scenes;

import java.util.List;
import java.util.stream.Stream;
import memwheel.running.experiment.Experiment;
import memwheel.running.rig.Rig;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;

/** How a screen of text looks: the text's size and colour, on a background, under the rig's own marks. */
public record TextScene(int backgroundRgb, int inkRgb, double sizePx, List<Mark> overlay) {
    public static TextScene of(Experiment experiment, Rig rig, List<Mark> overlay) {
        return new TextScene(
                rig.colorimetry().deviceRgb(experiment.background()),
                rig.colorimetry().deviceRgb(experiment.screens().color()),
                rig.screen().extentPx(experiment.screens().size()),
                overlay);
    }

    public Scene of(String text) {
        return of(mark(text));
    }

    public Scene of(Mark... marks) {
        return new Scene(
                backgroundRgb, Stream.concat(Stream.of(marks), overlay.stream()).toList());
    }

    public Mark mark(String text) {
        return new Mark(new Figure.Text(text, sizePx), inkRgb);
    }
}
