/**
 * Maximum likelihood with its intervals and criteria ({@link memwheel.fit.optimising.Fitter}), and posterior sampling with its
 * diagnostics ({@link memwheel.fit.sampling.Sampler}). It knows no particular model.
 */
@Internal
package memwheel.fit;

import memwheel.files.Internal;
