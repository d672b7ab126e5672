/** The experimenter's page, and the server that turns its requests into those of a study's desk. */
@Internal
package memwheel.console;

import memwheel.files.Internal;
