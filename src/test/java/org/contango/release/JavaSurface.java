package org.contango.release;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a compiled or a recompiled Java caller can rest on, one fact a line. */
final class JavaSurface {
  static final String CLASS = "class ";
  static final String MUST_IMPLEMENT = "must implement ";

  private JavaSurface() {}

  /** The facts of a public class and of those nested in it. */
  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> facts = new TreeSet<>();
    add(type, facts);
    return facts;
  }

  private static void add(Class<?> type, SortedSet<String> facts) {
    if (!isVisible(type.getModifiers())) {
      return;
    }
    String name = type.getName();
    facts.add(CLASS + name);
    if (isOpen(type)) {
      facts.add("open to %s %s".formatted(type.isInterface() ? "implement" : "extend", name));
    }
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(above -> above != Object.class && isVisible(above.getModifiers()))
        .forEach(above -> facts.add(name + " is a " + above.getName()));
    Stream.<Member[]>of(
            type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
        .flatMap(Arrays::stream)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .forEach(member -> facts.add(signature(member)));
    for (Method method : type.getMethods()) {
      if (isOpen(type) && Modifier.isAbstract(method.getModifiers())) {
        facts.add(MUST_IMPLEMENT + name + " " + signature(method));
      }
    }
    Arrays.stream(type.getDeclaredClasses()).forEach(nested -> add(nested, facts));
  }

  private static String signature(Member member) {
    String text =
        member instanceof Field field
            ? field.toGenericString()
            : ((Executable) member).toGenericString();
    return text.replaceAll("\\b(abstract|default|final) ", "");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isOpen(Class<?> type) {
    return !type.isSealed() && !type.isEnum() && !Modifier.isFinal(type.getModifiers());
  }
}
