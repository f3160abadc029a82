using System.Globalization;
using System.Text;

namespace TransducerGen.Cli.Running;

/// <summary>Finds out how an input is encoded, and presents it as UTF-8.</summary>
internal static class InputEncoding
{
    private const int HeadSize = 4096;

    // UTF-32's little-endian mark starts with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF8,
    ];

    private static readonly (string Name, int Width, int LowByte)[] WideForms =
        [("utf-32le", 4, 0), ("utf-32be", 4, 3), ("utf-16le", 2, 0), ("utf-16be", 2, 1)];

    static InputEncoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>By name or by code page; null if there is none.</summary>
    public static Encoding? Named(string name)
    {
        try
        {
            var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            if (int.TryParse(number, CultureInfo.InvariantCulture, out var page))
            {
                return Encoding.GetEncoding(page);
            }

            var listed = Encoding.GetEncodings().FirstOrDefault(known => Bare(known.Name) == Bare(name));
            return listed?.GetEncoding() ?? Encoding.GetEncoding(name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }

        static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
    }

    /// <summary>
    /// UTF-8 passes untouched, with its mark. Anything else is transcoded without its mark, and reading throws
    /// <see cref="DecoderFallbackException"/> at bytes that are no character.
    /// </summary>
    /// <param name="named">What the user said, which a byte-order mark overrules.</param>
    /// <param name="onRead">Is told how many bytes of the source have been read so far.</param>
    public static (Stream Utf8, Encoding Source) Open(Stream source, string name, Encoding? named, Action<long> onRead)
    {
        var head = ReadHead(source);
        var marked = Array.Find(Marked, encoding => head.AsSpan().StartsWith(encoding.Preamble));
        if ((marked ?? named) is null && GuessWideEncoding(head) is { } guess)
        {
            throw new InvalidDataException(
                $"'{name}' looks like {guess.ToUpperInvariant()} without a byte-order mark. "
                + $"If it is, pass --encoding {guess}; if not, pass --encoding utf-8.");
        }

        var encoding = marked ?? named ?? Encoding.UTF8;
        if (encoding.CodePage == Encoding.UTF8.CodePage)
        {
            return (new RejoinedStream(head, source, onRead), encoding);
        }

        var strict = Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        var text = new BufferedStream(new RejoinedStream(head.AsMemory(marked?.Preamble.Length ?? 0), source, onRead), 64 * 1024);
        return (Encoding.CreateTranscodingStream(text, strict, Encoding.UTF8), encoding);
    }

    // Waits for more only while a mark may be arriving, so that a short line from a pipe or a keyboard goes through at once.
    private static byte[] ReadHead(Stream source)
    {
        var head = new byte[HeadSize];
        var length = 0;
        while (Marked.Any(encoding => encoding.Preamble.Length > length && encoding.Preamble.StartsWith(head.AsSpan(0, length)))
            && source.Read(head.AsSpan(length)) is > 0 and var count)
        {
            length += count;
        }

        return head[..length];
    }

    // In a wide encoding, most text has many ASCII characters, and text in other scripts still has spaces and line ends.
    private static string? GuessWideEncoding(byte[] head) => (
        from form in WideForms
        let ascii = head.Chunk(form.Width)
            .Where(unit => unit.Length == form.Width && unit[form.LowByte] is > 0 and < 0x80)
            .Where(unit => unit.Count(part => part == 0) == form.Width - 1)
            .Select(unit => (char)unit[form.LowByte]).ToList()
        let units = head.Length / form.Width
        let blanks = ascii.Count(char.IsWhiteSpace)
        where (ascii.Count >= 2 && ascii.Count * 2 >= units) || (blanks >= 2 && blanks * 200 >= units)
        orderby ascii.Count * form.Width descending
        select form.Name).FirstOrDefault();

    /// <summary>The bytes that were read to find the encoding, then the rest.</summary>
    private sealed class RejoinedStream(ReadOnlyMemory<byte> head, Stream rest, Action<long> onRead) : ForwardStream
    {
        private ReadOnlyMemory<byte> _head = head;
        private long _total;

        public override int Read(Span<byte> buffer)
        {
            var count = Math.Min(_head.Length, buffer.Length);
            _head.Span[..count].CopyTo(buffer);
            _head = _head[count..];
            count = count > 0 ? count : rest.Read(buffer);
            onRead(_total += count);
            return count;
        }
    }
}
