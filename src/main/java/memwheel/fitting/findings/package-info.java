/** What the tables of an analysis say, as rows with a verdict and a sentence. The answer is these and nothing else. */
@Internal
package memwheel.fitting.findings;

import memwheel.files.Internal;
