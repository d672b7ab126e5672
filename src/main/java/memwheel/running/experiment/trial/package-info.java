/** One trial: what its condition says, what chance decides, how its answers are judged, and its rows of the table. */
@Internal
package memwheel.running.experiment.trial;

import memwheel.files.Internal;
