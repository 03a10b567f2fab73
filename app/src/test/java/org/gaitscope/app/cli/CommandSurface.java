package org.gaitscope.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.gaitscope.lab.EngineSurface;
import org.gaitscope.lab.Released;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Interval;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** All that an outside script can rely on, a line for each fact: commands, flags, their values and JSON fields. */
public final class CommandSurface {
    /** Objects whose keys are the user's labels, or depend on what a recording lacks. */
    private static final List<String> FREE_KEYS = List.of(".confusion", ".absent");

    private CommandSurface() {}

    /** Adds what is new to the lists of what has been released. */
    public static void main(String[] arguments) throws IOException {
        Released.ENGINE.add(EngineSurface.signatures());
        Released.FROZEN_FILES.add(EngineSurface.frozenFiles());
        Released.COMMANDS.add(commands());
        Released.JSON.add(jsonFields(new Terminal(Files.createTempDirectory("gaitscope"))));
    }

    static Set<String> commands() {
        CommandLine program = Main.withEveryCommand();
        Set<String> facts = new TreeSet<>();
        addCommand(facts, "gaitscope", program.getCommandSpec());
        program.getSubcommands().forEach((name, command) -> addCommand(facts, name, command.getCommandSpec()));
        return facts;
    }

    private static void addCommand(Set<String> facts, String command, CommandSpec spec) {
        // One line for all, since a further required argument would break every script.
        facts.add(command + " needs "
                + spec.args().stream()
                        .filter(ArgSpec::required)
                        .map(each -> each instanceof OptionSpec option ? option.longestName() : "a parameter")
                        .sorted()
                        .toList());
        for (OptionSpec option : spec.options()) {
            for (String flag : option.names()) {
                addArgument(facts, command + " " + flag, option);
            }
        }
        spec.positionalParameters().forEach(each -> addArgument(facts, command + " parameter " + each.index(), each));
    }

    private static void addArgument(Set<String> facts, String name, ArgSpec argument) {
        facts.add(name + (argument.arity().max() == 0 ? "" : " takes a value"));
        if (argument.isMultiValue()) {
            facts.add(name + " may be repeated");
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(value -> facts.add(name + " " + value.toLowerCase(Locale.ROOT)));
        }
    }

    /** The fields that the commands really print, for simulated walks that between them fill every one. */
    static Set<String> jsonFields(Terminal terminal) throws IOException {
        Set<String> fields = new TreeSet<>();
        Path limp = terminal.simulate("limp.csv", "--condition stiff_knee --seconds 12");
        Path regular = terminal.simulate("regular.csv", "--sensor wearable --seconds 20");
        terminal.simulate("stiff.csv", "--sensor wearable --seconds 20 --condition stiff_knee");
        Path trials = Files.writeString(
                terminal.folder().resolve("trials.csv"),
                "file,person,label\nregular.csv,1,regular\nstiff.csv,1,low_foot_clearance\n");
        Path model = terminal.folder().resolve("wearable.json");
        terminal.succeed("train", "wearable", "--manifest", trials, "--out", model);
        addFields(
                fields,
                terminal,
                "analyze",
                "--model",
                model,
                "--json",
                "--series",
                "--height",
                1.72,
                limp,
                terminal.simulate("side.csv", "--sensor side"),
                terminal.simulate("stop.csv", "--change stop --seconds 10"),
                Walks.save(
                        Walks.turning(Walks.normal(), new Interval(2, 4), 180),
                        terminal.folder().resolve("turn.csv")),
                regular,
                terminal.folder().resolve("absent.csv"));

        terminal.succeed("import", "--patient", "SIM-1", limp);
        terminal.succeed("annotate", 1, "--label", "stop", "--from", 1, "--to", 2, "--side", "left", "--severity", "x");
        addFields(fields, terminal, "sessions", "--json");

        StringBuilder manifest = new StringBuilder("file,person,label\n");
        for (int seed = 0; seed < 4; seed++) {
            terminal.simulate("n" + seed + ".csv", "--seed " + seed);
            terminal.simulate("s" + seed + ".csv", "--condition stiff_knee --seed " + seed);
            manifest.append("n%1$s.csv,%1$s,normal\ns%1$s.csv,%1$s,stiff\n".formatted(seed));
        }
        Path file = Files.writeString(terminal.folder().resolve("manifest.csv"), manifest);
        addFields(fields, terminal, "evaluate", "health", "--json", "--manifest", file);
        // Only a trained model states a probability.
        Path health = terminal.folder().resolve("health.json");
        terminal.succeed("train", "health", "--manifest", file, "--out", health);
        addFields(fields, terminal, "analyze", "--model", health, "--json", limp);
        return fields;
    }

    private static void addFields(Set<String> fields, Terminal terminal, Object... command) throws IOException {
        terminal.run(command).json().forEach(line -> addFields(fields, command[0] + " ", line));
    }

    private static void addFields(Set<String> fields, String path, JsonNode node) {
        if (node.isNull()) {
            return;
        }
        fields.add(path.strip() + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        if (node.isArray()) {
            node.forEach(element -> addFields(fields, path + "[]", element));
        } else if (FREE_KEYS.stream().noneMatch(path::endsWith)) {
            node.properties().forEach(field -> addFields(fields, path + "." + field.getKey(), field.getValue()));
        }
    }
}
