/** The GLFW window and the OpenGL renderer. This is the only package that uses LWJGL, and all of it is for one thread. */
@Internal
package memwheel.display;

import memwheel.files.Internal;
