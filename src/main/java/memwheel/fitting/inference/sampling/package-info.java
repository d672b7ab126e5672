/** The No-U-Turn sampler and its diagnostics. */
@Internal
package memwheel.fitting.inference.sampling;

import memwheel.files.Internal;
