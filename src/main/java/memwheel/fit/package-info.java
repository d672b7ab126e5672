/**
 * Maximum likelihood with its intervals and criteria ({@link memwheel.fit.Fitter}), and posterior sampling with its
 * diagnostics ({@link memwheel.fit.Sampler}). It knows no particular model.
 */
@Internal
package memwheel.fit;

import memwheel.files.Internal;
