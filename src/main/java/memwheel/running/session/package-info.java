/**
 * Steps a session frame by frame, against interfaces for the display, input, tracker, trigger and clock. Real, piloted
 * and simulated sessions differ in those alone. From a trial's first flip to its last, nothing here allocates.
 */
@Internal
package memwheel.running.session;

import memwheel.files.Internal;
