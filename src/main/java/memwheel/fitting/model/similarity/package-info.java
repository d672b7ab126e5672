/** Psychological similarity: its measurement, and the TCC models that are built on it. */
@Internal
package memwheel.fitting.model.similarity;

import memwheel.files.Internal;
