package dev.firebreak.internal.code.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a file's bytes stand for text.
 *
 * @param mark the length of its byte-order mark
 */
public record Encoding(Charset charset, int mark) {
    private static final String WESTERN = "windows-1252";

    /** By a byte-order mark; else UTF-8 where that is valid; else the one given, or the likeliest. */
    public static Encoding of(byte[] bytes, @Nullable Charset given) {
        if (hasUtf8Mark(bytes)) {
            return new Encoding(UTF_8, 3);
        }
        Encoding wide = utf16(bytes);
        if (wide != null) {
            return wide;
        }
        if (fits(bytes, UTF_8)) {
            return new Encoding(UTF_8, 0);
        }
        return new Encoding(given != null ? given : guess(bytes), 0);
    }

    public static boolean hasUtf8Mark(byte[] bytes) {
        return startsWith(bytes, 0xEF, 0xBB, 0xBF);
    }

    /** Without a mark, it shows by the zero byte beside each of the first two letters. */
    public static @Nullable Encoding utf16(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return new Encoding(bytes[0] == (byte) 0xFF ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 2);
        }
        for (int zero = 0; zero < 2 && bytes.length >= 4 && bytes.length % 2 == 0; zero++) {
            if (bytes[zero] == 0 && bytes[zero + 2] == 0 && bytes[1 - zero] >= '\t' && bytes[3 - zero] >= '\t') {
                return new Encoding(zero == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0);
            }
        }
        return null;
    }

    /** Accents stand alone among ASCII letters, while Chinese and Japanese come in runs; and only Japanese has kana. */
    private static Charset guess(byte[] bytes) {
        int high = 0;
        int inRuns = 0;
        for (int i = 0; i < bytes.length; i++) {
            high += bytes[i] < 0 ? 1 : 0;
            inRuns += bytes[i] < 0 && i + 2 < bytes.length && bytes[i + 2] < 0 && bytes[i + 1] != ' ' ? 1 : 0;
        }
        Charset japanese = inRuns * 3 >= high
                ? Texts.charset("windows-31j")
                        .filter(charset -> fits(bytes, charset))
                        .orElse(null)
                : null;
        Charset chinese = inRuns * 3 >= high
                ? Texts.charset("GBK").filter(charset -> fits(bytes, charset)).orElse(null)
                : null;
        if (japanese != null
                && (chinese == null || new String(bytes, japanese).chars().anyMatch(c -> c >= 0x3041 && c <= 0x30FF))) {
            return japanese;
        }
        return chinese != null ? chinese : Charset.forName(WESTERN);
    }

    private static boolean fits(byte[] bytes, Charset charset) {
        String text = new String(bytes, charset);
        return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(charset), bytes);
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
                return false;
            }
        }
        return true;
    }

    public String decode(byte[] bytes) {
        return new String(bytes, mark, bytes.length - mark, charset);
    }

    /** The bytes of a new text for a file. Empty unless the old text gives back the old bytes, so that only the edits differ. */
    public Optional<byte[]> encode(String text, byte[] old) {
        return bytesOf(decode(old), old)
                .filter(again -> Arrays.equals(again, old))
                .flatMap(same -> bytesOf(text, old));
    }

    private Optional<byte[]> bytesOf(String text, byte[] old) {
        if (!charset.canEncode() || !charset.newEncoder().canEncode(text)) {
            return Optional.empty();
        }
        byte[] body = text.getBytes(charset);
        return Optional.of(ByteBuffer.allocate(mark + body.length)
                .put(old, 0, mark)
                .put(body)
                .array());
    }
}
