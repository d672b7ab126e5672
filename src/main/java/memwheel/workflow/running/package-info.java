/** Checking an experiment, measuring a rig, and running a session. */
@Internal
package memwheel.workflow.running;

import memwheel.files.Internal;
