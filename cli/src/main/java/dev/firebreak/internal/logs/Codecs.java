package dev.firebreak.internal.logs;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.ning.compress.lzf.LZFInputStream;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4BlockInputStream;
import net.jpountz.lz4.LZ4Factory;
import org.xerial.snappy.SnappyInputStream;

/** Unpacks a log with the libraries that Spark packs it with. Its first bytes decide, since copies lose their endings. */
final class Codecs {
    private static final int BUFFER = 1 << 16;

    private Codecs() {}

    static InputStream open(InputStream stored) throws IOException {
        InputStream in = new BufferedInputStream(stored, BUFFER);
        in.mark(8);
        String start = new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
        in.reset();
        if (start.startsWith("(\u00B5/\u00FD")) {
            // A log in progress ends inside a frame.
            return new ZstdInputStreamNoFinalizer(in).setContinuous(true);
        } else if (start.startsWith("LZ4Block")) {
            return LZ4BlockInputStream.newBuilder()
                    .withDecompressor(LZ4Factory.safeInstance().safeDecompressor())
                    .withStopOnEmptyBlock(false)
                    .build(in);
        } else if (start.startsWith("\u0082SNAPPY")) {
            return new SnappyInputStream(in);
        } else if (start.startsWith("ZV")) {
            return new LZFInputStream(ChunkDecoderFactory.safeInstance(), in);
        }
        return start.startsWith("\u001F\u008B") ? new GZIPInputStream(in, BUFFER) : in;
    }
}
