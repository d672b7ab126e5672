/** What every report is made of: pages, tables, charts and phrases. */
@Internal
package memwheel.report.document;

import memwheel.files.Internal;
