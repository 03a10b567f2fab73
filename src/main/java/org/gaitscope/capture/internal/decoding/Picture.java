package org.gaitscope.capture.internal.decoding;

import java.nio.ByteBuffer;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;

/** One decoded frame as planar YUV 4:2:0 in native memory. It is filled again for each frame. */
public final class Picture implements AutoCloseable {
    public final int width;
    public final int height;
    final BytePointer bytes;
    public final ByteBuffer buffer;
    final PointerPointer<BytePointer> planes;
    final IntPointer strides;

    public Picture(int width, int height) {
        this.width = width;
        this.height = height;
        // Scalers write a little past a row's end.
        bytes = new BytePointer(width * 3L * height / 2 + 256);
        buffer = bytes.asByteBuffer();
        planes = new PointerPointer<>(plane(0), plane(1), plane(2), plane(2));
        strides = new IntPointer(width, width / 2, width / 2, 0);
    }

    public BytePointer plane(int index) {
        return bytes.getPointer(index == 0 ? 0 : (long) width * height * (3 + index) / 4);
    }

    public void copy(Picture other) {
        Pointer.memcpy(bytes, other.bytes, bytes.capacity());
    }

    @Override
    public void close() {
        bytes.close();
        planes.close();
        strides.close();
    }
}
