package org.contango.host.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.exceljava.jinx.ErrorHandler;
import com.exceljava.jinx.ExcelAddIn;
import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.contango.functions.Black76Functions;
import org.contango.functions.ContangoFunctions;
import org.junit.jupiter.api.Test;

class CellErrorHandlerTest {
  private static Throwable failure(Object future) {
    return catchThrowable(() -> Black76Functions.option(future, 70.0, 1.0, 0.3, 0.0, "call", null));
  }

  private static Object cell(Throwable thrown) {
    return new CellErrorHandler().functionError("BLACK76_OPTION", null, thrown);
  }

  @Test
  void inputOutsideTheDomainIsNotANumberWhetherOrNotItIsWrapped() {
    assertThat(cell(failure(-1.0))).isEqualTo(Double.NaN);
    assertThat(cell(new InvocationTargetException(failure(-1.0)))).isEqualTo(Double.NaN);
  }

  @Test
  void unreadableInputLeavesTheCodeToJinxAndIsNeverText() {
    assertThat(cell(failure("sixty"))).isNull();
  }

  @Test
  void failureOfAnotherAddInGoesToJinxsOwnHandlerAndOursNever() throws NoSuchMethodException {
    List<String> passedOn = new ArrayList<>();
    ErrorHandler jinx =
        Reflection.newProxy(
            ErrorHandler.class,
            (proxy, method, arguments) -> {
              passedOn.add(method.getName());
              return "## theirs";
            });
    Method theirs = String.class.getMethod("length");
    Method ours = ContangoFunctions.class.getMethod("cache");
    Exception fault = new IllegalStateException();
    CellErrorHandler handler = new CellErrorHandler();
    JinxLink link = new JinxLink(Reflection.newProxy(ExcelAddIn.class, (p, m, a) -> jinx));
    try (link) {
      assertThat(handler.functionError("THEIRS", theirs, fault)).isEqualTo("## theirs");
      assertThat(handler.functionError("CONTANGO_CACHE", ours, fault)).isNull();
      handler.macroError("theirs", theirs, fault);
      handler.menuError("menu", "", "theirs", theirs, fault);
      handler.actionError("theirs", theirs, fault);
    }
    assertThat(passedOn).containsExactly("functionError", "macroError", "menuError", "actionError");
  }

  @Test
  void excelsOwnErrorGoesBackAsItCame() {
    Exception notAvailable = new Exception("#N/A");
    assertThat(cell(failure(notAvailable))).isSameAs(notAvailable);
  }

  @Test
  void excelsOwnErrorInARangeGoesBackInItsPlace() {
    Exception notAvailable = new Exception("#N/A");
    Object[][] futures = {{-1.0, notAvailable, 72.0}};
    Object[][] prices = (Object[][]) Black76Functions.option(futures, 70, 0, 0.3, 0, "call", null);
    assertThat(prices[0]).endsWith(notAvailable, 2.0);
  }
}
