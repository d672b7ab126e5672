/** The results as CSV files. */
@Internal
package memwheel.fitting.tables;

import memwheel.files.Internal;
