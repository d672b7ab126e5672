/** Measures a screen's size and colours, and writes them into its rig file. */
@Internal
package memwheel.running.calibration;

import memwheel.files.Internal;
