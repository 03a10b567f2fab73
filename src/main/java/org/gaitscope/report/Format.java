package org.gaitscope.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.formats.CsvWriter;
import org.gaitscope.formats.MarkerWriter;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.formats.internal.output.Outputs;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.report.internal.Verdicts;
import org.jspecify.annotations.Nullable;

/** What a review can be written as. A file's name chooses by its ending. */
public enum Format {
    PDF(".pdf", "Report"),
    MEASURES(".measures.csv", "Measures"),
    CURVES(".curves.csv", "Gait-cycle curves"),
    CSV(".csv", "Joint positions"),
    C3D(".c3d", "C3D with foot events"),
    TRC(".trc", "TRC markers"),
    MOT(".mot", "OpenSim angles"),
    EAF(".eaf", "ELAN annotations"),
    FHIR(".json", "HL7 FHIR bundle"),
    PNG(".png", "Plots"),
    MP4(".mp4", "Skeleton video"),
    VIDEO(".video.mp4", "Video with skeleton and angles");

    private final String ending;
    private final String title;

    Format(String ending, String title) {
        this.ending = ending;
        this.title = title;
    }

    public String ending() {
        return ending;
    }

    public String title() {
        return title;
    }

    public static Optional<Format> of(Path file) {
        return Stream.of(values())
                .filter(format -> file.toString().toLowerCase(Locale.ROOT).endsWith(format.ending))
                .max(Comparator.comparingInt(format -> format.ending.length()));
    }

    /**
     * Returns warnings. A file in the way is renamed and kept, with a warning, unless it is the same or an earlier
     * report, chart or table of results.
     *
     * @param spreadsheet whose dialect measures and curves are written in; null for plain CSV
     */
    public List<String> write(Dossier dossier, Path file, @Nullable Locale spreadsheet, Progress progress)
            throws IOException {
        List<String> warnings = new ArrayList<>();
        Outputs.writeAndTell(
                        file,
                        draft -> warnings.addAll(make(dossier, draft, spreadsheet, progress)),
                        this::isEarlierResult)
                .ifPresent(warnings::add);
        return List.copyOf(warnings);
    }

    boolean isEarlierResult(Path inTheWay, Path draft) throws IOException {
        return switch (this) {
            case PDF -> Seal.PDF.isIntact(inTheWay);
            case PNG -> Seal.PNG.isIntact(inTheWay);
            case MEASURES, CURVES -> Tables.hasSameHeader(inTheWay, draft);
            // A recording may be the only copy, and the others may hold somebody's further work.
            case CSV, C3D, TRC, MOT, EAF, FHIR, MP4, VIDEO -> false;
        };
    }

    /** The plots shade what was detected, and name nobody. */
    private static String overruledStretches(Dossier dossier) {
        return dossier.verdicts().findings().stream()
                .filter(each -> each.time() != null && each.isOverruled())
                .map(each -> Verdicts.warning(Stream.of(each)) + each.headline() + ". ")
                .collect(Collectors.joining());
    }

    private List<String> make(Dossier dossier, Path file, @Nullable Locale spreadsheet, Progress progress)
            throws IOException {
        Gait gait = dossier.review().gait();
        Recording withEvents = gait.recording().withEvents(gait.events());
        switch (this) {
            case PDF -> {
                return PdfReport.write(dossier, file);
            }
            case MEASURES -> Tables.writeCsv(Tables.measures(dossier), file, spreadsheet);
            case CURVES -> Tables.writeCsv(Tables.curves(dossier), file, spreadsheet);
            case CSV -> CsvWriter.write(withEvents, file);
            case C3D -> new MarkerWriter(withEvents).writeC3d(file);
            case TRC -> new MarkerWriter(withEvents).writeTrc(file);
            case MOT -> Tables.writeMot(dossier, file);
            case EAF -> new Eaf(dossier).write(file);
            case FHIR -> new Fhir(dossier).write(file);
            case PNG -> {
                byte[] png = Chart.png(
                        (dossier.isSimulated() ? "SIMULATED. " : "") + overruledStretches(dossier)
                                + "Grey: the norm's mean ± 2 SD. * This source measures it poorly.",
                        Stream.concat(
                                        Charts.overTime(dossier.review()).stream(),
                                        Charts.cycles(dossier.review()).stream())
                                .toList(),
                        125);
                SafeFiles.write(file, out -> out.write(png));
            }
            case MP4 -> SkeletonFilm.write(dossier, file, progress);
            case VIDEO -> AnnotatedFilm.write(dossier, file, progress);
        }
        return this == TRC && !gait.recording().events().isEmpty()
                ? List.of("TRC has no place for the stored foot events; C3D keeps them.")
                : List.of();
    }
}
