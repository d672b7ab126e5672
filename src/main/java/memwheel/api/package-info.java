/**
 * memwheel as a library: read trials, fit models, simulate experiments, and add a model of your own. Start at {@link
 * memwheel.api.Memwheel}. Nothing here needs OpenGL.
 *
 * <p>This package and {@link memwheel.circular} keep working in every later release. All that is marked {@link
 * Internal} may change at any time. Bad input is an {@link IllegalArgumentException} whose message names the place and
 * the cure.
 */
package memwheel.api;

import memwheel.files.Internal;
