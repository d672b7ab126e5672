/** Plain values that say what a frame shows, in pixels from the screen's centre with y upward. */
@Internal
package memwheel.running.scene;

import memwheel.files.Internal;
