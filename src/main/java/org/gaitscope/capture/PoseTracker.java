package org.gaitscope.capture;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Daemons;

/**
 * Follows everyone in a run of frames. A frame's crops are cut as soon as it is decoded, from what was known a fixed
 * number of frames before, and estimated on other threads. So the cores stay busy, and the result never depends on timing.
 */
final class PoseTracker implements AutoCloseable {
    private static final int MOST_PEOPLE = 4;
    private static final double SEARCH_EVERY_S = 0.3;
    private static final double LONGEST_LAG_S = 0.06;

    /** Receives each frame's people in order, by a number that is theirs until they are lost. */
    @FunctionalInterface
    interface Results {
        void accept(double timeS, Map<Integer, Sighting> people) throws IOException;
    }

    private static final class Person {
        final int number;
        Region region;
        double seenAtS;
        Vec3 velocity = Vec3.ZERO;
        int sightings;
        int misses;
        double confidence;
        double bestConfidence;

        Person(int number, Region region, double seenAtS) {
            this.number = number;
            this.region = region;
            this.seenAtS = seenAtS;
        }

        Region expected(double timeS) {
            return region.moved(velocity.times(timeS - seenAtS));
        }
    }

    private record Pending(
            double timeS, Map<Person, Future<Optional<Sighting>>> sightings, Future<List<Region>> detections) {}

    private final Cropper cropper;
    private final Results results;
    private final int lag;
    private final ExecutorService workers;
    private final BlockingQueue<BlazePose> models = new LinkedBlockingQueue<>();
    private final List<Cropper.Crop> crops = new ArrayList<>();
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final List<Person> people = new ArrayList<>();
    private long frames;
    private int numbered;
    private int searches;
    private double hurryUntilS = Double.NEGATIVE_INFINITY;
    private double searchedAtS = Double.NEGATIVE_INFINITY;

    /** With a lag of 1, each frame's result is in before {@link #take} returns. */
    PoseTracker(Cropper cropper, boolean accurate, int lag, Results results) throws IOException {
        this.cropper = cropper;
        this.results = results;
        this.lag = lag;
        int threads = Math.min(Math.max(2, lag), Runtime.getRuntime().availableProcessors());
        for (int i = 0; i < threads; i++) {
            models.add(new BlazePose(accurate));
        }
        workers = Daemons.pool("gaitscope-pose", threads);
        for (int i = 0; i < lag * (MOST_PEOPLE + 1); i++) {
            int side = i % (MOST_PEOPLE + 1) == MOST_PEOPLE ? BlazePose.DETECTOR_SIDE : BlazePose.LANDMARK_SIDE;
            crops.add(new Cropper.Crop(side, side));
        }
    }

    /** Takes the frame that is in the cropper's picture, which is free again on return. */
    void take(double timeS) throws IOException {
        int slot = (int) (frames++ % lag) * (MOST_PEOPLE + 1);
        if (people.isEmpty()) {
            // With nobody to follow there is time to wait for the detector, so a walker's first frame is not lost.
            finish();
            admit(await(search(timeS, crops.get(slot + MOST_PEOPLE))), timeS);
        }
        Map<Person, Future<Optional<Sighting>>> sightings = new LinkedHashMap<>();
        for (Person person : people) {
            Region region = person.expected(timeS);
            Cropper.Crop crop = crops.get(slot + sightings.size());
            cropper.cut(region, crop);
            sightings.put(person, submit(model -> model.estimate(crop.rgb, region, cropper.width(), cropper.height())));
        }
        pending.add(new Pending(
                timeS,
                sightings,
                timeS - searchedAtS >= SEARCH_EVERY_S || (timeS > searchedAtS && (searches < 8 || timeS < hurryUntilS))
                        ? search(timeS, crops.get(slot + MOST_PEOPLE))
                        : CompletableFuture.completedFuture(List.of())));
        // A crop placed from too long ago loses someone who is falling or at a low frame rate.
        while (pending.size() >= lag
                || (!pending.isEmpty() && (timeS < hurryUntilS || timeS - pending.element().timeS > LONGEST_LAG_S))) {
            settle(pending.remove());
        }
    }

