/** Parses arguments and wires the other packages together. The only package that prints. */
package memwheel.cli;
