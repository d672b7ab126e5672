/** Fits a model with formulas: to each participant by maximum likelihood, or to all hierarchically. */
@Internal
package memwheel.fitting.inference.regression;

import memwheel.files.Internal;
