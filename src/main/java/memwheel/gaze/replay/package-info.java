/** A tracker that plays an EyeLink recording. */
@Internal
package memwheel.gaze.replay;

import memwheel.files.Internal;
