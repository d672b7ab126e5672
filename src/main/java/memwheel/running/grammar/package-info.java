/** The one grammar in which files write values and conditions, from {@code 500 ms} to {@code streak(wrong) = 2}. */
@Internal
package memwheel.running.grammar;

import memwheel.files.Internal;
