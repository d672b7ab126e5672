/** Writes, reopens and tabulates a session folder. The format is described in docs/sessions.md, and is kept for good. */
@Internal
package memwheel.running.journal;

import memwheel.files.Internal;
