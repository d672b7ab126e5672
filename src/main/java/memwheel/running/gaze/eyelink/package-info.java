/**
 * The EyeLink, through SR Research's {@code eyelink_core} library. It has been run only against our own C stand-in for
 * that library, never against a tracker.
 */
@Internal
package memwheel.running.gaze.eyelink;

import memwheel.files.Internal;
