/** Where the values of variables come from: conditions, a table, chance, staircases and the participant. */
@Internal
package memwheel.running.experiment.variables;

import memwheel.files.Internal;
