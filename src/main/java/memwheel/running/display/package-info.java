/** The GLFW window and the OpenGL renderer. This is the only package that uses LWJGL, and all of it is for one thread. */
@Internal
package memwheel.running.display;

import memwheel.files.Internal;
