package memwheel.gaze.eyelink;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import memwheel.gaze.DeviceException;
import memwheel.gaze.SetupScreen;
import memwheel.rig.Screen;
import org.jspecify.annotations.Nullable;

/** The HOOKFCNS2 table, by which the library draws its set-up in our window and reads our keys. */
final class SetupHooks {
    private static final int TABLE_BYTES = 128;
    private static final short TERMINATE_KEY = 0x7FFF;
    private static final short JUNK_KEY = 1;
    private static final int CALIBRATION_FAILED = -1;
    private static final int CALIBRATION_GOOD = 0;

    private static final String MENU = """
            Eye tracker set-up

            Enter: camera image    A: automatic threshold
            C: calibrate    V: validate
            Esc: leave set-up and go on""";

    interface Plain extends Callback {
        short invoke(Pointer user);
    }

    interface WithPointer extends Callback {
        short invoke(Pointer user, Pointer argument);
    }

    interface WithInt extends Callback {
        short invoke(Pointer user, int argument);
    }

    interface WithPoint extends Callback {
        short invoke(Pointer user, float x, float y);
    }

    interface WithSize extends Callback {
        short invoke(Pointer user, short columns, short rows);
    }

    interface WithImage extends Callback {
        short invoke(Pointer user, short columns, short rows, Pointer rgba);
    }

    private final EyelinkCore core;
    private final Screen geometry;
    private final Memory table = emptyTable();

    /** The library holds only their addresses, so they must be kept from the garbage collector here. */
    private final List<Callback> callbacks = new ArrayList<>();

    private @Nullable SetupScreen screen;
    private @Nullable RuntimeException failure;
    private String title = "";
    private boolean menu;

    SetupHooks(EyelinkCore core, Screen geometry) {
        this.core = core;
        this.geometry = geometry;
        hook(16, (Plain) user -> on(this::showIdle));
        hook(24, (Plain) user -> on(SetupScreen::showBlank));
        hook(32, (WithSize) (user, columns, rows) -> on(SetupScreen::showBlank));
        hook(40, (WithPointer) (user, text) -> on(shown -> title = text.getString(0)));
        hook(48, (WithImage) (user, columns, rows, rgba) ->
                on(shown -> shown.showCamera(columns, rows, rgba.getByteBuffer(0, 4L * columns * rows), title)));
        hook(56, (Plain) user -> on(shown -> shown.showText(MENU)));
        hook(64, (Plain) user -> on(this::showIdle));
        hook(72, (Plain) user -> on(SetupScreen::showBlank));
        hook(80, (WithPoint) (user, x, y) -> on(shown -> showTarget(shown, x, y)));
        hook(88, (WithInt) (user, sound) -> on(shown -> showResult(shown, sound)));
        hook(96, (WithPointer) (user, event) -> key(event));
        hook(104, (WithPointer) (user, text) -> on(shown -> shown.showText(text.getString(0))));
    }

    void install() {
        if (core.setup_graphic_hook_functions_V2(table) != EyelinkCore.OK) {
            throw new DeviceException("the EyeLink library refused to draw in our window; update it");
        }
    }

    void uninstall() {
        for (int offset = 16; offset < TABLE_BYTES; offset += Long.BYTES) {
            table.setLong(offset, 0);
        }
        core.setup_graphic_hook_functions_V2(table);
    }

    /** Makes a call during which the library will use the hooks, and returns its result. */
    int lend(SetupScreen lent, IntSupplier call) {
        screen = lent;
        int result = call.getAsInt();
        screen = null;
        menu = false;
        if (failure != null) {
            throw failure;
        }
        lent.showBlank();
        return result;
    }

    /** Has the keys of set-up shown on each blank screen, until the first target is drawn. */
    void offerMenu() {
        menu = true;
    }

    private void showIdle(SetupScreen shown) {
        shown.showText(menu ? MENU : "");
    }

    private void showTarget(SetupScreen shown, float x, float y) {
        menu = false;
        shown.showTarget(x - geometry.widthPx() / 2.0, geometry.heightPx() / 2.0 - y);
    }

    /** Where the library would sound a result, the result is written. */
    private void showResult(SetupScreen shown, int sound) {
        if (sound == CALIBRATION_GOOD || sound == CALIBRATION_FAILED) {
            menu = true;
            shown.showText((sound == CALIBRATION_GOOD ? "Done." : "That failed.") + "\n\n" + MENU);
        }
    }

    /** Fills a KeyInput, and returns 1, if a key is waiting. */
    private short key(Pointer event) {
        short[] code = {0};
        on(shown -> code[0] = shown.mustStop() ? TERMINATE_KEY : keyCode(shown.nextKey()));
        if (code[0] == 0) {
            return 0;
        }
        event.clear(8);
        event.setByte(0, (byte) 1);
        event.setByte(1, (byte) 1);
        event.setShort(2, code[0]);
        return 1;
    }

    private static short keyCode(OptionalInt key) {
        return switch (key.orElse(0)) {
            case SetupScreen.UP -> 0x4800;
            case SetupScreen.DOWN -> 0x5000;
            case SetupScreen.LEFT -> 0x4B00;
            case SetupScreen.RIGHT -> 0x4D00;
            case SetupScreen.PAGE_UP -> 0x4900;
            case SetupScreen.PAGE_DOWN -> 0x5100;
            default -> key.orElse(0) < 128 ? (short) key.orElse(0) : JUNK_KEY;
        };
    }

    /** No exception may pass through C, so one is kept, set-up is left, and {@link #lend} throws it. */
    private short on(Consumer<SetupScreen> action) {
        try {
            if (screen != null && failure == null) {
                action.accept(screen);
            }
        } catch (RuntimeException e) {
            failure = e;
            core.exit_calibration();
        }
        return EyelinkCore.OK;
    }

    private void hook(int offset, Callback callback) {
        callbacks.add(callback);
        table.setPointer(offset, CallbackReference.getFunctionPointer(callback));
    }

    private static Memory emptyTable() {
        Memory table = new Memory(TABLE_BYTES);
        table.clear();
        // The table's version, 1.0.
        table.setInt(0, 1);
        return table;
    }
}
