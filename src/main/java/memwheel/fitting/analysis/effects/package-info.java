/** What the factors of a design do to each parameter: one table, however the fits were asked for. */
@Internal
package memwheel.fitting.analysis.effects;

import memwheel.files.Internal;
