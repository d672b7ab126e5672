/** A study as it is run: its file, who has done what, and what is due. */
@Internal
package memwheel.workflow.visits;

import memwheel.files.Internal;
