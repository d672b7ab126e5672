package memwheel.running.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import memwheel.circular.Seeds;
import memwheel.files.InputException;

/**
 * Keeps two runs out of one folder. The operating system holds the lock, so it goes when a run is killed.
 *
 * <p>The lock's file also holds a reserve of disk space. When the disk fills, giving that up leaves room for the last
 * trial and the trial table.
 */
final class FolderLock implements Closeable {
    private static final int RESERVE_BYTES = 4 << 20;

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static FolderLock take(Path folder) throws IOException {
        Path file = folder.resolve(".lock");
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!tryLock(channel)) {
            channel.close();
            throw new InputException(folder.toString(), "another run is using this folder", "wait for it, or end it");
        }
        return new FolderLock(file, channel);
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    void reserveSpace() throws IOException {
        // Random bytes, which a file system cannot compress or leave unwritten.
        byte[] filler = new byte[RESERVE_BYTES];
        Seeds.stream(0, "reserve").nextBytes(filler);
        ByteBuffer bytes = ByteBuffer.wrap(filler);
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    void releaseSpace() throws IOException {
        channel.truncate(0);
    }

    /** Lets go. The file stays, since a run that had already opened it could otherwise lock a file that is gone. */
    @Override
    public void close() throws IOException {
        try (channel) {
            releaseSpace();
        }
    }

    /** Lets go of a folder in which nothing was run. */
    void closeAndRemove() throws IOException {
        close();
        Files.deleteIfExists(file);
    }
}
