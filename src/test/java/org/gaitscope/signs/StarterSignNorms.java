package org.gaitscope.signs;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.gaitscope.formats.Json;
import org.gaitscope.gait.Subject;
import org.gaitscope.lab.Catalogue;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Specimen;

/** Fits resources/sign-norms.json, and the same without any one source, for scoring. */
public final class StarterSignNorms {
    private final Map<String, List<Profile>> sources = new TreeMap<>();
    private final Set<String> people = new HashSet<>();
    private final SignNorms.Adults adults;

    StarterSignNorms() throws IOException {
        for (Specimen walk : Specimen.reviewed(Catalogue.healthyWalksOfTheNorms())) {
            walk.evidence().readings().ifPresent(readings -> {
                sources.computeIfAbsent(walk.collection(), unused -> new ArrayList<>())
                        .add(readings);
                people.add(walk.collection() + walk.person());
            });
        }
        adults = adults();
    }

    /** The table's legs are measured to the pelvic crest, so the leg is taken from the height, as joint centres give it. */
    private static SignNorms.Adults adults() throws IOException {
        List<CSVRecord> rows;
        try (CSVParser table = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(Files.newBufferedReader(SharedData.path("norm-tables/adults.csv")))) {
            rows = table.stream()
                    .filter(row -> row.stream().noneMatch(String::isBlank))
                    .toList();
        }
        ToDoubleFunction<CSVRecord> ageing =
                row -> SignNorms.Adults.yearsOfAgeing(new Subject(Double.valueOf(row.get("age")), "", ""));
        OLSMultipleLinearRegression speed = new OLSMultipleLinearRegression();
        speed.newSampleData(
                rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row.get("speed_m_s"))
                                / Math.sqrt(9.81 * 0.491 * Double.parseDouble(row.get("height_m"))))
                        .toArray(),
                rows.stream()
                        .map(row -> new double[] {
                            ageing.applyAsDouble(row), row.get("sex").equals("female") ? 1 : -1
                        })
                        .toArray(double[][]::new));
        SimpleRegression knee = new SimpleRegression();
        rows.forEach(row -> knee.addData(ageing.applyAsDouble(row), Double.parseDouble(row.get("knee_range_deg"))));
        double[] terms = Arrays.stream(speed.estimateRegressionParameters())
                .map(SignNorms::rounded)
                .toArray();
        return new SignNorms.Adults(
                terms[0],
                terms[1],
                terms[2],
                SignNorms.rounded(speed.estimateRegressionStandardError()),
                SignNorms.rounded(knee.getSlope() / knee.getIntercept()));
    }

    SignNorms without(String source) {
        Map<String, List<Profile>> rest = new TreeMap<>(sources);
        rest.remove(source);
        int walks = rest.values().stream().mapToInt(List::size).sum();
        return SignNorms.fit(
                walks + " healthy walks of " + people.size() + " people from " + rest.size()
                        + " sources, and the speeds of 138 adults aged 21 to 86",
                adults,
                rest.values());
    }

    public static void main(String[] arguments) throws IOException {
        SignNorms norms = new StarterSignNorms().without("");
        Json.write(SharedData.PROJECT.resolve("resources/sign-norms.json"), norms);
        System.out.println(norms.population());
    }
}
