/** The numerical work behind the densities. It knows numbers, not trials, and tests hold each class to its plain formula. */
@Internal
package memwheel.fitting.model.kernel;

import memwheel.files.Internal;
