/** Tones, through OpenAL. */
@Internal
package memwheel.running.sound;

import memwheel.files.Internal;
