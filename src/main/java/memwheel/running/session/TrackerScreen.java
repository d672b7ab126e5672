package memwheel.running.session;

import java.nio.ByteBuffer;
import java.util.OptionalInt;
import memwheel.running.experiment.Instructions;
import memwheel.running.experiment.Occasion;
import memwheel.running.experiment.Page;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.session.devices.Apparatus;
import memwheel.running.session.devices.Sound;
import memwheel.running.session.scenes.TextScene;
import memwheel.running.session.steps.FrameLoop;

/** Our window, lent to a tracker for its set-up. */
record TrackerScreen(Apparatus apparatus, PageScreens pages, Instructions words, FrameLoop loop)
        implements SetupScreen {
    private TextScene text() {
        return pages.text();
    }

    @Override
    public String menuOr(String usual) {
        return words.find(Occasion.TRACKER_SETUP).map(Page::text).orElse(usual);
    }

    @Override
    public String pausedOr(String usual) {
        return words.find(Occasion.TRACKER_PAUSED).map(Page::text).orElse(usual);
    }

    @Override
    public void showBlank() {
        apparatus.display().show(text().of());
    }

    @Override
    public void showText(String message) {
        apparatus.display().show(text().of(message));
    }

    /** A disc with a small hole, which gives the eye a point to rest on. */
    @Override
    public void showTarget(double xPx, double yPx) {
        double degreePx = apparatus.rig().screen().pixelsPerDegree();
        apparatus
                .display()
                .show(text().of(new Mark(new Figure.Ring(0.2 * degreePx, 0.24 * degreePx), text().inkRgb())
                        .moveTo(xPx, yPx)));
    }

    @Override
    public void showCamera(int columns, int rows, ByteBuffer rgba, String title) {
        double heightPx = apparatus.rig().screen().heightPx() / 2.0;
        apparatus
                .display()
                .show(text().of(
                                new Mark(new Figure.Picture(columns, rows, rgba, heightPx * columns / rows), 0),
                                text().mark(title).moveTo(0, -heightPx / 2 - text().sizePx())));
    }

    /** The pitches and lengths are Psychtoolbox's, which experimenters know by ear. */
    @Override
    public void play(Beep beep) {
        Sound sound = apparatus.sound();
        Sound.Tone tone =
                switch (beep) {
                    case TARGET -> sound.prepare(1250, 0.05);
                    case GOOD -> sound.prepare(800, 0.25);
                    case FAILED -> sound.prepare(400, 0.25);
                };
        tone.play();
    }

    @Override
    public void note(String kind, String words) {
        loop.note(kind, words);
    }

    @Override
    public OptionalInt nextKey() {
        return apparatus.input().nextTyped(false);
    }

    @Override
    public boolean mustStop() {
        return apparatus.input().mustStop();
    }
}
