/** What fitting finds, whatever the model: estimates, tests and draws. The methods that find them are in the packages beneath. */
@Internal
package memwheel.fitting.inference;

import memwheel.files.Internal;
