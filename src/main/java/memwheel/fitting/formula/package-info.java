/** Formulas, from their text to the design matrices and links that give every trial its parameters. */
@Internal
package memwheel.fitting.formula;

import memwheel.files.Internal;
