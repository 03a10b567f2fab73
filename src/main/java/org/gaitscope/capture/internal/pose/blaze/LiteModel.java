package org.gaitscope.capture.internal.pose.blaze;

import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.tensorflowlite.BuiltinOpResolver;
import org.bytedeco.tensorflowlite.FlatBufferModel;
import org.bytedeco.tensorflowlite.Interpreter;
import org.bytedeco.tensorflowlite.InterpreterBuilder;
import org.gaitscope.capture.internal.pose.PoseNetwork;

/** One TensorFlow Lite model on one thread. The interpreter points into the model and its bytes, so all live and go together. */
final class LiteModel implements AutoCloseable {
    static final String FOLDER = "/org/gaitscope/pose/";

    private final BytePointer bytes;
    private final FlatBufferModel model;
    private final BuiltinOpResolver operations = new BuiltinOpResolver();
    private final Interpreter interpreter = new Interpreter((Pointer) null);
    private final Mat input;

    static byte[] shipped(String name) throws IOException {
        try (InputStream in = LiteModel.class.getResourceAsStream(FOLDER + name)) {
            if (in == null) {
                throw new IOException(PoseNetwork.ABSENT);
            }
            return in.readAllBytes();
        }
    }

    /** The side is that of its square RGB input. */
    LiteModel(byte[] file, int side) throws IOException {
        bytes = new BytePointer(file);
        model = FlatBufferModel.BuildFromBuffer(bytes, bytes.capacity());
        try (InterpreterBuilder builder = new InterpreterBuilder(model, operations)) {
            if (builder.apply(interpreter, 1) != 0 || interpreter.AllocateTensors() != 0) {
                throw new IOException("The pose model could not be started; build GaitScope again.");
            }
        }
        input = new Mat(side, side, opencv_core.CV_32FC3, interpreter.typed_input_tensor_float(0));
    }

    /** The output with so many values, which each run fills anew. */
    FloatBuffer output(int values) {
        int index = IntStream.range(0, (int) interpreter.outputs().limit())
                .filter(i -> interpreter.output_tensor(i).bytes() == 4L * values)
                .findFirst()
                .orElseThrow();
        return interpreter.typed_output_tensor_float(index).capacity(values).asBuffer();
    }

    /** Black becomes {@code least} and white 1. */
    void run(Mat rgb, double least) {
        rgb.convertTo(input, opencv_core.CV_32F, (1 - least) / 255, least);
        if (interpreter.Invoke() != 0) {
            throw new IllegalStateException("The pose model failed");
        }
    }

    @Override
    public void close() {
        interpreter.close();
        model.close();
        operations.close();
        bytes.close();
    }
}
