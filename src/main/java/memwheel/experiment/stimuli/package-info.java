/** What is shown, and the feature spaces that it is drawn from. */
@Internal
package memwheel.experiment.stimuli;

import memwheel.files.Internal;
