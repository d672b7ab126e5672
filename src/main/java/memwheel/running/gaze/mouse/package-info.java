/** The mock tracker, for piloting. */
@Internal
package memwheel.running.gaze.mouse;

import memwheel.files.Internal;
