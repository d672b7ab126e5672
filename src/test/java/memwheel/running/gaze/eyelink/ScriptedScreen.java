package memwheel.running.gaze.eyelink;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import memwheel.running.gaze.SetupScreen;

/** A set-up screen that types given keys, one at each look, and keeps what it is told. */
final class ScriptedScreen implements SetupScreen {
    final List<String> texts = new ArrayList<>();
    final List<Beep> beeps = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final Set<Thread> drawers = new HashSet<>();
    ByteBuffer camera = ByteBuffer.allocate(0);
    boolean stopped;
    private final Iterator<Integer> keys;
    private boolean justTyped;

    /** Once the keys have run out, the program is told to stop. */
    ScriptedScreen(String keys) {
        this.keys = keys.chars().iterator();
    }

    @Override
    public void showBlank() {
        drawers.add(Thread.currentThread());
    }

    @Override
    public void showText(String text) {
        showBlank();
        texts.add(text);
    }

    @Override
    public void showTarget(double xPx, double yPx) {
        showBlank();
    }

    @Override
    public void showCamera(int columns, int rows, ByteBuffer rgba, String title) {
        camera = rgba;
    }

    @Override
    public void play(Beep beep) {
        beeps.add(beep);
    }

    @Override
    public void note(String kind, String text) {
        notes.add(kind + ": " + text);
    }

    @Override
    public OptionalInt nextKey() {
        stopped = !justTyped && !keys.hasNext();
        justTyped = !justTyped && !stopped;
        return justTyped ? OptionalInt.of(keys.next()) : OptionalInt.empty();
    }

    @Override
    public boolean mustStop() {
        return stopped;
    }
}
