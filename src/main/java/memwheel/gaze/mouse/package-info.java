/** The mock tracker, for piloting. */
package memwheel.gaze.mouse;
