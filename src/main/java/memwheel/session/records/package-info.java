/** What is recorded of an attempt. */
@Internal
package memwheel.session.records;

import memwheel.files.Internal;
