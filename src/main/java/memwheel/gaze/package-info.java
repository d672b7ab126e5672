/** The tracker interface and the fixation gate. The trackers themselves are in the packages beneath. */
package memwheel.gaze;
