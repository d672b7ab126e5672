/** Parses arguments and wires the other packages together. The only package that prints. */
@Internal
package memwheel.cli;

import memwheel.files.Internal;
