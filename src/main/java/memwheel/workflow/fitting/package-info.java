/** From trials to results: what is fitted, pooled, left out or refused. */
@Internal
package memwheel.workflow.fitting;

import memwheel.files.Internal;
