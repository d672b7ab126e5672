/** A response: what it asks, the device that gives it, and what confirms it. */
@Internal
package memwheel.running.experiment.responses;

import memwheel.files.Internal;
