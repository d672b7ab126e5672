/** What every reader and writer of users' files shares: decoding, safe writing and the form of an error. */
@Internal
package memwheel.files;
