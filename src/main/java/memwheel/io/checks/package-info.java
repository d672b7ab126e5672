/** Holds a reading against the data themselves: responses should cluster on the items, under the coding in use. */
@Internal
package memwheel.io.checks;

import memwheel.files.Internal;
