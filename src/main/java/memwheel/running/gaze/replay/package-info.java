/** A tracker that plays an EyeLink recording. */
@Internal
package memwheel.running.gaze.replay;

import memwheel.files.Internal;
