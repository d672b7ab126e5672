/** Tones, through OpenAL. */
@Internal
package memwheel.sound;

import memwheel.files.Internal;
