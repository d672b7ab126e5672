/** Simulated data, and the recovery studies that are made of them. */
@Internal
package memwheel.workflow.planning;

import memwheel.files.Internal;
