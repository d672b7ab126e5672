/** What the eyes did round an event: saccades, gaze towards an item and the pupil, as measures of each trial and as curves. */
@Internal
package memwheel.fitting.eyes;

import memwheel.files.Internal;
