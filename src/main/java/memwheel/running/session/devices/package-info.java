/** The interfaces of the screen, the hand and the trigger line, and the test of frame timing. */
@Internal
package memwheel.running.session.devices;

import memwheel.files.Internal;
