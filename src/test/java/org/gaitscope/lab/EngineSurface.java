package org.gaitscope.lab;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.motion.Joint;

/** All that another program can rely on in the engine, a line for each fact. */
public final class EngineSurface {
    private EngineSurface() {}

    /** The public classes outside {@code internal} packages, with their members. */
    public static Set<String> signatures() {
        return new ClassFileImporter()
                .importUrl(Joint.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                        .filter(type -> !type.getName().contains(".internal."))
                        .map(JavaClass::reflect)
                        .filter(EngineSurface::isVisible)
                        .flatMap(type -> signatures(type).stream())
                        .collect(Collectors.toCollection(TreeSet::new));
    }

    public static Set<String> signatures(Class<?> type) {
        Set<String> facts = new TreeSet<>(Set.of(type.isInterface() ? "is an interface" : "is a class"));
        supertypes(type)
                .filter(parent -> parent != Object.class && isVisible(parent))
                .forEach(parent -> facts.add("is a " + name(parent)));
        if (isExtensible(type)) {
            // One line for all, since a further abstract method would break every outside implementation.
            facts.add("is extended by implementing "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::getName)
                            .sorted()
                            .toList());
        }
        Stream.of(type.getConstructors()).forEach(constructor -> facts.add("new" + parameters(constructor)));
        Stream.of(type.getFields()).forEach(field -> facts.add(signature(field)));
        Stream.of(type.getMethods())
                .filter(method -> method.getDeclaringClass().getName().startsWith("org.gaitscope."))
                .filter(method -> !method.isSynthetic() && !isOfEveryObject(method))
                .forEach(method -> facts.add(signature(method)));
        return facts.stream().map(fact -> name(type) + " " + fact).collect(Collectors.toCollection(TreeSet::new));
    }

    /** The stored fixtures and the migrations, each with its SHA-256. */
    public static Set<String> frozenFiles() throws IOException {
        Set<String> lines = new TreeSet<>();
        for (String folder : List.of("src/test/fixtures", "src/test/norms", "resources/migrations")) {
            try (Stream<Path> files = Files.walk(SharedData.PROJECT.resolve(folder))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String name = SharedData.PROJECT.relativize(file).toString().replace('\\', '/');
                    lines.add(name + " " + SafeFiles.hash(file));
                }
            }
        }
        return lines;
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isExtensible(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum();
    }

    private static boolean isOfEveryObject(Method method) {
        return List.of("equals", "hashCode", "toString").contains(method.getName());
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent != Enum.class && parent != Record.class)
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static String signature(Field field) {
        return field.getName() + ": " + staticness(field) + name(field.getGenericType());
    }

    private static String signature(Method method) {
        return method.getName() + parameters(method) + ": " + staticness(method) + name(method.getGenericReturnType());
    }

    private static String parameters(Executable call) {
        String thrown = names(call.getGenericExceptionTypes());
        return "(" + names(call.getGenericParameterTypes()) + (call.isVarArgs() ? "..." : "") + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String staticness(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(EngineSurface::name).collect(Collectors.joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("org\\.gaitscope\\.|java\\.(lang|util)\\.", "");
    }
}
