/** The meaning of columns: which holds what, in which unit, and the trials that follow. */
@Internal
package memwheel.io.columns;

import memwheel.files.Internal;
