/** A tracker that plays an EyeLink recording. */
package memwheel.gaze.replay;
