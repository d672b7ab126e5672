/** Which trial comes next, and all that chance decides about it. */
@Internal
package memwheel.running.experiment.schedule;

import memwheel.files.Internal;
