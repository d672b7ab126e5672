/** A file's cells before they have a meaning, and what the user says about them. */
@Internal
package memwheel.io.table;

import memwheel.files.Internal;
