/**
 * Reports as one HTML file that opens offline. A {@link memwheel.report.document.Document} holds pages, sections and blocks
 * of plain text, tables and figures; {@link memwheel.report.fits.FitReport} builds that of {@code memwheel fit}.
 */
@Internal
package memwheel.report;

import memwheel.files.Internal;
