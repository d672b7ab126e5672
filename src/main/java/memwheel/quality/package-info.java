/** Whether a session is usable: its checks, their verdicts, and the exclusions that follow from them. */
@Internal
package memwheel.quality;

import memwheel.files.Internal;
