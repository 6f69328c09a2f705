package org.contango.host.server.http;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.util.Collections;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Reads the certificate and key with which the server speaks TLS. */
public final class KeyStores {
  public static final String PASSWORD_VARIABLE = "CONTANGO_KEYSTORE_PASSWORD";

  private KeyStores() {}

  /** From a PKCS #12 or JKS file. The exception's message says what to fix. */
  public static SSLContext read(Path file, String password) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException(file + ": there is no such file, or it may not be read.");
    }
    try {
      KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
      if (holdsKey(store)) {
        KeyManagerFactory keys =
            KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        return tls;
      }
    } catch (IOException | GeneralSecurityException e) {
      boolean locked =
          e instanceof UnrecoverableKeyException
              || e.getCause() instanceof UnrecoverableKeyException;
      throw new IOException(
          locked
              ? file + ": the password in " + PASSWORD_VARIABLE + " does not open it."
              : file
                  + " is not a PKCS #12 or JKS key store. From PEM files, make one with: openssl"
                  + " pkcs12 -export -in cert.pem -inkey key.pem -out contango.p12",
          e);
    }
    throw new IOException(file + " holds no private key, which a server needs.");
  }

  private static boolean holdsKey(KeyStore store) throws GeneralSecurityException {
    for (String alias : Collections.list(store.aliases())) {
      if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
        return true;
      }
    }
    return false;
  }
}
