/**
 * Reports as one HTML file that opens offline. A {@link memwheel.report.Document} holds pages, sections and blocks
 * of plain text, tables and figures; {@link memwheel.report.FitReport} builds that of {@code memwheel fit}.
 */
@Internal
package memwheel.report;

import memwheel.files.Internal;
