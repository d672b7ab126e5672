/** The rule that no command overwrites what it did not itself write. */
@Internal
package memwheel.workflow.results;

import memwheel.files.Internal;
