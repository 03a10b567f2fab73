package org.gaitscope.capture;

import org.gaitscope.capture.internal.decoding.Cropper;

/**
 * A frame for showing, upright and scaled down.
 *
 * @param scale its pixels for each of the source's
 */
public record Still(int width, int height, byte[] rgb, double scale, double timeS) {
    /** A live preview must leave the processor to the pose model. */
    static final double PREVIEW_PX = 720;

    static final double PLAYBACK_PX = 1280;

    /** Makes stills of whatever a picture holds. */
    static final class Maker {
        private final Cropper cropper;
        private final Cropper.Crop crop;
        private final double scale;
        private final int width;
        private final int height;

        Maker(Cropper cropper, double longestSide) {
            this.cropper = cropper;
            scale = Math.min(1, longestSide / Math.max(cropper.width(), cropper.height()));
            width = (int) Math.round(scale * cropper.width());
            height = (int) Math.round(scale * cropper.height());
            crop = new Cropper.Crop(width, height);
        }

        Still make(double timeS) {
            cropper.shrink(crop);
            byte[] rgb = new byte[3 * width * height];
            crop.rgb.data().get(rgb);
            return new Still(width, height, rgb, scale, timeS);
        }
    }
}
