/** Text tables and workbooks, and how a file's format is told. */
@Internal
package memwheel.io.formats;

import memwheel.files.Internal;
