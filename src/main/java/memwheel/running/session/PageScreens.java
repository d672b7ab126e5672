package memwheel.running.session;

import java.util.List;
import memwheel.running.experiment.BlockTiming;
import memwheel.running.experiment.Instructions;
import memwheel.running.experiment.Page;
import memwheel.running.experiment.responses.Button;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Apparatus;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.devices.Key;
import memwheel.running.session.scenes.PageScenes;
import memwheel.running.session.scenes.PointerPlace;
import memwheel.running.session.scenes.TextScene;
import memwheel.running.session.steps.FrameLoop;
import memwheel.running.session.steps.SessionListener;

/** Shows the pages between trials. */
final class PageScreens {
    /** A page ignores keys for this long, so that one press cannot pass two. */
    private static final double DEAF_SECONDS = 0.3;

    private final Apparatus apparatus;
    private final FrameLoop loop;
    private final List<SessionListener> listeners;
    private final Instructions style;
    private PageScenes scenes;

    PageScreens(Apparatus apparatus, FrameLoop loop, List<SessionListener> listeners, PageScenes scenes) {
        this.apparatus = apparatus;
        this.loop = loop;
        this.listeners = listeners;
        this.scenes = scenes;
        style = scenes.experiment().screens();
    }

    /** From now on every page has this scenery. */
    void setScenery(List<Mark> scenery) {
        scenes = scenes.on(scenery);
    }

    TextScene text() {
        return scenes.text();
    }

    /** Shows pages in turn. Each can be turned back to the one before. */
    void read(List<Page> pages) {
        for (int i = 0; i < pages.size() && !loop.mustStop(); ) {
            show(begin(pages.get(i)), DEAF_SECONDS, Double.POSITIVE_INFINITY, i > 0 ? style.back() : List.of());
            i += i > 0 && apparatus.pressed().pressedAny(style.back()) ? -1 : 1;
        }
    }

    /** Waits for a key that turns pages, though not for the first so many seconds. The experimenter can skip it at once. */
    void await(Page page, double leastSeconds) {
        show(begin(page), Math.max(leastSeconds, DEAF_SECONDS), Double.POSITIVE_INFINITY, List.of());
    }

    /** Waits until the experimenter skips it or asks for a calibration. */
    void awaitExperimenter(Page page, String rule) {
        Scene scene = begin(page);
        listeners.forEach(listener -> listener.awaitsExperimenter(rule));
        InputState input = apparatus.pressed();
        do {
            flip(scene);
        } while (!loop.mustStop() && !input.pressed(Key.SKIP) && !input.pressed(Key.CALIBRATE));
        loop.takePause();
    }

    /** Shows a page for so long, whatever the participant does. */
    void flash(Page page, double seconds, PointerPlace gaze) {
        show(begin(page, gaze), seconds, seconds, List.of());
    }

    /** Shows a page until such a key, or for so long at the most. */
    void linger(Page page, double mostSeconds) {
        show(begin(page), DEAF_SECONDS, mostSeconds, List.of());
    }

    /** Shows a page for as long as the keys go to another window. A system may refuse to hand them back, and says nothing. */
    void untilFocused(Page page) {
        if (!apparatus.input().hasFocus()) {
            Scene scene = begin(page);
            while (!apparatus.input().hasFocus() && !loop.mustStop()) {
                flip(scene);
            }
            loop.focusIsBack();
        }
    }

    /** Waits for a block's start, and returns when that came. The experimenter cannot skip it. */
    long untilStarted(Page page, BlockTiming.Start start) {
        Scene scene = begin(page);
        listeners.forEach(listener -> listener.awaits(start.key()));
        for (int presses = 0; presses <= start.skipped() && !loop.mustStop(); ) {
            flip(scene);
            presses += apparatus.pressed().pressed(start.key()) ? 1 : 0;
        }
        loop.focusIsBack();
        return apparatus.pressed().polledNanos();
    }

    private Scene begin(Page page) {
        return begin(page, new PointerPlace());
    }

    private Scene begin(Page page, PointerPlace gaze) {
        listeners.forEach(listener -> listener.screenBegins(page.text()));
        Scene scene = scenes.of(page, gaze);
        loop.begin();
        return scene;
    }

    private void flip(Scene scene) {
        loop.flip(scene, 0);
        loop.poll(sample -> {});
    }

    private void show(Scene scene, double leastSeconds, double mostSeconds, List<Button> others) {
        InputState input = apparatus.pressed();
        double seconds = 0;
        while (seconds < mostSeconds && !loop.mustStop()) {
            flip(scene);
            seconds += (1 + loop.dropped()) / apparatus.rig().screen().refreshHz();
            boolean passed = seconds >= leastSeconds && (input.pressedAny(style.keys()) || input.pressedAny(others));
            if (passed || input.pressed(Key.SKIP)) {
                loop.focusIsBack();
                return;
            }
        }
    }
}
