package memwheel.running.gaze.eyelink;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import memwheel.running.gaze.DeviceException;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.rig.Screen;
import org.jspecify.annotations.Nullable;

/** The HOOKFCNS2 table, by which the library draws its set-up in our window and reads our keys. */
final class SetupHooks {
    private static final int TABLE_BYTES = 128;
    private static final short TERMINATE_KEY = 0x7FFF;
    private static final short JUNK_KEY = 1;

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

    /** Only the thread that lent the screen may draw on it. */
    private record Loan(Thread lender, SetupView view) {}

    private final EyelinkCore core;
    private final Screen geometry;
    private final Consumer<String> warnings;
    private final Memory table = emptyTable();

    /** The library holds only their addresses, so they must be kept from the garbage collector here. */
    private final List<Callback> callbacks = new ArrayList<>();

    private volatile @Nullable Loan loan;

    private final Set<String> alerts = ConcurrentHashMap.newKeySet();
    private @Nullable RuntimeException failure;
    private boolean leaving;

    SetupHooks(EyelinkCore core, Screen geometry, Consumer<String> warnings) {
        this.core = core;
        this.geometry = geometry;
        this.warnings = warnings;
        Plain blank = user -> on(shown -> shown.screen().showBlank());
        Plain idle = user -> on(SetupView::showIdle);
        hook(16, idle);
        hook(24, blank);
        hook(32, (WithSize) (user, columns, rows) -> blank.invoke(user));
        hook(40, (WithPointer) (user, text) -> on(shown -> shown.setTitle(text.getString(0))));
        hook(48, (WithImage) (user, columns, rows, rgba) -> on(shown -> shown.showCamera(columns, rows, rgba)));
        hook(56, idle);
        hook(64, idle);
        hook(72, blank);
        hook(80, (WithPoint) (user, x, y) -> on(shown -> shown.showTarget(x, y)));
        hook(88, (WithInt) (user, type) -> on(shown -> shown.beep(type)));
        hook(96, (WithPointer) (user, event) -> key(event));
        hook(104, (WithPointer) (user, text) -> alert(text.getString(0)));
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
        return lend(new SetupView(core, geometry, lent, false), call);
    }

    /** The same, with the keys of set-up shown wherever the screen would be idle. */
    int lendWithMenu(SetupScreen lent, IntSupplier call) {
        return lend(new SetupView(core, geometry, lent, true), call);
    }

    private int lend(SetupView view, IntSupplier call) {
        loan = new Loan(Thread.currentThread(), view);
        int result = call.getAsInt();
        loan = null;
        if (leaving) {
            leaving = false;
            core.terminal_break(EyelinkCore.NO);
        }
        if (failure != null) {
            throw failure;
        }
        view.noteLateFigures();
        view.screen().showBlank();
        return result;
    }

    private short alert(String text) {
        String line = text.strip().replaceAll("\\s+", " ");
        if (alerts.add(line)) {
            warnings.accept("the EyeLink library says: " + line);
        }
        return on(shown -> shown.screen().showText(line));
    }

    /** Fills a KeyInput, and returns 1, if a key is waiting. The library asks until there is none, so a stop is one key. */
    private short key(Pointer event) {
        short[] code = {0};
        on(shown -> {
            if (shown.screen().mustStop()) {
                code[0] = leaving ? 0 : TERMINATE_KEY;
                leave();
            } else {
                code[0] = keyCode(shown.screen().nextKey());
            }
        });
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
    private short on(Consumer<SetupView> action) {
        Loan current = loan;
        try {
            if (current != null && current.lender().equals(Thread.currentThread()) && failure == null) {
                action.accept(current.view());
            }
        } catch (RuntimeException e) {
            failure = e;
            leave();
        }
        return EyelinkCore.OK;
    }

    /** The first call ends set-up and drift checks, and the second the host's abort menu. */
    private void leave() {
        leaving = true;
        core.exit_calibration();
        core.terminal_break(EyelinkCore.YES);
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
