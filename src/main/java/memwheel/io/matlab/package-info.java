/** MATLAB files, and the search for trials among their variables. */
@Internal
package memwheel.io.matlab;

import memwheel.files.Internal;
