/** The mock tracker, for piloting. */
@Internal
package memwheel.gaze.mouse;

import memwheel.files.Internal;
