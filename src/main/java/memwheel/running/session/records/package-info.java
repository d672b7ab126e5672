/** What is recorded of an attempt. */
@Internal
package memwheel.running.session.records;

import memwheel.files.Internal;
