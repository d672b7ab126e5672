package memwheel.running.session.devices;

import memwheel.running.gaze.Clock;
import memwheel.running.gaze.Tracker;
import memwheel.running.rig.Rig;

/**
 * What a session runs on.
 *
 * @param rig with the screen as it was found
 * @param pressed where each poll of the input goes, and where a mouse tracker looks
 */
public record Apparatus(
        Rig rig,
        Clock clock,
        Display display,
        Input input,
        InputState pressed,
        Tracker tracker,
        Trigger trigger,
        Sound sound) {}
