/** Measures a screen's size and colours, and writes them into its rig file. */
package memwheel.calibration;
