using System.Text;

namespace TransducerGen.Cli.Running;

/// <summary>The line and column after some UTF-8 text, which may arrive in pieces. LF, CRLF and CR each end a line.</summary>
internal readonly record struct LineCounter(long LinesBefore, long CharactersBefore, bool AfterCarriageReturn)
{
    public LineCounter After(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
        {
            return this;
        }

        // A carriage return at the end is counted later, when it is known whether a line feed goes with it.
        var start = Before(text[0]);
        var endsInCarriageReturn = text[^1] == '\r';
        var settled = endsInCarriageReturn ? text[..^1] : text;
        var carriageReturns = settled.Count((byte)'\r');
        var lineEnds = settled.Count((byte)'\n') + (carriageReturns == 0 ? 0 : carriageReturns - settled.Count("\r\n"u8));
        var lastLine = text[(settled.LastIndexOfAny((byte)'\r', (byte)'\n') + 1)..];
        var characters = (lineEnds == 0 ? start.CharactersBefore : 0) + CountCharacters(lastLine);
        return new(start.LinesBefore + lineEnds, characters, endsInCarriageReturn);
    }

    /// <summary>The place of the byte that comes next; -1 for the end of the text.</summary>
    public LineCounter Before(int next) => AfterCarriageReturn && next != '\n' ? new(LinesBefore + 1, 0, false) : this;

    public override string ToString() => $"({LinesBefore + 1},{CharactersBefore + 1})";

    // Every character has exactly one byte that is not a continuation byte, so pieces may be cut anywhere.
    private static int CountCharacters(ReadOnlySpan<byte> text)
    {
        if (Ascii.IsValid(text))
        {
            return text.Length;
        }

        var count = 0;
        foreach (var unit in text)
        {
            count += (unit & 0xC0) == 0x80 ? 0 : 1;
        }

        return count;
    }
}
