import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Map;

/** Gives a key store's entry as PEM: keytool cannot export a private key. */
public final class PemExport {
  public static void main(String[] args) throws Exception {
    LineServer.serve(Map.of("export", PemExport::export));
  }

  private static Object export(JsonNode request) throws Exception {
    char[] password = request.get("password").asText().toCharArray();
    String alias = request.get("alias").asText();
    KeyStore store = KeyStore.getInstance(new File(request.get("store").asText()), password);
    return Map.of(
        "certificate", pem("CERTIFICATE", store.getCertificate(alias).getEncoded()),
        "key", pem("PRIVATE KEY", store.getKey(alias, password).getEncoded()));
  }

  private static String pem(String label, byte[] der) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }
}
