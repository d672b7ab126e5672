/** The tracker interface and the fixation gate. The trackers themselves are in the packages beneath. */
@Internal
package memwheel.running.gaze;

import memwheel.files.Internal;
