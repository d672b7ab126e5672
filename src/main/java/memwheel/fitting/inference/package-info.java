/**
 * Maximum likelihood with its intervals and criteria ({@link memwheel.fitting.inference.optimising.Fitter}), and posterior sampling with its
 * diagnostics ({@link memwheel.fitting.inference.sampling.Sampler}). It knows no particular model.
 */
@Internal
package memwheel.fitting.inference;

import memwheel.files.Internal;
