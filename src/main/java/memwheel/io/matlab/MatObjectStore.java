package memwheel.io.matlab;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a MATLAB file keeps its objects, in either format. A variable that is an object holds only the object's number.
 * The values of all properties lie in one cell array, {@code FileWrapper__}, whose first cell is an index to the rest.
 *
 * <p>MathWorks does not publish this layout. It is described in docs/subsystem_data_format.md of
 * github.com/foreverallama/matio. The index is made of 32-bit integers: a version, the number of names, and the byte
 * offsets of eight regions. Then come the names, each ended by a zero byte, and the regions.
 */
final class MatObjectStore {
    /** The cells of {@code FileWrapper__}, counted from 0. */
    interface Cells {
        MatValue value(int cell, int depth);

        /** The elements of an integer array with all their 64 bits, which a double would not keep. */
        long[] integers(int cell);
    }

    /** An object as it was saved.
     *
     * @param properties the cell that holds each property; one that has its default value is left out */
    record SavedObject(String className, Map<String, Integer> properties) {}

    private static final int OLDEST_VERSION = 2;
    private static final int NEWEST_VERSION = 5;
    private static final int NAMES_OFFSET = 40;
    private static final int FIRST_PROPERTY_CELL = 2;

    /** Marks a property whose value is in a cell, and not in the index itself. */
    private static final int IN_A_CELL = 1;

    private final ByteBuffer index;
    private final List<String> names;

    private MatObjectStore(long[] bytes) {
        index = ByteBuffer.allocate(bytes.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(bytes).forEach(each -> index.put((byte) each));
        if (index.getInt(0) < OLDEST_VERSION || index.getInt(0) > NEWEST_VERSION) {
            throw new IllegalArgumentException("an index of objects of version " + index.getInt(0));
        }
        names = List.of(new String(index.array(), NAMES_OFFSET, start(0) - NAMES_OFFSET, StandardCharsets.UTF_8)
                .split("\0", -1));
    }

    /** Every object at its number. Objects, classes, names and lists of properties all count from 1. */
    static List<SavedObject> objectsIn(Cells cells) {
        return new MatObjectStore(cells.integers(0)).objects();
    }

    /** A class is (package, name, 0, 0). An object is (class, 0, 0, list from its saveobj method, plain list, unused). */
    private List<SavedObject> objects() {
        IntBuffer classes = region(0);
        List<Map<String, Integer>> fromSaveobj = propertyLists(region(1));
        IntBuffer objects = region(2);
        List<Map<String, Integer>> plain = propertyLists(region(3));
        List<SavedObject> saved = new ArrayList<>(List.of(new SavedObject("deleted object", Map.of())));
        for (int at = 6; at < objects.limit(); at += 6) {
            int inPackage = classes.get(4 * objects.get(at));
            String className = name(classes.get(4 * objects.get(at) + 1));
            saved.add(new SavedObject(
                    inPackage == 0 ? className : name(inPackage) + "." + className,
                    objects.get(at + 3) > 0 ? fromSaveobj.get(objects.get(at + 3)) : plain.get(objects.get(at + 4))));
        }
        return saved;
    }

    /** Each list is a count and then (name, kind, value) for each property, padded to eight bytes. List 0 is empty. */
    private List<Map<String, Integer>> propertyLists(IntBuffer region) {
        List<Map<String, Integer>> lists = new ArrayList<>();
        while (region.hasRemaining()) {
            Map<String, Integer> properties = new HashMap<>();
            for (int left = region.get(); left > 0; left--) {
                String name = name(region.get());
                int kind = region.get();
                int value = region.get();
                if (kind == IN_A_CELL) {
                    properties.put(name, FIRST_PROPERTY_CELL + value);
                }
            }
            region.position(region.position() + region.position() % 2);
            lists.add(properties);
        }
        return lists.isEmpty() ? List.of(Map.of()) : lists;
    }

    private String name(int number) {
        return names.get(number - 1);
    }

    private int start(int region) {
        return index.getInt(8 + 4 * region);
    }

    private IntBuffer region(int region) {
        return index.slice(start(region), start(region + 1) - start(region))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
    }
}
