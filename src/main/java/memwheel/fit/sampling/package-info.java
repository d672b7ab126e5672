/** The No-U-Turn sampler and its diagnostics. */
@Internal
package memwheel.fit.sampling;

import memwheel.files.Internal;
