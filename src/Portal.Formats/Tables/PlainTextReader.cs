using System.Text;

namespace Portal.Formats.Tables;

/// <summary>Decodes a file a block at a time, with plain line feeds and no marks at its start, so that it is never held as text.</summary>
/// <param name="content">The file.</param>
/// <param name="encoding">What it is in, unless a byte-order mark says otherwise.</param>
/// <param name="length">The most characters that are given.</param>
internal sealed class PlainTextReader(byte[] content, Encoding encoding, int length = int.MaxValue) : TextReader
{
    private readonly StreamReader source = new(new MemoryStream(content), encoding, detectEncodingFromByteOrderMarks: true);
    private readonly char[] block = new char[8_192];
    private int next, end, decoded;
    private char previous;

    public Encoding Encoding => source.CurrentEncoding;

    public override int Peek() => Pending() is [var letter, ..] ? letter : -1;

    public override int Read() => Pending().IsEmpty ? -1 : block[next++];

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var filled = 0;
        while (Take(buffer.Length - filled) is { IsEmpty: false } part)
        {
            part.CopyTo(buffer[filled..]);
            filled += part.Length;
        }

        return filled;
    }

    /// <summary>The next characters, valid until more are read. Empty at the end.</summary>
    public ReadOnlySpan<char> Take(int most = int.MaxValue)
    {
        var pending = Pending();
        var part = pending[..Math.Min(most, pending.Length)];
        next += part.Length;
        return part;
    }

    public void Skip(int count)
    {
        while (Take(count).Length is > 0 and var taken)
            count -= taken;
    }

    /// <summary>Returns how many there were.</summary>
    public int SkipLineFeeds()
    {
        var count = 0;
        for (; Peek() == '\n'; next++)
            count++;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            source.Dispose();
        base.Dispose(disposing);
    }

    private ReadOnlySpan<char> Pending()
    {
        while (next == end && decoded < length && source.Read(block) is > 0 and var count)
        {
            (next, end) = (0, 0);
            for (var index = 0; index < count && decoded < length; index++)
            {
                var letter = block[index];
                var isDropped = (letter == '\n' && previous == '\r') || (letter == '\uFEFF' && decoded == 0);
                previous = letter;
                if (isDropped)
                    continue;
                block[end++] = letter == '\r' ? '\n' : letter;
                decoded++;
            }
        }

        return block.AsSpan(next, end - next);
    }
}
