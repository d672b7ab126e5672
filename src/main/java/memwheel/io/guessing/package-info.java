/** What columns with unknown names most likely are, from their names and values. It only ever advises. */
@Internal
package memwheel.io.guessing;

import memwheel.files.Internal;