    private Future<List<Region>> search(double timeS, Cropper.Crop crop) {
        searchedAtS = timeS;
        Region searched = searchRegion(searches++);
        cropper.cut(searched, crop);
        return submit(model -> model.detect(crop.rgb, searched));
    }

    /** The whole picture in turn with its middle and ends, since a distant walker is too small for the detector in the whole. */
    private Region searchRegion(int turn) {
        double width = cropper.width();
        double height = cropper.height();
        double side = turn % 2 == 0 ? Math.max(width, height) : Math.min(width, height);
        double along = turn % 2 == 0 ? 0.5 : new double[] {0.5, 0, 1}[turn / 2 % 3];
        return new Region(side / 2 + along * (width - side), side / 2 + along * (height - side), side, 0);
    }

    private <T> Future<T> submit(Function<BlazePose, T> work) {
        return workers.submit(() -> {
            BlazePose model = models.take();
            try {
                return work.apply(model);
            } finally {
                models.add(model);
            }
        });
    }

    void finish() throws IOException {
        while (!pending.isEmpty()) {
            settle(pending.remove());
        }
    }

    private void settle(Pending frame) throws IOException {
        Map<Integer, Sighting> seen = new LinkedHashMap<>();
        frame.sightings.forEach((person, future) -> {
            Optional<Sighting> found = await(future);
            if (people.contains(person)) {
                // When one passes before another, both crops settle on the nearer; the one followed longer keeps them.
                found.filter(sighting -> seen.values().stream().noneMatch(other -> other.distance(sighting) < 0.05))
                        .ifPresentOrElse(
                                sighting -> {
                                    update(person, sighting.region(), frame.timeS);
                                    person.confidence = sighting.confidence();
                                    person.bestConfidence = Math.max(person.bestConfidence, sighting.confidence());
                                    seen.put(person.number, sighting);
                                },
                                () -> person.misses++);
            }
        });
        people.removeIf(person -> person.misses > Math.min(4, person.sightings)
                || (person.sightings > 4 && person.bestConfidence < Sighting.LEAST_CONFIDENCE));
        admit(await(frame.detections), frame.timeS);
        results.accept(frame.timeS, seen);
    }

    private void admit(List<Region> detections, double timeS) {
        for (Region region : detections) {
            Optional<Person> known = people.stream()
                    .filter(person ->
                            person.expected(timeS).distance(region) < 0.2 && person.region.isSizedLike(region, 2.5))
                    .findFirst();
            if (known.isEmpty() && people.size() < MOST_PEOPLE) {
                people.add(new Person(numbered++, region, timeS));
            } else if (known.isPresent() && known.get().confidence < 0.3) {
                // A crop that has slipped off the body does not find its own way back.
                update(known.get(), region, timeS);
            }
        }
    }

    private void update(Person person, Region region, double timeS) {
        if (person.sightings > 5
                && (person.expected(timeS).distance(region) > 0.06
                        || Math.abs(region.angle() - person.region.angle()) > 0.15)) {
            hurryUntilS = timeS + 0.3;
        }
        if (person.sightings++ > 3 && timeS > person.seenAtS) {
            double elapsedS = timeS - person.seenAtS;
            person.velocity = person.velocity.towards(
                    region.centre().minus(person.region.centre()).times(1 / elapsedS), Math.min(1, elapsedS / 0.25));
        }
        person.region = region;
        person.seenAtS = timeS;
        person.misses = 0;
    }

    private static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        }
    }

    /** Native memory must outlive every thread that is using it. */
    @Override
    public void close() {
        workers.shutdownNow();
        Waits.uninterrupted(() -> workers.awaitTermination(1, TimeUnit.MINUTES));
        models.forEach(BlazePose::close);
    }
}
